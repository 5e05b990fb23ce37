import { expect, test } from 'vitest';
import { job, REQUESTS, randomNetwork } from '../../testing/networks.ts';
import { indices } from '../primitives/primitive.ts';
import { checkNetwork } from './check.ts';
import { RoutingFunction } from './routing-function.ts';
import { topologyOf } from './topology.ts';

/** Every walk of every message, by asking the routing function at each step. */
function enumerate(network) {
  const topology = topologyOf(network);
  const routing = new RoutingFunction(network, topology);
  const found = { worms: new Map(), deadEnd: false, livelock: false };
  const walk = (route, source, destination, type) => {
    const arrivedBy = route.at(-1);
    const node = arrivedBy?.to ?? source;
    const answer = network.types[type + 1];
    if (node === destination && !answer) return;
    const next = routing.hops(
      node === destination
        ? { node, destination: source, type: answer }
        : { node, destination, arrivedBy, type: network.types[type] },
    );
    found.deadEnd ||= next.length === 0;
    const bits = (channels) => channels.reduce((all, { index }) => all | (1 << index), 0);
    for (const length of indices(network.switching === 'packet' ? Math.min(1, route.length) : route.length)) {
      const worm = { holds: bits(route.slice(-length - 1)), needs: bits(next) };
      found.worms.set(JSON.stringify(worm), worm);
    }
    for (const hop of node === destination ? [] : next) {
      if (route.includes(hop)) found.livelock = true;
      else walk([...route, hop], source, destination, type);
    }
  };
  for (const source of topology.nodes) {
    for (const destination of topology.nodes) {
      if (source !== destination)
        for (const type of network.types.keys()) walk([], source, destination, type);
    }
  }
  return { ...found, worms: [...found.worms.values()] };
}

/** The size of the smallest set of disjoint worms that holds all it needs. */
function fewestWorms(worms) {
  let level = worms;
  for (let count = 1; level.length > 0; count++) {
    if (level.some(({ holds, needs }) => (needs & ~holds) === 0)) return count;
    const grown = new Map();
    for (const { holds, needs } of level) {
      const missing = needs & ~holds;
      for (const worm of worms) {
        if (worm.holds & holds || !(worm.holds & missing & -missing)) continue;
        const set = { holds: holds | worm.holds, needs: needs | worm.needs };
        grown.set(`${set.holds} ${set.needs}`, set);
      }
    }
    level = [...grown.values()];
  }
  return undefined;
}

test('verdicts and the fewest worms agree with enumeration', async () => {
  const seen = new Set();
  for (const seed of indices(150)) {
    const verdicts = [];
    for (const switching of ['packet', 'wormhole']) {
      const network = randomNetwork(seed, { switching, capacity: 1 + (seed % 3) });
      const fewest = fewestWorms(enumerate(network).worms);
      const report = await checkNetwork(network, job);
      expect(report.verdict, `seed ${seed}, ${switching}`).toBe(fewest ? 'deadlock' : 'deadlock-free');
      if (fewest && switching === 'wormhole')
        expect([report.worms.length, report.minimal]).toEqual([fewest, true]);
      verdicts.push(report.method ?? report.verdict);
    }
    seen.add(verdicts.join());
  }
  expect([...seen]).toEqual(
    expect.arrayContaining(['deadlock,deadlock', 'escape,deadlock', 'escape,escape']),
  );
});

test.each([
  ['memory', {}, { remembers: true }],
  ['answers', REQUESTS, {}],
  ['two rounds of answers', { types: ['a', 'b', 'c'] }, { remembers: true }],
])('with %s, a network is free just when no worms can block each other', async (_, settings, style) => {
  const counts = { deadlock: 0, 'deadlock-free': 0, unknown: 0 };
  for (const seed of indices(60)) {
    const network = randomNetwork(seed, { ...settings, switching: seed % 2 ? 'packet' : 'wormhole' }, style);
    const { verdict } = await checkNetwork(network, job, 'exact');
    expect(verdict === 'deadlock-free', `seed ${seed}`).toBe(!fewestWorms(enumerate(network).worms));
    counts[verdict]++;
  }
  expect(counts.deadlock).toBeGreaterThan(4 * counts.unknown);
});

test('credits allow a deadlock just when they suffice for the smallest', async () => {
  for (const seed of indices(30)) {
    const network = randomNetwork(seed, { switching: seed % 2 ? 'packet' : 'wormhole', capacity: 1 });
    const fewest = fewestWorms(enumerate(network).worms);
    if (!fewest) continue;
    expect((await checkNetwork({ ...network, credits: fewest }, job, 'exact')).verdict).toBe('deadlock');
    expect((await checkNetwork({ ...network, credits: fewest - 1 }, job)).verdict).toBe('deadlock-free');
  }
});

test('dead ends and livelocks agree with enumeration, and their routes are allowed', async () => {
  const seen = new Set();
  for (const seed of indices(200)) {
    const network = randomNetwork(seed, {}, { wild: true, remembers: seed % 2 === 0 });
    const { deadEnd, livelock } = enumerate(network);
    const { verdict, journey, loop = [] } = await checkNetwork(network, job, 'polynomial');
    const fault = deadEnd ? 'dead-end' : livelock ? 'livelock' : undefined;
    expect(journey && verdict, `seed ${seed}`).toBe(fault);
    seen.add(fault);
    if (!journey) continue;
    const routing = new RoutingFunction(network, topologyOf(network));
    let situation = { node: journey.source, destination: journey.destination, type: journey.type };
    for (const index of [...journey.route, ...loop, ...loop]) {
      const arrivedBy = routing.hops(situation).find((hop) => hop.index === index);
      situation = { ...situation, node: arrivedBy.to, arrivedBy };
    }
    expect(routing.hops(situation).length === 0).toBe(deadEnd);
  }
  expect(seen.size).toBe(3);
});

test('in a proof for packets, whatever waits in a channel can take an earlier one', async () => {
  let proofs = 0;
  for (const seed of indices(60)) {
    const network = randomNetwork(seed);
    const { order, channels } = await checkNetwork(network, job);
    if (!order) continue;
    proofs++;
    expect(new Set(order).size).toBe(channels);
    const { worms } = enumerate(network);
    let drained = 0;
    for (const channel of order) {
      expect(worms.every(({ holds, needs }) => holds !== 1 << channel || needs & drained)).toBe(true);
      drained |= 1 << channel;
    }
  }
  expect(proofs).toBeGreaterThan(5);
});
