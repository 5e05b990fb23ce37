// The built-in routing functions, as the text that a user could have typed.
import { InputError } from '../language/errors.ts';
import { suggestion } from '../language/nearest.ts';
import { createNetwork, isGrid, type Network, type NetworkInput, type TopologyKind } from './network.ts';
import { parseSize, type Size } from './size.ts';

interface BuiltIn {
  readonly texts: Partial<Record<TopologyKind, string>>;
  /** What it needs of the network. */
  needs?(size: Size): Partial<NetworkInput>;
}

const XY = `// First along the row, then along the column.
if dx > 0 then east
else if dx < 0 then west
else if dy > 0 then south
else north`;

const WEST_FIRST = `// Detours, but no turn into the west.
{
  w: if has.west && moving is none | west
     then west else none,
  e: if dx > 0 then east else none,
  n: if has.north && dx >= 0 && moving != south
     then north else none,
  s: if has.south && (dx > 0 || dx == 0 && dy > 0)
     then south else none,
}`;

const SHORTEST = `// Any hop that gets closer.
{
  row: if dx > 0 then east
       else if dx < 0 then west else none,
  column: if dy > 0 then south
          else if dy < 0 then north else none,
}`;

const SHORTEST_ROUND = `// Any hop that gets closer, either way round.
function way(d, n, up, down) =
  { up: if d != 0 && 2 * (d % n) <= n
        then up else none,
    down: if 2 * (d % n) >= n then down else none }

{ row: way(dx, W, east, west),
  column: way(dy, H, south, north) }`;

const MINIMAL = `// Any hop that gets closer.
minimal`;

const SHORTEST_XY = `// Any hop that gets closer on channel 0,
// and XY as the escape on channel 1.
function way(d, up, down) =
  if d > 0 then up
  else if d < 0 then down else none

{
  row: way(dx, east(0), west(0)),
  column: way(dy, south(0), north(0)),
  escape:
    if dx != 0 then way(dx, east(1), west(1))
    else way(dy, south(1), north(1)),
}`;

const ACROSS_FIRST = `// Along the rim for up to a quarter of it,
// and across otherwise.
if 4 * ahead <= N then cw
else if 4 * ahead >= 3 * N then ccw
else across`;

const ROUND_THE_RING = `// The shorter way round. A tie goes clockwise.
if 2 * ahead <= N then cw else ccw`;

const DIMENSION_ORDER = `// The row, then the column,
// each the shorter way round.
if dx != 0 then
  (if 2 * (dx % W) <= W then east else west)
else
  (if 2 * (dy % H) <= H then south else north)`;

const LANE = `// Channel 0 while the wraparound link is still
// to come, then channel 1.
function lane(wraps) = if wraps then 0 else 1
`;

const RING_DATELINE = `${LANE}
if 2 * ahead <= N then cw(lane(dest < node))
else ccw(lane(dest > node))`;

const DATELINE = `${LANE}
if dx != 0 then
  (if 2 * (dx % W) <= W then east(lane(dx < 0))
   else west(lane(dx > 0)))
else
  (if 2 * (dy % H) <= H then south(lane(dy < 0))
   else north(lane(dy > 0)))`;

const clue = (summary: string, row: string, column: string): string => `// ${summary}
// Channel 1 is XY, or else only the wraparound
// link that is needed next.
function way(d, up, down) =
  if d > 0 then up
  else if d < 0 then down else none
function wrap(d, at, n, up, down) =
  if d < 0 && at == n - 1 then up
  else if d > 0 && at == 0 then down else none

let wrapX = 2 * abs(dx) > W in
let wrapY = 2 * abs(dy) > H in
{
  row:
    if wrapX then way(dx, west(0), east(0))
    else ${row}way(dx, east(0), west(0)),
  column:
    if wrapY then way(dy, north(0), south(0))
    else ${column}way(dy, south(0), north(0)),
  escape:
    if wrapX then wrap(dx, x, W, east(1), west(1))
    else if wrapY
      then wrap(dy, y, H, south(1), north(1))
    else if dx != 0 then way(dx, east(1), west(1))
    else way(dy, south(1), north(1)),
}`;

const NEPA_FUNCTION = `// Any hop that gets closer. Westbound messages
// have their own vertical channels.
function nepa(dx, dy) =
  let lane = if dx < 0 then 1 else 0 in
  { row: if dx > 0 then east
         else if dx < 0 then west else none,
    column: if dy > 0 then south(lane)
            else if dy < 0 then north(lane)
            else none }
`;

const WIRELESS_NEPA = `${NEPA_FUNCTION}
// Each quadrant has a radio, which is used if it
// saves more than delta hops.
function centre(at, n) =
  at / (n / 2) * (n / 2) + n / 4

let rx = centre(x, W) - x in
let ry = centre(y, H) - y in
let sx = centre(tx, W) in
let sy = centre(ty, H) in
let wireless = abs(rx) + abs(ry) + 1
  + abs(tx - sx) + abs(ty - sy) in
let elsewhere = sx != x + rx || sy != y + ry in
let wired = abs(dx) + abs(dy) in
if !elsewhere || wireless >= wired - delta
  then nepa(dx, dy)
else if rx == 0 && ry == 0 then to(sy * W + sx)
else nepa(rx, ry)`;

