import { expect, test } from 'vitest';
import { job, named, REQUESTS } from '../../testing/networks.ts';
import { InputError } from '../language/errors.ts';
import { indices } from '../primitives/primitive.ts';
import { Random } from '../simulation/random.ts';
import { has } from './bits.ts';
import { routingsFor } from './built-in.ts';
import { checkNetwork } from './check.ts';
import { restoreNetwork } from './network.ts';
import { RouteTable } from './route-table.ts';

/** Compares the table with the plain evaluator at every place, for every flow that is on its way. */
async function disagreements(network) {
  const table = await RouteTable.of(network, job);
  const plain = (situation) => {
    try {
      return String(table.routing.hops(situation).map(({ name }) => name));
    } catch (error) {
      if (error instanceof InputError) return 'fails';
      throw error;
    }
  };
  return table.places.flatMap((place) =>
    table.flows.flatMap(({ destination, sender }, flow) => {
      if (destination === place.node && sender === undefined) return [];
      const listed = has(place.failing, flow)
        ? 'fails'
        : String(table.next(place, flow).map(({ name }) => name));
      return listed === plain(table.situation(place, flow)) ? [] : [table.situation(place, flow)];
    }),
  );
}

const SIZES = { mesh: '6x4', torus: '5x8', ring: '7', spidergon: '12' };

test.each(
  Object.entries(SIZES).flatMap(([kind, size]) => routingsFor(kind).map((name) => `${kind} ${size} ${name}`)),
)('the table of %s agrees with the evaluator', async (line) =>
  expect(await disagreements(named(line))).toEqual([]),
);

function randomRouting(seed) {
  const random = new Random(seed);
  const number = (depth, names) =>
    random.pick([
      () => random.pick(names),
      () => random.pick([...names, '0', '1', '2']),
      ...(depth === 0
        ? []
        : [
            () => `(${number(depth - 1, names)} ${random.pick([...'+-*/%'])} ${number(depth - 1, names)})`,
            () => `f(${number(depth - 1, names)}, ${number(depth - 1, names)})`,
            () =>
              `(if ${truth(depth - 1, names)} then ${number(depth - 1, names)} else ${number(depth - 1, names)})`,
          ]),
    ])();
  const truth = (depth, names) =>
    random.pick([
      () => `${number(depth, names)} ${random.pick(['<', '==', '>='])} ${number(depth, names)}`,
      () => `${number(depth, names)} > 0 ${random.pick(['&&', '||'])} ${number(depth, names)} < 2`,
      () => random.pick(['has.east', 'moving == south', 'message == request']),
    ])();
  const hops = (depth, names) => {
    if (depth === 0) return random.pick(['east', 'south(1)', 'none', `west(${number(1, names)} % 2)`]);
    const name = random.pick(['a', 'b', 'dx', 'y']);
    return random.pick([
      () => `if ${truth(1, names)} then ${hops(depth - 1, names)} else ${hops(depth - 1, names)}`,
      () => `{p: ${hops(depth - 1, names)}, q: ${hops(depth - 1, names)}}`,
      () => `let ${name} = ${number(2, names)} in ${hops(depth - 1, [...names, name, name])}`,
    ])();
  };
  return `function f(m, n: -3..3) =\n  max(m, n)\n${hops(4, ['x', 'y', 'tx', 'ty', 'dx', 'dy', 'vc'])}`;
}

test('the tables of random functions agree with the evaluator, failures included', async () => {
  for (const seed of indices(80)) {
    const base = named('mesh 3x3 xy', {
      vcs: 2,
      faults: ['0,0>1,0#1'],
      ...(seed % 16 ? { types: ['request'] } : REQUESTS),
    });
    expect(await disagreements({ ...base, routing: randomRouting(seed) }), randomRouting(seed)).toEqual([]);
  }
});

test.each([
  ['east', /at node 2,0 for destination 0,0: It names east, but no such channel/],
  ['if dx > 0 then east(1) else none', /at node 0,0 for destination 1,0: It names east\(1\)/],
  ['if 1 / dx > 0 then none else none', /at node 0,0 for destination 0,1: Division by zero/],
  ['dx', /node 0,0 for destination 1,0: It gives 1, which is not a hop/],
  [
    'function f(a) = a\n\nif dx > 0 then easst else west',
    /line 3: Unknown name "easst". Did you mean "east"/,
  ],
  ['if dx > 0\nthen', /line 2: Expected a value/],
  ['function f(a) = {\n  b: a,\n}\nf(east)', /line 2: .* not indented/],
  ['', /Expected a value/],
])('%j is refused', async (routing, message) => {
  await expect(checkNetwork({ ...named('mesh 3x3 xy'), routing }, job)).rejects.toThrow(message);
});

test('a failure where no message gets to is harmless', async () => {
  const network = named('mesh 3x3 xy');
  const routing = `if moving == north && dx != 0 then east(1 / 0) else ${network.routing}`;
  expect((await checkNetwork({ ...network, routing }, job)).verdict).toBe('deadlock-free');
});

test.each([
  ['mesh 16 xy', {}, 'as in 8x8'],
  ['ring 4x4 shortest', {}, 'as in 16'],
  ['mesh 0x4 xy', {}, 'at least 2'],
  ['torus 2x5 xy', {}, 'at least 3'],
  ['spidergon 10 across-first', {}, 'multiple of 4'],
  ['mesh 101x100 xy', {}, 'limit is 10000'],
  ['mesh 64x64 xy', REQUESTS, 'limit is 600 MB'],
  ['mesh 4x4 clue', {}, 'does not route a mesh'],
  ['mesh 4x4 west-frist', {}, 'Did you mean "west-first"'],
  ['mesh 5x5 wireless-nepa', {}, 'even'],
  ['mesh 4x4 xy', { faults: ['0,0>2,2'] }, 'names no channel'],
  ['mesh 4x4 xy', { faults: ['4,0'] }, 'no node "4,0"'],
  ['graph 3 shortest', { links: ['0-1', '1>0'] }, 'there already'],
  ['graph 3 shortest', { links: ['0-1:dest'] }, 'is a variable'],
  ['mesh 4x4 xy', { types: ['east', 'west'] }, 'two meanings'],
])('%s with %j is refused', async (line, settings, cause) => {
  await expect(async () => checkNetwork(named(line, settings), job)).rejects.toThrow(cause);
});

test('a network from a newer Garland says so', () => {
  expect(() => restoreNetwork({ ...named('mesh 2x2 xy'), version: 2 })).toThrow('Update Garland');
});
