// Spells out a state machine's handshakes as a table over wires.
import { anything, FREE, outside } from '../circuit/cubes.ts';
import type { StateTable, TableRow } from '../circuit/state-table.ts';
import type { PartOf } from '../document/diagram.ts';
import { InputError } from '../language/errors.ts';

type Machine = PartOf<'machine'>;

/** Whether its handshakes depend on nothing but its control state, and it makes no data of its own. */
export function ignoresData({ variables, transitions }: Machine): boolean {
  return (
    variables.length === 0 &&
    transitions.every(({ guard, value }) => guard === undefined && value === undefined)
  );
}

export function handshakeTable(machine: Machine): StateTable {
  if (!ignoresData(machine))
    throw new InputError('it has variables, guards or values, which a table over wires cannot hold.');
  const { inputs, outputs, transitions } = machine;
  const states = machine.states.map((state) => state.name);
  const stray = transitions.flatMap(({ from, to }) => [from, to]).find((state) => !states.includes(state));
  if (stray !== undefined) throw new InputError(`there is no state "${stray}".`);

  const width = inputs.length + outputs.length;
  const rows = states.map((state, own): TableRow[] => {
    const moving = transitions
      .filter(({ from }) => from === state)
      .map(({ read, write, to }) => {
        const used = [...inputs.map((port) => port === read), ...outputs.map((port) => port === write)];
        const marked = (rest: string): string => used.map((port) => (port ? '1' : rest)).join('');
        return { input: marked(FREE), output: marked('0'), to: states.indexOf(to) };
      });
    const waiting = outside(
      anything(width),
      moving.map((row) => row.input),
    );
    return [...moving, ...waiting.map((input) => ({ input, output: '0'.repeat(width), to: own }))];
  });
  return {
    inputs: [...inputs.map((port) => `${port}.irdy`), ...outputs.map((port) => `${port}.trdy`)],
    outputs: [...inputs.map((port) => `${port}.trdy`), ...outputs.map((port) => `${port}.irdy`)],
    states,
    rows,
  };
}
