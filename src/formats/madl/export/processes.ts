// Writes MaDL processes: for a state machine, and to load a queue's initial packets.

import { groupBy } from '../../../language/multimap.ts';
import { show } from '../../../language/values.ts';
import { optionOf } from '../../../netlist/firings.ts';
import type { Move, NetPart } from '../../../netlist/netlist.ts';
import type { Declarations } from './declarations.ts';
import { Names } from './names.ts';
import type { Network } from './network.ts';

interface State {
  readonly name: string;
  /** The statements of each transition. */
  readonly transitions: readonly string[][];
}

/** Each state that the machine might reach, with its variables' values, is a state of the process. */
export function machineProcess(part: NetPart, network: Network): string {
  const { declarations } = network;
  const stateNames = new Names();
  const names = part.states.map((state) => stateNames.claim(show(state).replaceAll(': ', '')));
  const effect = ({ option, inputs, outputs, to }: Move): string[] => {
    const value = outputs[0] === inputs[0] ? 'p' : declarations.constant(outputs[0]);
    return [...optionOf(part, option).writes.map((port) => `${value} -> out${port}`), `next ${names[to]}()`];
  };
  const transition = (alike: readonly Move[]): string[] => {
    const [port] = optionOf(part, alike[0].option).reads;
    if (port === undefined) return effect(alike[0]);
    const guard = declarations.test(
      'p',
      alike.map(({ inputs }) => inputs[0]),
      network.coloursOn(part, port),
    );
    const read = `${declarations.packet} p <- in${port}`;
    return [read, ...(guard === 'true' ? [] : [`guard ${guard}`]), ...effect(alike[0])];
  };
  if (part.moves.some(({ inputs }) => inputs.length === 0)) {
    network.differs('A transition that reads nothing may be delayed', part.name);
  }
  const leaving = groupBy(part.moves, ({ from }) => from);
  const states = names.map((name, index) => {
    const groups = groupBy(leaving.get(index) ?? [], (move) => `${move.option} ${effect(move)}`);
    return { name, transitions: [...groups.values()].map(transition) };
  });
  return declareProcess(
    `${part.name}_machine`,
    part.inputs.length,
    part.outputs.length,
    states,
    declarations,
  );
}

/** Writes the queue's initial packets, and from then on passes its input through. */
export function loaderProcess({ name, initial }: NetPart, declarations: Declarations): string {
  const stateName = (loaded: number): string => (loaded < initial.length ? `loading${loaded}` : 'passing');
  const states = initial.map((colour, k) => ({
    name: stateName(k),
    transitions: [[`${declarations.constant(colour)} -> out0`, `next ${stateName(k + 1)}()`]],
  }));
  const passing = {
    name: 'passing',
    transitions: [[`${declarations.packet} p <- in0`, 'p -> out0', 'next passing()']],
  };
  return declareProcess(`${name}_loader`, 1, 1, [...states, passing], declarations);
}

function declareProcess(
  name: string,
  inputs: number,
  outputs: number,
  states: readonly State[],
  declarations: Declarations,
): string {
  const ports = (side: string, count: number): string =>
    Array.from({ length: count }, (_, k) => `chan ${side}${k}`).join(', ');
  const body = states.flatMap((state) => [
    `  state ${state.name}() {`,
    ...state.transitions.map((statements) => `    trans { ${statements.join('; ')}; };`),
    '  };',
  ]);
  const header = `(${ports('in', inputs)})${outputs > 0 ? ` => ${ports('out', outputs)}` : ''}`;
  return declarations.declare('process', name, [`${header} {`, ...body, '}'].join('\n'));
}
