// The nodes and channels of a network, and the notation that names them.
import { InputError } from '../language/errors.ts';
import { isName } from '../language/tokens.ts';
import { indices } from '../primitives/primitive.ts';
import { isGrid, type Network, type TopologyKind } from './network.ts';
import { parseSize, type Size } from './size.ts';

/** A set of a node's channels fits in one integer, with a bit to spare. */
const MAX_DEGREE = 30;
const UNNAMED = 'link';

interface Link {
  readonly from: number;
  readonly to: number;
  /** What a routing function calls it: `east`, `across`, … */
  readonly direction: string;
}

/** One virtual channel of a link. */
export interface Channel extends Link {
  readonly index: number;
  /** `1,1>2,1`, followed by `#0` if the link has several virtual channels. */
  readonly name: string;
  readonly vc: number;
  /** Its place among the channels that leave its node. */
  readonly port: number;
  readonly faulty: boolean;
}

interface Shape extends Size {
  readonly kind: TopologyKind;
}

export interface Topology extends Shape {
  readonly nodes: readonly number[];
  readonly faultyNodes: ReadonlySet<number>;
  readonly channels: readonly Channel[];
  readonly leaving: readonly (readonly Channel[])[];
  readonly entering: readonly (readonly Channel[])[];
  readonly directions: readonly string[];
}

export function topologyOf(network: Network): Topology {
  const shape = { kind: network.topology, ...parseSize(network.topology, network.size) };
  const nodes = indices(shape.width * shape.height);
  const links = nodes.flatMap((node) => regularLinks(shape, node));
  addLinks(shape, links, network.links);
  const faults = network.faults.map((text) => ({ ...parseNotation(shape, text, 'fault'), text }));
  const faultyNodes = new Set(faults.filter(({ to }) => to === undefined).map(({ from }) => from));
  const names = nodes.map((node) => nodeName(shape, node));

  const channels: Channel[] = [];
  const leaving = nodes.map((): Channel[] => []);
  const entering = nodes.map((): Channel[] => []);
  for (const { from, to, direction } of links) {
    const vcs = vcsOf(network, direction);
    for (let vc = 0; vc < vcs; vc++) {
      const name = `${names[from]}>${names[to]}${vcs > 1 ? `#${vc}` : ''}`;
      const faulty = faults.some((fault) => covers(fault, from, to, vc));
      const port = leaving[from].length;
      if (port === MAX_DEGREE) {
        throw new InputError(
          `More than ${MAX_DEGREE} channels leave node ${names[from]}, which is the limit.`,
        );
      }
      const channel = { from, to, direction, index: channels.length, name, vc, port, faulty };
      for (const list of [channels, leaving[from], entering[to]]) list.push(channel);
    }
  }
  const stray = faults.find((fault) => !channels.some(({ from, to, vc }) => covers(fault, from, to, vc)));
  if (stray) throw new InputError(`The fault "${stray.text}" names no channel of this network.`);
  const directions = [...new Set([...OWN_DIRECTIONS[shape.kind], ...links.map((link) => link.direction)])];
  const unknown = Object.keys(network.vcs).find((name) => !directions.includes(name));
  if (unknown) throw new InputError(`vcs: no link is called "${unknown}".`);
  return { ...shape, nodes, faultyNodes, channels, leaving, entering, directions };
}

export function coordinates({ width }: Size, node: number): [x: number, y: number] {
  return [node % width, Math.floor(node / width)];
}

export function nodeName(shape: Shape, node: number): string {
  return isGrid(shape.kind) ? coordinates(shape, node).join() : String(node);
}

export function nodeNamed(shape: Shape, name: string): number {
  const match = (isGrid(shape.kind) ? /^(\d+),(\d+)$/ : /^(\d+)$/).exec(name);
  const [x, y] = [Number(match?.[1]), Number(match?.[2] ?? 0)];
  if (x < shape.width && y < shape.height) return y * shape.width + x;
  const range = `${nodeName(shape, 0)} to ${nodeName(shape, shape.width * shape.height - 1)}`;
  throw new InputError(`There is no node "${name}". The nodes are ${range}.`);
}

