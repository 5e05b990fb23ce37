// Paints a state diagram, with the current state and the transition taken lit during a run.
import './state-diagram.css';
import type { ComponentProps, ReactNode } from 'react';
import { useMemo } from 'react';
import type { PartOf, Place } from '../../../document/diagram.ts';
import { type Box, inflate } from '../../../drawing/geometry.ts';
import { labelBox } from '../../../drawing/labels.ts';
import { type DrawnArc, type StateDiagram, transitionText } from '../../../drawing/states.ts';
import { tagOf } from '../../../language/values.ts';
import { Labels } from '../../canvas/symbol.tsx';
import { isAbout } from '../../inspector/commit.ts';
import { partAt, useElaboration } from '../../state/elaboration.ts';
import { usePlayback } from '../../state/playback.ts';

export interface Item {
  readonly kind: 'state' | 'transition';
  readonly index: number;
}

export interface GraphProps extends ComponentProps<'svg'> {
  readonly machine: PartOf<'machine'>;
  readonly place: Place;
  readonly drawn: StateDiagram;
  /** The part of the diagram in view. */
  readonly view: Box;
  /** What makes a state or a transition answer to the pointer and the keyboard. */
  controls?(item: Item): ComponentProps<'g'>;
}

export function Graph({ machine, place, drawn, view, controls, children, ...svg }: GraphProps): ReactNode {
  const { state, taken, faulty } = useActivity(place);
  const { x, y, width, height } = view;
  const transition = (index: number): ComponentProps<'g'> => {
    const { from, to } = machine.transitions[index];
    const label = `From ${from} to ${to}: ${transitionText(machine.transitions[index])}`;
    return controls ? { ...controls({ kind: 'transition', index }), 'aria-label': label } : {};
  };
  return (
    <svg
      className="state-graph"
      viewBox={`${x} ${y} ${width} ${height}`}
      aria-label="States and transitions"
      {...svg}
    >
      <Arrow {...drawn.start} />
      {drawn.arcs.map((arc) => (
        <g key={arc.transitions[0]} className="arc" data-lit={arc.transitions.includes(taken) || undefined}>
          <path className="reach" d={arc.d} onPointerDown={transition(arc.transitions[0]).onPointerDown} />
          <Arrow {...arc} />
          {arc.transitions.map((index, line) => (
            <g
              key={index}
              data-transition={index}
              data-taken={index === taken || undefined}
              data-faulty={index === faulty || undefined}
              {...transition(index)}
            >
              <rect {...inflate(labelBox(arc.labels[line]), 2)} rx={3} />
              <Labels labels={[arc.labels[line]]} />
            </g>
          ))}
        </g>
      ))}
      {[...machine.states.entries()].map(([position, { name }]) => (
        <g
          key={position}
          data-state={name}
          data-current={name === state || undefined}
          {...(controls && {
            ...controls({ kind: 'state', index: position }),
            'aria-label': `State ${name}`,
          })}
        >
          <path d={drawn.states[position].d} />
          <Labels labels={[drawn.states[position].label]} />
        </g>
      ))}
      {children}
    </svg>
  );
}

export function Arrow({ d, arrow }: Pick<DrawnArc, 'd' | 'arrow'>): ReactNode {
  return (
    <>
      <path className="shaft" d={d} />
      <path className="head" d={arrow} />
    </>
  );
}

/** The state's name, and the indices of transitions or else -1. */
function useActivity(place: Place): { state?: string; taken: number; faulty: number } {
  const outline = useElaboration((elaboration) => elaboration.outline);
  const problem = useElaboration(({ diagnostics }) =>
    diagnostics.find((diagnostic) => isAbout(diagnostic, place)),
  );
  const part = useMemo(() => partAt(outline, place), [outline, place]);
  const state = usePlayback(({ frame }) => part?.states[frame?.parts[part.index].state ?? -1]);
  const taken = usePlayback(({ frame }) => part && frame?.parts[part.index].taken) ?? -1;
  const faulty = Number(/^transitions\.(\d+)/.exec(problem?.setting ?? '')?.[1] ?? -1);
  return { state: state === undefined ? undefined : tagOf(state), taken, faulty };
}
