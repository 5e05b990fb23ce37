// Draws a block's state diagram.
import './workbench.css';
import { type ReactNode, useMemo } from 'react';
import { inflate } from '../../../drawing/geometry.ts';
import { textWidth } from '../../../drawing/labels.ts';
import { drawStates, type Machine, transitionText } from '../../../drawing/states.ts';
import type { Block } from '../../../machines/blocks.ts';
import { asDrawn } from '../../../machines/wording.ts';
import { Labels } from '../../canvas/symbol.tsx';
import { Arrow } from '../state-diagram/graph.tsx';

/** The most transitions that are drawn unasked, and that are drawn at all. */
const CLEAR = 12;
const CROWDED = 80;
const LARGEST_SCALE = 1.25;

export function legibility(block: Block): 'clear' | 'crowded' | 'hopeless' {
  const rows =
    block.kind === 'controller' ? block.rows.filter(({ to }) => to !== undefined) : block.transitions;
  const size = Math.max(rows.length, block.states.length);
  return size <= CLEAR ? 'clear' : size <= CROWDED ? 'crowded' : 'hopeless';
}

/** Long labels need level arcs, which a short counter can have. */
function inRowIfChain(machine: Machine): Machine {
  const { states, transitions } = machine;
  const position = (name: string): number => states.findIndex((state) => state.name === name);
  const isChain = transitions.every(({ from, to }) => Math.abs(position(from) - position(to)) <= 1);
  if (!isChain || states.length < 3 || states.length > 4 || states.some(({ x }) => x !== undefined))
    return machine;
  const widest = Math.max(
    ...transitions.map((transition) => textWidth(transitionText(transition), 'wire')),
    ...states.map(({ name }) => textWidth(name, 'name')),
  );
  return { transitions, states: states.map((state, k) => ({ ...state, x: k * (widest + 120), y: 0 })) };
}

export function Picture({ block }: { block: Block }): ReactNode {
  const { states, arcs, start, bounds } = useMemo(() => drawStates(inRowIfChain(asDrawn(block))), [block]);
  const { x, y, width, height } = inflate(bounds, 8);
  return (
    <svg
      className="state-graph workbench-picture"
      role="img"
      aria-label="State diagram"
      viewBox={`${x} ${y} ${width} ${height}`}
      style={{ maxWidth: width * LARGEST_SCALE }}
    >
      <Arrow {...start} />
      {arcs.map((arc) => (
        <g key={arc.transitions[0]}>
          <Arrow {...arc} />
          <Labels labels={arc.labels} />
        </g>
      ))}
      {states.map(({ d, label }) => (
        <g key={d} data-state={label.text}>
          <path d={d} />
          <Labels labels={[label]} />
        </g>
      ))}
    </svg>
  );
}
