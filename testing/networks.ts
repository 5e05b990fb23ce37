// Networks for tests: built-in ones in a line, and seeded random small ones.
import { indices } from '../src/primitives/primitive.ts';
import { builtInNetwork } from '../src/routing/built-in.ts';
import { createNetwork, type Network, type NetworkInput } from '../src/routing/network.ts';
import { topologyOf } from '../src/routing/topology.ts';
import { Random } from '../src/simulation/random.ts';
import { localJob } from '../src/solver/job.ts';
import { loadZ3 } from '../workers/node-z3.ts';

let z3: ReturnType<typeof loadZ3> | undefined;
// biome-ignore lint/suspicious/noExplicitAny: it serves every kind of partial result.
export const job = localJob<any>(() => (z3 ??= loadZ3()));

export const REQUESTS = { types: ['request', 'response'] };

/** As in `named('torus 4x4 clue wormhole')`. */
export function named(line: string, settings: Partial<NetworkInput> = {}): Network {
  const [topology, size, routing, switching] = line.split(' ');
  return builtInNetwork({ topology, size, routing, switching, ...settings } as NetworkInput);
}

/** A one-way ring with chords. Each hop goes further round it, never past the destination, unless `wild`. */
export function randomNetwork(
  seed: number,
  settings: Partial<NetworkInput> = {},
  { remembers = false, wild = false } = {},
): Network {
  const random = new Random(seed);
  const size = 3 + random.below(3);
  const nodes = indices(size);
  const chords = nodes
    .filter(() => random.chance(0.4))
    .map((from) => `${from}>${(from + 2 + random.below(size - 2)) % size}:chord`);
  const links = [...nodes.map((from) => `${from}>${(from + 1) % size}:rim`), ...chords];
  const vcs = { rim: random.chance(0.8) ? 2 : 1 };
  const network = createNetwork({
    topology: 'graph',
    size: String(size),
    links,
    vcs,
    routing: 'none',
    ...settings,
  });
  const { leaving } = topologyOf(network);
  const gap = (from: number, to: number): number => (to - from + size) % size;

  const hops = (node: number, dest: number): string => {
    const useful = leaving[node].filter(({ to }) => wild || gap(node, to) <= gap(node, dest));
    // Dateline routing as a base keeps a good share of the networks free.
    const base = leaving[node].find(({ vc }) => vc === Math.min(vcs.rim - 1, dest > node ? 1 : 0));
    const chosen = useful.filter((channel) => random.chance(channel === base ? 0.95 : 0.35));
    if (chosen.length === 0 && !wild) chosen.push(random.pick(useful));
    return `{${chosen.map(({ direction, vc }, k) => `h${k}: ${direction}(${vc})`).join(', ')}}`;
  };
  const table = (): string =>
    nodes
      .flatMap((node) =>
        nodes.map(
          (dest) =>
            `if node == ${node} && dest == ${dest} then ${node === dest ? 'none' : hops(node, dest)} else `,
        ),
      )
      .join('')
      .concat('none');
  return {
    ...network,
    routing: remembers ? `if moving == none || vc == 1 then (${table()}) else ${table()}` : table(),
  };
}