/** The fewest hops from each node to `target` over working channels; infinite where there is no way. */
export function distancesTo({ nodes, entering }: Topology, target: number): number[] {
  const distances = nodes.map((node) => (node === target ? 0 : Number.POSITIVE_INFINITY));
  const reached = [target];
  for (const node of reached) {
    for (const { from, faulty } of entering[node]) {
      if (faulty || Number.isFinite(distances[from])) continue;
      distances[from] = distances[node] + 1;
      reached.push(from);
    }
  }
  return distances;
}

const COMPASS = ['east', 'west', 'south', 'north'];
const OWN_DIRECTIONS: Record<TopologyKind, readonly string[]> = {
  mesh: COMPASS,
  torus: COMPASS,
  ring: ['cw', 'ccw'],
  spidergon: ['cw', 'ccw', 'across'],
  graph: [],
};

function regularLinks(shape: Shape, from: number): Link[] {
  const { kind, width, height } = shape;
  const [x, y] = coordinates(shape, from);
  const third = isGrid(kind) ? [x, y + 1] : [x + width / 2, y];
  const ends = [[x + 1, y], [x - 1, y], third, [x, y - 1]];
  return OWN_DIRECTIONS[kind].flatMap((direction, k) => {
    const [toX, toY] = [(ends[k][0] + width) % width, (ends[k][1] + height) % height];
    const wraps = toX !== ends[k][0] || toY !== ends[k][1];
    return wraps && kind === 'mesh' ? [] : [{ from, to: toY * width + toX, direction }];
  });
}

function addLinks(shape: Shape, links: Link[], texts: readonly string[]): void {
  const joined = new Set(texts.length > 0 ? links.map(({ from, to }) => `${from}>${to}`) : []);
  for (const text of texts) {
    const { from, to, both, vc, direction = UNNAMED } = parseNotation(shape, text, 'link');
    if (to === undefined || to === from || vc !== undefined) {
      throw new InputError(`The link "${text}" must join two nodes, as in 0-1, 0>1 or 0>1:up.`);
    }
    if (!isName(direction) || direction === 'none' || direction === 'to') {
      throw new InputError(`The link "${text}" cannot be called "${direction}".`);
    }
    for (const link of both
      ? [
          [from, to],
          [to, from],
        ]
      : [[from, to]]) {
      if (joined.has(link.join('>'))) throw new InputError(`The link "${text}" is there already.`);
      joined.add(link.join('>'));
      links.push({ from: link[0], to: link[1], direction });
    }
  }
}

function vcsOf({ vcs }: Network, direction: string): number {
  if (typeof vcs === 'number') return vcs;
  return Object.hasOwn(vcs, direction) ? vcs[direction] : 1;
}

interface Notation {
  readonly from: number;
  readonly to?: number;
  readonly both: boolean;
  readonly vc?: number;
  readonly direction?: string;
}

function parseNotation(shape: Shape, text: string, what: string): Notation {
  const match = /^([\d,]+)(?:([->])([\d,]+)(?:#(\d+)|:(.+))?)?$/.exec(text);
  if (!match) {
    const [a, b] = [nodeName(shape, 0), nodeName(shape, 1)];
    throw new InputError(`Cannot read the ${what} "${text}". Write ${a}>${b}, or ${a}-${b} for both ways.`);
  }
  const [, from, arrow, to, vc, direction] = match;
  return {
    from: nodeNamed(shape, from),
    to: to ? nodeNamed(shape, to) : undefined,
    both: arrow === '-',
    vc: vc ? Number(vc) : undefined,
    direction,
  };
}

function covers(fault: Notation, from: number, to: number, vc: number): boolean {
  if (fault.to === undefined) return fault.from === from || fault.from === to;
  const joins =
    (fault.from === from && fault.to === to) || (fault.both && fault.from === to && fault.to === from);
  return joins && (fault.vc ?? vc) === vc;
}