const TWO_VCS = (): Partial<NetworkInput> => ({ vcs: 2 });
const NEPA_VCS = { north: 2, south: 2 };

const BUILT_IN: Readonly<Record<string, BuiltIn>> = {
  xy: { texts: { mesh: XY, torus: XY } },
  'west-first': { texts: { mesh: WEST_FIRST } },
  shortest: {
    texts: { mesh: SHORTEST, torus: SHORTEST_ROUND, ring: MINIMAL, spidergon: MINIMAL, graph: MINIMAL },
  },
  'shortest-xy': { texts: { mesh: SHORTEST_XY, torus: SHORTEST_XY }, needs: TWO_VCS },
  'across-first': { texts: { spidergon: ACROSS_FIRST } },
  'dimension-order': { texts: { mesh: XY, torus: DIMENSION_ORDER, ring: ROUND_THE_RING } },
  dateline: { texts: { torus: DATELINE, ring: RING_DATELINE }, needs: TWO_VCS },
  clue: { texts: { torus: clue('Channel 0 takes any minimal hop.', '', '') }, needs: TWO_VCS },
  'wormhole-clue': {
    texts: {
      torus: clue(
        'Channel 0 takes any minimal hop,\n// in the dimensions that wrap first.',
        'if wrapY then none\n    else ',
        'if wrapX then none\n    else ',
      ),
    },
    needs: TWO_VCS,
  },
  nepa: { texts: { mesh: `${NEPA_FUNCTION}\nnepa(dx, dy)` }, needs: () => ({ vcs: NEPA_VCS }) },
  'wireless-nepa': {
    texts: { mesh: WIRELESS_NEPA },
    needs: (size) => ({ vcs: NEPA_VCS, links: radioLinks(size), parameters: { delta: 8 } }),
  },
};

const DEFAULTS: Readonly<Record<TopologyKind, string>> = {
  mesh: 'xy',
  torus: 'dimension-order',
  ring: 'dimension-order',
  spidergon: 'across-first',
  graph: 'shortest',
};

export const ROUTINGS: readonly string[] = Object.keys(BUILT_IN);

export function routingsFor(kind: TopologyKind): string[] {
  return ROUTINGS.filter((name) => BUILT_IN[name].texts[kind]);
}

export function defaultRouting(kind: TopologyKind): string {
  return DEFAULTS[kind];
}

export function routingText(name: string, kind: TopologyKind): string {
  if (!ROUTINGS.includes(name)) {
    const advice = suggestion(name, ROUTINGS) || ` For a ${kind} there are: ${routingsFor(kind).join(', ')}.`;
    throw new InputError(`There is no routing function "${name}".${advice}`);
  }
  const text = BUILT_IN[name].texts[kind];
  if (text) return text;
  throw new InputError(`"${name}" does not route a ${kind}. These do: ${routingsFor(kind).join(', ')}.`);
}

/** The name of the built-in function whose text a network has, if it has one. */
export function routingName({ topology, routing }: Network): string | undefined {
  return ROUTINGS.find((name) => BUILT_IN[name].texts[topology] === routing);
}

/** A network whose `routing` is given by name, with the channels that this needs unless they are given too. */
export function builtInNetwork(settings: NetworkInput): Network {
  const routing = routingText(settings.routing, settings.topology);
  const needs = BUILT_IN[settings.routing].needs?.(parseSize(settings.topology, settings.size));
  return createNetwork({
    ...settings,
    routing,
    vcs: settings.vcs ?? needs?.vcs,
    links: [...new Set([...(needs?.links ?? []), ...(settings.links ?? [])])],
    parameters: { ...needs?.parameters, ...settings.parameters },
  });
}

/** The network with another built-in function, and with that one's channels in place of the old one's. */
export function rerouted(network: Network, name: string): Network {
  const links = network.links.filter((link) => !link.endsWith(':radio'));
  return builtInNetwork({ ...network, routing: name, links, vcs: undefined, parameters: {} });
}

function radioLinks({ width, height }: Size): string[] {
  if ([width, height].some((side) => side < 4 || side % 2 !== 0)) {
    throw new InputError('"wireless-nepa" needs a mesh whose sides are even and at least 4.');
  }
  const centres = (side: number): number[] => [Math.floor(side / 4), Math.floor(side / 4) + side / 2];
  const radios = centres(height).flatMap((y) => centres(width).map((x) => `${x},${y}`));
  return radios.flatMap((from, k) => radios.slice(k + 1).map((to) => `${from}-${to}:radio`));
}

export function titleOf(network: Network): string {
  const { topology, size } = network;
  const shape = isGrid(topology) ? `${size} ${topology}` : `${size}-node ${topology}`;
  return `${shape}, ${routingName(network) ?? 'custom'} routing`;
}
