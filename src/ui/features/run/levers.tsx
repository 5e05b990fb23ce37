// Manual play: the buttons that inject, stall and grant, beside their parts and in a list.
import './run.css';
import { useViewport } from '@xyflow/react';
import type { ReactNode } from 'react';
import { samePath } from '../../../document/places.ts';
import { append } from '../../../language/multimap.ts';
import { show } from '../../../language/values.ts';
import type { Outline, OutlinePart } from '../../../netlist/outline.ts';
import { letters } from '../../../primitives/primitive.ts';
import type { Decision } from '../../../simulation/decisions.ts';
import { type Forced, steeringAt } from '../../../simulation/steering.ts';
import { useDrawing } from '../../canvas/drawing.ts';
import { Button } from '../../components/button.tsx';
import { Table } from '../../components/table.tsx';
import { useElaboration } from '../../state/elaboration.ts';
import { useView } from '../../state/view.ts';
import { force } from './branching.ts';
import { branchOf, useRun } from './store.ts';

const MAX_ON_CANVAS = 150;
const MAX_COLOURS = 256;

type Numbered = Decision & { readonly index: number };

interface Lever {
  readonly part: OutlinePart;
  readonly decisions: readonly Numbered[];
  readonly standing: Forced;
  readonly outline: Outline;
}

export default function Levers(): ReactNode {
  const path = useView((view) => view.path);
  const { parts } = useDrawing();
  const here = useLevers().filter(({ part }) => samePath(part.place.path, path));
  if (here.length === 0) return null;
  return (
    <OnSheet>
      {here.slice(0, MAX_ON_CANVAS).map((lever) => {
        const { x = 0, y = 0, width = 0, height = 0 } = parts.get(lever.part.place.id)?.extent ?? {};
        return (
          <div
            key={lever.part.index}
            className="lever on-canvas"
            style={{ left: x + width / 2, top: y + height }}
          >
            <Controls {...lever} />
          </div>
        );
      })}
    </OnSheet>
  );
}

/** Follows the viewport, but lies above the painted cycle. */
function OnSheet({ children }: { children: ReactNode }): ReactNode {
  const { x, y, zoom } = useViewport();
  return (
    <div className="levers" style={{ transform: `translate(${x}px, ${y}px) scale(${zoom})` }}>
      {children}
    </div>
  );
}

/** It reaches the parts inside subcircuits too. */
export function LeverList(): ReactNode {
  const levers = useLevers();
  const controls = (lever: Lever): ReactNode => (
    <div className="lever">
      <Controls {...lever} />
    </div>
  );
  const columns = [
    { title: 'Part', cell: ({ part }: Lever) => part.name },
    { title: 'Choose, then step', cell: controls },
  ];
  return (
    levers.length > 0 && (
      <div>
        <Table label="Manual play" columns={columns} rows={levers} placesOf={({ part }) => [part.place]} />
      </div>
    )
  );
}

function useLevers(): Lever[] {
  const standing = useRun((run) => steeringAt(branchOf(run).steering, run.cycle).standing);
  const decisions = useRun((run) => standing && run.moment?.decisions);
  const outline = useElaboration((state) => state.outline);
  if (!standing || !decisions || !outline) return [];
  const byPart = new Map<number, Numbered[]>();
  for (const [index, decision] of decisions.entries())
    if (isWorthAsking(decision)) append(byPart, decision.part, { ...decision, index });
  return [...byPart]
    .sort(([a], [b]) => a - b)
    .map(([part, own]) => ({ part: outline.parts[part], decisions: own, standing, outline }));
}

function isWorthAsking({ role, injects, candidates, matters }: Decision): boolean {
  if (role === 'offer') return injects;
  return role === 'colour' || role === 'ready' || (candidates ? candidates.length > 1 : matters);
}

function Controls(lever: Lever): ReactNode {
  const offersFirst = lever.decisions.toSorted(
    (a, b) => Number(b.role === 'offer') - Number(a.role === 'offer'),
  );
  return offersFirst.map((decision) => <Control key={decision.index} lever={lever} decision={decision} />);
}

function Control({ lever, decision }: { lever: Lever; decision: Numbered }): ReactNode {
  const { part, standing } = lever;
  const { index, role, value, matters, range, candidates, name } = decision;
  const toggle = (
    caption: string,
    label: string,
    on: boolean,
    next: number,
    lasting = false,
    disabled = false,
  ): ReactNode => (
    <Button
      key={caption}
      aria-label={label}
      title={label}
      aria-pressed={on}
      disabled={disabled}
      onClick={() => force(new Map([[index, next]]), lasting)}
    >
      {caption}
    </Button>
  );
  if (role === 'colour') return <ColourChoice lever={lever} index={index} />;
  if (role === 'ready')
    return toggle('Stall', `Stall ${part.name}`, standing[index] === 0, standing[index] ? 0 : 1, true);
  if (role === 'offer') {
    return [
      toggle('Inject', `Inject at ${part.name}`, matters && value === 1, 1 - value, false, !matters),
      toggle('∞', `Keep injecting at ${part.name}`, standing[index] === 1, standing[index] ? 0 : 1, true),
    ];
  }
  if (!candidates) return toggle(name.slice(part.name.length + 1), name, value > 0, (value + 1) % range);
  const winner = candidates.find((candidate) => candidate >= value) ?? candidates[0];
  return candidates.map((k) => {
    const [verb, what] = role === 'grant' ? ['Grant', letters(range)[k]] : ['Take', `${k + 1}`];
    return toggle(`${verb} ${what}`, `${verb} ${what} at ${part.name}`, k === winner, k);
  });
}

function ColourChoice({
  lever: { part, standing, outline },
  index,
}: {
  lever: Lever;
  index: number;
}): ReactNode {
  const { colours } = outline.channels[part.outputs[0]];
  return (
    <select
      aria-label={`Colour at ${part.name}`}
      value={standing[index] ?? ''}
      onChange={({ target }) =>
        force(new Map([[index, target.value === '' ? undefined : Number(target.value)]]), true)
      }
    >
      <option value="">any</option>
      {colours.slice(0, MAX_COLOURS).map((colour, position) => (
        <option key={colour} value={position}>
          {show(outline.palette[colour])}
        </option>
      ))}
    </select>
  );
}
