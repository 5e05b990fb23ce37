import { expect, test } from 'vitest';
import { job, named } from '../../testing/networks.ts';
import { checkRefinement } from './refinement.ts';
import { topologyOf } from './topology.ts';

const refinement = (own, other, settings) =>
  checkRefinement(named(`mesh 4x4 ${own}`, settings), named(`mesh 4x4 ${other}`).routing, job);

test.each([
  ['xy', 'dimension-order', true],
  ['xy', 'shortest', false],
  ['xy', 'west-first', false],
  ['shortest-xy', 'shortest', false],
])('%s refines %s', async (own, other, equal) => {
  expect(await refinement(own, other)).toMatchObject({ refines: true, equal });
});

test('the offending hop ends a route that the other function allows until then', async () => {
  const { journey, message } = await refinement('shortest', 'west-first');
  const { channels } = topologyOf(named('mesh 4x4 xy'));
  expect(journey.route.map((index) => channels[index].name)).toEqual(['1,0>1,1']);
  expect(message).toContain('at node 1,0 for destination 0,1');
});

test('a hop that is wrong only after another comes with that one', async () => {
  const network = named('ring 5 shortest', { vcs: 2 });
  const result = await checkRefinement(
    { ...network, routing: 'cw(0)' },
    'cw(if moving == none then 0 else 1)',
    job,
  );
  expect(result).toMatchObject({ refines: false, journey: { route: { length: 2 } } });
});

test('giving no hop refines nothing', async () => {
  expect(await refinement('xy', 'shortest', { faults: ['0,0>1,0'] })).toMatchObject({ refines: false });
});
