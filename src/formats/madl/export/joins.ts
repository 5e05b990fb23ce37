// Writes a join. MaDL's joins only pass one of their inputs on, so any other result takes more instances.
import { InputError } from '../../../language/errors.ts';
import { groupBy } from '../../../language/multimap.ts';
import type { Move, NetPart } from '../../../netlist/netlist.ts';
import { MAX_PORTS } from '../../../primitives/fields.ts';
import { others } from '../../../primitives/primitive.ts';
import { type Network, tree } from './network.ts';

export function writeJoin(part: NetPart, network: Network): void {
  const inputs = network.inputs(part);
  const ports = [...inputs.keys()];
  const deciding = ports.filter((port) => !isDecidedBy(part.moves, others(ports, port)));
  if (deciding.length > 2)
    throw new InputError('MaDL cannot compute a result from more than two inputs of a join.');
  const passed = ports.find((port) => part.moves.every((move) => move.inputs[port] === move.outputs[0]));
  const [first = passed ?? 0, second] = deciding;
  const waited = inputs.filter((_, port) => port !== first && port !== second);
  const leading =
    waited.length > 0 ? `CtrlJoin(${inputs[first]}, ${tree('CtrlJoin', waited)})` : inputs[first];
  if (second !== undefined) {
    writeCombination(part, network, [first, second], `${leading}, ${inputs[second]}`);
    return;
  }
  const table = new Map(part.moves.map((move) => [move.inputs[first], move.outputs[0]]));
  const call =
    first === passed ? leading : `Function(${network.declarations.function(part.name, table)}, ${leading})`;
  network.add(call, network.outputs(part), part);
}

function isDecidedBy(moves: readonly Move[], ports: readonly number[]): boolean {
  const groups = groupBy(moves, ({ inputs }) => ports.map((port) => inputs[port]).join());
  return [...groups.values()].every((alike) =>
    alike.every(({ outputs }) => outputs[0] === alike[0].outputs[0]),
  );
}

function writeCombination(
  part: NetPart,
  network: Network,
  [a, b]: readonly number[],
  operands: string,
): void {
  const { declarations } = network;
  const relation = (moves: readonly Move[]): string =>
    declarations.relation(
      part.name,
      moves.map(({ inputs }) => [inputs[a], inputs[b]]),
      network.coloursOn(part, a),
      network.coloursOn(part, b),
    );
  if (part.moves.every(({ inputs, outputs: [result] }) => result === inputs[a] || result === inputs[b])) {
    const keepsFirst = relation(part.moves.filter(({ inputs, outputs }) => outputs[0] === inputs[a]));
    network.add(`FCtrlJoin(${keepsFirst}, ${operands})`, network.outputs(part), part);
    return;
  }

  const results = [...groupBy(part.moves, ({ outputs }) => outputs[0])];
  if (2 * results.length > MAX_PORTS)
    throw new InputError(`it makes more than ${MAX_PORTS / 2} results from two inputs.`);
  network.differs('A join that combines its inputs drops the second into a sink, which may stall', part.name);
  const pairs = results.map(() => [network.inner(part), network.inner(part)]);
  network.add(
    `Joitch(${operands}, ${results.map(([, moves]) => relation(moves)).join(', ')})`,
    pairs.flat(),
    part,
  );
  const branches = results.map(([result, moves], k) => {
    const [kept, dropped] = pairs[k];
    network.add(`Sink(${dropped})`, []);
    return `Function(${declarations.function(part.name, new Map(moves.map(({ inputs }) => [inputs[a], result])))}, ${kept})`;
  });
  network.add(tree('Merge', branches), network.outputs(part));
}
