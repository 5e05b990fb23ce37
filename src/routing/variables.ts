// What a routing function can read about the message that it routes.
import { record, type Value } from '../language/values.ts';
import { isGrid } from './network.ts';
import { type Channel, coordinates, distancesTo, type Topology } from './topology.ts';

export const NONE = 'none';

export interface Situation {
  readonly node: number;
  readonly destination: number;
  /** Absent when the message is being injected. */
  readonly arrivedBy?: Channel;
  readonly type: string;
}

/** What a variable depends on: the two columns, the two rows, or anything but the destination. */
export type Aspect = 'columns' | 'rows' | 'local';

export interface Variable {
  readonly name: string;
  readonly aspect: Aspect;
  readonly help: string;
  read(situation: Situation): Value;
}

export function variablesOf(topology: Topology): Variable[] {
  const placing = isGrid(topology.kind)
    ? [...axisVariables(topology, 0), ...axisVariables(topology, 1)]
    : numberedVariables(topology);
  return [...placing, ...localVariables(topology)];
}

function axisVariables(topology: Topology, axis: 0 | 1): Variable[] {
  const [name, aspect, line] =
    axis === 0 ? (['x', 'columns', 'column'] as const) : (['y', 'rows', 'row'] as const);
  const of = (node: number): number => coordinates(topology, node)[axis];
  return [
    { name, aspect, help: `this node's ${line}`, read: ({ node }) => of(node) },
    { name: `t${name}`, aspect, help: `the destination's ${line}`, read: (s) => of(s.destination) },
    { name: `d${name}`, aspect, help: `t${name} - ${name}`, read: (s) => of(s.destination) - of(s.node) },
  ];
}

function numberedVariables(topology: Topology): Variable[] {
  const { width, leaving } = topology;
  const distances: number[][] = [];
  const minimal = ({ node, destination }: Situation): Value => {
    distances[destination] ??= distancesTo(topology, destination);
    const far = distances[destination];
    const closer = leaving[node].filter(({ to, faulty }) => !faulty && far[to] < far[node]);
    return record(closer.map(({ to }) => [`n${to}`, { kind: 'tagged', tag: 'to', payload: to }]));
  };
  const aspect = 'columns';
  return [
    { name: 'node', aspect, help: "this node's number", read: ({ node }) => node },
    { name: 'dest', aspect, help: "the destination's number", read: ({ destination }) => destination },
    {
      name: 'ahead',
      aspect,
      help: '(dest - node) % N',
      read: (s) => (s.destination - s.node + width) % width,
    },
    { name: 'minimal', aspect, help: 'every hop on a shortest working path', read: minimal },
  ];
}

function localVariables({ directions, leaving }: Topology): Variable[] {
  const has = ({ node }: Situation): Value =>
    record(directions.map((name) => [name, leaving[node].some((c) => c.direction === name && !c.faulty)]));
  const aspect = 'local';
  return [
    { name: 'moving', aspect, help: 'the last hop, or none', read: (s) => s.arrivedBy?.direction ?? NONE },
    { name: 'vc', aspect, help: "the last hop's virtual channel, or 0", read: (s) => s.arrivedBy?.vc ?? 0 },
    { name: 'has', aspect, help: `has.${directions[0]}: such a link leaves here and works`, read: has },
    { name: 'message', aspect, help: "the message's type", read: ({ type }) => type },
  ];
}
