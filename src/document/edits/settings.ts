// Changes a part's settings, and keeps its wires on the ports that they were on.
import { produce } from 'immer';
import { InputError } from '../../language/errors.ts';
import { type Diagram, type Part, type PartOf, partSchema, type Sheet, type Wire } from '../diagram.ts';
import { portsOf } from '../ports.ts';
import { validate } from '../restore.ts';
import { END_ON, type Side } from './wiring.ts';

/** The keys that lead to a setting in a part's JSON. */
export type SettingPath = readonly (string | number)[];

type Transition = PartOf<'machine'>['transitions'][number];
/** The new index of the port that had this index and label, or -1 if it is gone. */
type PortMove = (port: { index: number; label: string }, labels: readonly string[], lost: number) => number;

const byLabel: PortMove = ({ index, label }, labels, lost) => (lost === 0 ? index : labels.indexOf(label));

export function settingAt(part: unknown, path: SettingPath): unknown {
  return path.reduce((value, key) => (value as Record<string, unknown> | undefined)?.[key], part);
}

/** `undefined` restores the default. Throws `InputError` if the schema refuses the value. */
export function withSetting(
  diagram: Diagram,
  sheet: Sheet,
  part: Part,
  path: SettingPath,
  value: unknown,
): Sheet {
  const changed = assigned(part, path, value);
  const followed =
    part.kind === 'machine' && changed.kind === 'machine' ? withRenames(part, changed) : changed;
  return replaced(diagram, sheet, part, followed, byLabel);
}

/** Takes an entry out of a list. Where entries stand for ports, the later ports keep their wires. */
export function withoutEntry(
  diagram: Diagram,
  sheet: Sheet,
  part: Part,
  path: SettingPath,
  entry: number,
): Sheet {
  const entries = settingAt(part, path) as unknown[];
  const [changed, shortened] = [entry, -1].map((gone) => assigned(part, path, entries.toSpliced(gone, 1)));
  const labelsOf = (which: Part): string => JSON.stringify(portsOf(which, diagram));
  // Ports such as a, b, c are labelled by their position, so that it is always the last label that goes.
  const positional = entry < entries.length - 1 && labelsOf(changed) === labelsOf(shortened);
  const byPosition: PortMove = ({ index }, _, lost) => {
    if (index < entry * lost) return index;
    return index < (entry + 1) * lost ? -1 : index - lost;
  };
  return replaced(diagram, sheet, part, changed, positional ? byPosition : byLabel);
}

function assigned(part: Part, path: SettingPath, value: unknown): Part {
  const changed = produce(part, (draft) => {
    const holder = settingAt(draft, path.slice(0, -1)) as Record<string, unknown>;
    if (value === undefined) delete holder[path[path.length - 1]];
    else holder[path[path.length - 1]] = value;
  });
  return validate(partSchema, changed);
}

function replaced(diagram: Diagram, sheet: Sheet, before: Part, after: Part, move: PortMove): Sheet {
  const [old, now] = [portsOf(before, diagram), portsOf(after, diagram)];
  const follow =
    (side: Side) =>
    (wire: Wire): Wire[] => {
      const end = wire[END_ON[side]];
      if (end.part !== before.id) return [wire];
      const index = old[side].findIndex(({ id }) => id === end.port);
      const labels = now[side].map(({ label }) => label);
      const port =
        now[side][move({ index, label: old[side][index].label }, labels, old[side].length - labels.length)];
      return port ? [{ ...wire, [END_ON[side]]: { ...end, port: port.id } }] : [];
    };
  return {
    ...sheet,
    parts: sheet.parts.map((part) => (part.id === before.id ? after : part)),
    wires: sheet.wires.flatMap(follow('inputs')).flatMap(follow('outputs')),
  };
}

/** A machine's transitions follow a port, a state or a variable that is renamed. */
function withRenames(before: PartOf<'machine'>, after: PartOf<'machine'>): Part {
  const names = (items: readonly { name: string }[]): string[] => items.map(({ name }) => name);
  const state = renaming(names(before.states), names(after.states));
  const variable = renaming(names(before.variables), names(after.variables));
  const [input, output] = [renaming(before.inputs, after.inputs), renaming(before.outputs, after.outputs)];
  const follow = (transition: Transition): Transition => ({
    ...transition,
    from: state(transition.from),
    to: state(transition.to),
    read: transition.read && input(transition.read),
    write: transition.write && output(transition.write),
    updates: transition.updates?.map((update) => ({ ...update, variable: variable(update.variable) })),
  });
  return { ...after, transitions: after.transitions.map(follow) };
}

function renaming(before: readonly string[], after: readonly string[]): (name: string) => string {
  if (before.length !== after.length) return (name) => name;
  const clash = after.find((name, index) => name !== before[index] && before.includes(name));
  if (clash !== undefined) throw new InputError(`The name "${clash}" is taken.`);
  return (name) => after[before.indexOf(name)] ?? name;
}
