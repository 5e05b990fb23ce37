// The true worst-case latency of a tiny fabric, by the plainest search there is. It uses no monitor: it tries
// every value of every choice, and moves each packet's copies about as lists of places.
import { Interpreter } from '../src/circuit/interpreter.ts';
import type { Route } from '../src/latency/route.ts';
import { optionOf } from '../src/netlist/firings.ts';
import type { Fabric } from '../src/netlist/lower.ts';

export interface PlainLatency {
  /** Over the packets that arrive: -1 if none does, and infinite if there is no greatest. */
  readonly worst: number;
  /** Whether some run keeps a copy in the fabric for ever. */
  readonly lingers: boolean;
}

/** A part, and how many packets are ahead there. */
type Copy = readonly [part: number, ahead: number];

interface Node {
  readonly state: readonly number[];
  readonly copies: readonly Copy[];
  readonly next: Set<Node>;
  arrives: boolean;
}

/** Nothing, if that takes more than `maxCycles` simulated cycles. */
export function plainLatency(fabric: Fabric, route: Route, maxCycles: number): PlainLatency | undefined {
  const { circuit } = fabric;
  if (circuit.choices.reduce((product, { range }) => product * range, 1) > maxCycles / 10) return undefined;
  const combinations = circuit.choices.reduce<number[][]>(
    (partial, { range }) =>
      partial.flatMap((some) => Array.from({ length: range }, (_, value) => [...some, value])),
    [[]],
  );
  const nodes = new Map<string, Node>();
  const nodeFor = (state: readonly number[], copies: readonly Copy[]): Node => {
    const key = `${state} ${copies.map(String).sort().join(' ')}`;
    if (!nodes.has(key)) nodes.set(key, { state, copies, next: new Set(), arrives: false });
    return nodes.get(key) as Node;
  };
  const interpreter = new Interpreter(circuit);
  nodeFor([...interpreter.state()], []);
  let instant = false;
  for (const node of nodes.values()) {
    if (nodes.size * combinations.length > maxCycles) return undefined;
    interpreter.load(node.state);
    for (const choices of combinations) {
      interpreter.settle(choices);
      const state = [...interpreter.nextState()];
      const following = node.copies.length > 0;
      for (const start of following ? [undefined] : [undefined, ...route.starts.keys()]) {
        const copies = advance(fabric, route, interpreter.values, node.copies, start);
        if (copies === 'arrived' && following) node.arrives = true;
        else if (copies === 'arrived') instant = true;
        else if (following && copies.length > 0) node.next.add(nodeFor(state, copies));
        else nodeFor(state, copies);
      }
    }
  }
  return longest(
    [...nodes.values()].filter(({ copies }) => copies.length > 0),
    instant,
  );
}

/** One settled cycle. A new packet is followed if one transfers on `start`. */
function advance(
  fabric: Fabric,
  route: Route,
  values: Int32Array,
  copies: readonly Copy[],
  start?: number,
): Copy[] | 'arrived' {
  const { netlist, channels, probes, circuit } = fabric;
  const moves = (channel: number): boolean =>
    values[channels[channel].irdy] + values[channels[channel].trdy] === 2;
  const crossing = new Set(start !== undefined && moves(start) ? [start] : []);
  const after = new Map<string, Copy>();
  const rest = (...copy: Copy): unknown => after.set(`${copy}`, copy);

  for (const [index, ahead] of copies) {
    const { kind, outputs } = netlist.parts[index];
    const useful = (output: number): boolean =>
      kind === 'queue' || route.colours[output].has(values[channels[output].data]);
    const exit = outputs.find((output) => moves(output) && useful(output));
    if (exit === undefined) rest(index, ahead);
    else if (ahead > 0) rest(index, ahead - 1);
    else crossing.add(exit);
  }
  for (const channel of crossing) {
    if (route.ends.has(channel)) return 'arrived';
    const { part: index, port } = netlist.channels[channel].to;
    const part = netlist.parts[index];
    const { count, state, taken = [] } = probes[index];
    if (count !== undefined) rest(index, values[count] - Number(moves(part.outputs[0])));
    const option = taken.findIndex((signal) => values[signal]);
    if (option < 0) continue;
    for (const { input, output } of route.handovers[index][option])
      if (input === port) crossing.add(part.outputs[output]);
    const register = circuit.registers.find(({ signal }) => signal === state);
    const changes = register && values[register.signal] !== values[register.next];
    if (changes && optionOf(part, option).writes.length === 0) rest(index, 0);
  }
  return [...after.values()];
}

/** Peels off the nodes that have no predecessor left, a cycle at a time. */
function longest(nodes: readonly Node[], instant: boolean): PlainLatency {
  let worst = instant ? 0 : -1;
  let alive = new Set(nodes);
  for (let age = 1; alive.size > 0; age++) {
    const arrives = [...alive].some((node) => node.arrives);
    const older = new Set([...alive].flatMap((node) => [...node.next]));
    if (older.size === alive.size) return { worst: arrives ? Infinity : worst, lingers: true };
    if (arrives) worst = age;
    alive = older;
  }
  return { worst, lingers: false };
}
