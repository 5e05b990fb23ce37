// The pictures of a network: its verdict, its dependency graph, its routes, and the flits of a run.
import { intersect, isEmpty } from '../../routing/bits.ts';
import { titleOf } from '../../routing/built-in.ts';
import { dependenciesOf, findCycle } from '../../routing/dependencies.ts';
import type { Network, NetworkView } from '../../routing/network.ts';
import { RouteTable } from '../../routing/route-table.ts';
import { channelsFrom } from '../../routing/routes.ts';
import { nodeName, nodeNamed, topologyOf } from '../../routing/topology.ts';
import type { Journey, NetworkVerdict, Worm } from '../../routing/verdict.ts';
import type { Breather } from '../../routing/worklist.ts';
import { Easel } from './easel.ts';
import { hue, type NetworkPicture } from './marks.ts';
import { along, between, type Curve, discOf, pathOf, shortened } from './plan.ts';

const MAX_WORMS_EXPLAINED = 12;

/** Without `to`, the routes to everywhere are drawn. */
export interface Subject extends NetworkView {
  readonly network: Network;
  readonly verdict?: NetworkVerdict;
}

/** For `flits` it is the bare network, on which `flitMarks` go. */
export async function pictureOf(subject: Subject, job: Breather): Promise<NetworkPicture> {
  const { network, picture, verdict } = subject;
  const easel = new Easel(topologyOf(network));
  if (picture === 'dependencies') drawDependencies(easel, await RouteTable.of(network, job), verdict);
  else easel.network();
  if (picture === 'routes') drawRoutes(easel, await RouteTable.of(network, job), subject);
  if (picture === 'verdict' && verdict) drawVerdict(easel, network, verdict);
  if (picture !== 'routes' && verdict?.verdict === 'deadlock') {
    easel.lookAt(verdict.worms.flatMap(({ channels }) => channels.map((c) => easel.topology.channels[c].to)));
  }
  return easel.finish(titleOf(network));
}

function drawVerdict(easel: Easel, network: Network, verdict: NetworkVerdict): void {
  if (verdict.verdict === 'deadlock') drawWorms(easel, network, verdict.worms);
  if (verdict.verdict === 'dead-end' || verdict.verdict === 'livelock') drawJourney(easel, verdict.journey);
  if (verdict.verdict === 'dead-end') {
    const { route, source } = verdict.journey;
    easel.ring(easel.topology.channels[route[route.length - 1]]?.to ?? source, 'dead');
    easel.explain('dead', 'It has no hop from here.');
  }
  if (verdict.verdict === 'livelock') {
    easel.channels(verdict.loop, 'dead', { width: 3.5, shows: 'cycle' });
    easel.explain('dead', 'It can circle here for ever.');
  }
  if (verdict.verdict === 'unknown' && verdict.suspects.length > 0) {
    easel.channels(verdict.suspects, 'suspect', { width: 2.5, shows: 'suspect' });
    easel.explain('suspect', 'These channels could not be cleared. That is not yet a deadlock.');
  }
}

function drawJourney(easel: Easel, { source, destination, route }: Journey): void {
  const [from, to] = [source, destination].map((node) => nodeName(easel.topology, node));
  easel.path(route, 'accent', { width: 3, shows: 'route' });
  easel.ring(destination, 'accent');
  easel.explain('accent', `A message from ${from} to ${to}.`);
  easel.lookAt([source, ...route.map((channel) => easel.topology.channels[channel].to)]);
}

function drawWorms(easel: Easel, network: Network, worms: readonly Worm[]): void {
  const { topology, plan } = easel;
  const names = (channels: readonly number[]): string[] => channels.map((c) => topology.channels[c].name);
  for (const [k, { channels, waitsFor, destination, type }] of worms.entries()) {
    const head = plan.tracks[channels[channels.length - 1]];
    const waits = waitsFor.map((next) => [turn(head, plan.tracks[next], 1, 0)]);
    easel.add({ d: pathOf(waits), stroke: hue(k), width: 1.3, dashed: true });
    easel.path(channels, hue(k), { width: 4.5, shows: 'worm' });
    if (k >= MAX_WORMS_EXPLAINED) continue;
    easel.ring(
      destination,
      hue(k),
      worms.slice(0, k).filter((other) => other.destination === destination).length,
    );
    const what = network.types.length > 1 ? `Type ${type}, for` : 'For';
    const held = names(channels).join(', ');
    easel.explain(
      hue(k),
      `${what} ${nodeName(topology, destination)}: holds ${held}; waits for ${names(waitsFor).join(' or ')}.`,
    );
  }
  easel.explain('faint', 'A ring marks a destination, and dashes lead to what a head waits for.');
  if (worms.length > MAX_WORMS_EXPLAINED)
    easel.explain('muted', `And ${worms.length - MAX_WORMS_EXPLAINED} more.`);
}

/** A curve from a point of one track to a point of the next, round the corner between them. */
function turn(before: readonly Curve[], after: readonly Curve[], leaves: number, joins: number): Curve {
  const [last, first] = [before[before.length - 1], after[0]];
  return { from: along([last], leaves), via: between(last.to, first.from, 0.5), to: along([first], joins) };
}

function drawDependencies(easel: Easel, table: RouteTable, verdict?: NetworkVerdict): void {
  const { tracks } = easel.plan;
  const graph = dependenciesOf(table);
  const held = new Set(
    verdict?.verdict === 'deadlock' ? verdict.worms.flatMap(({ channels }) => channels) : graph.keys(),
  );
  const cycle = findCycle(graph.map((successors, channel) => (held.has(channel) ? successors : [])));
  const arc = (from: number, to: number): Curve[] => shortened([turn(tracks[from], tracks[to], 0.5, 0.5)], 4);
  const dots = (channels: readonly number[], radius: number): string =>
    channels
      .flatMap((channel) => tracks[channel].map((curve) => discOf(along([curve], 0.5), radius)))
      .join('');

  easel.arrows(
    graph.flatMap((successors, channel) => successors.map((next) => arc(channel, next))),
    'muted',
    { width: 0.7 },
  );
  easel.add({ d: dots([...graph.keys()], 2.5), fill: 'ink' });
  easel.explain('ink', 'A dot is a channel. An arrow leads to a channel that a message in it may wait for.');
  if (cycle.length === 0) {
    easel.explain('muted', 'There is no cycle.');
    return;
  }
  const ink = verdict?.verdict === 'deadlock' ? 'dead' : 'suspect';
  easel.arrows(
    cycle.map((channel, k) => arc(channel, cycle[(k + 1) % cycle.length])),
    ink,
    { width: 2.5, shows: 'cycle' },
  );
  easel.add({ d: dots(cycle, 3.5), fill: ink });
  easel.explain(
    ink,
    `A cycle of ${cycle.length} channels${ink === 'dead' ? ', in the deadlock' : '. A cycle alone is not a deadlock'}.`,
  );
}

function drawRoutes(easel: Easel, table: RouteTable, { from, to }: Subject): void {
  const { topology, network } = table;
  const source = from ? nodeNamed(topology, from) : 0;
  const target = to ? nodeNamed(topology, to) : undefined;
  const flows = table.injectedAt(source);
  if (target !== undefined) intersect(flows, table.ending[target]);
  const ends = `from ${nodeName(topology, source)} to ${to || 'anywhere'}`;
  for (const [type, name] of network.types.entries()) {
    const own = intersect(flows.slice(), table.ofType[type]);
    if (isEmpty(own)) continue;
    const channels = channelsFrom(table, own, source).map(({ index }) => index);
    easel.channels(channels, hue(type), { width: 3, shows: 'route', dashed: type > 0 });
    easel.explain(hue(type), `The channels that a ${name} can take ${ends}.`);
  }
  if (isEmpty(flows)) easel.explain('muted', `Nothing is sent ${ends}.`);
  easel.ring(source, 'ink');
  if (target !== undefined) easel.ring(target, hue(0));
}
