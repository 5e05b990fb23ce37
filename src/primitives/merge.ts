// The merge: it grants one offering input, and holds that grant until it transfers or stops offering.
import * as z from 'zod';
import { first, firstFrom, pick } from '../circuit/arbiters.ts';
import { FALSE, type Signal } from '../circuit/circuit.ts';
import { placement, portCount } from './fields.ts';
import { type Arbiter, indices, type Lowered, letters, type Primitive, type Site } from './primitive.ts';

const schema = z.strictObject({
  kind: z.literal('merge'),
  ...placement,
  inputs: portCount(2),
  arbiter: z.enum(['fair', 'round-robin', 'priority']).default('fair'),
});

export const merge: Primitive<typeof schema> = {
  title: 'Merge',
  help: 'Grants one offering input, and keeps the grant until that packet moves.',
  schema,
  ports: (part) => ({ inputs: letters(part.inputs), outputs: ['o'] }),
  build: ({ inputs, arbiter }) => ({
    role: 'junction',
    options: indices(inputs).map((k) => ({ reads: [k], writes: [0] })),
    apply: (_, packets) => ({ packets }),
    irdySees: 'none',
    trdySees: 'all',
    arbiter,
    lower: (site) => lower(site, arbiter),
  }),
};

function lower(site: Site, arbiter: Arbiter): Lowered {
  const { c, name, inputs, result } = site;
  const [o] = site.outputs;
  const held = c.register(`${name}.held`, inputs.length);
  const holds = inputs.map((i, k) => c.and(i.irdy, c.is(held.signal, k + 1)));
  const free = c.not(c.or(...holds));
  const grants = arbitrate(
    site,
    arbiter,
    inputs.map((i, k) => c.or(holds[k], c.and(free, i.irdy))),
  );
  const granted = c.select(
    grants,
    inputs.map((_, k) => c.constant(k + 1)),
    FALSE,
  );
  c.drive(held.next, c.mux(o.trdy, FALSE, granted));
  return {
    irdy: [c.or(...inputs.map((i) => i.irdy))],
    trdy: grants.map((grant) => c.and(grant, o.trdy)),
    data: [
      c.select(
        grants,
        inputs.map((_, k) => result(k)),
      ),
    ],
    held: held.signal,
  };
}

function arbitrate({ c, name, label }: Site, arbiter: Arbiter, requests: Signal[]): Signal[] {
  if (arbiter === 'fair') return pick(c, label('grant'), requests);
  if (arbiter === 'priority') return first(c, requests);
  const turn = c.register(`${name}.turn`, requests.length - 1);
  const grants = firstFrom(c, turn.signal, requests);
  c.drive(
    turn.next,
    c.select(
      grants,
      requests.map((_, k) => c.constant((k + 1) % requests.length)),
      turn.signal,
    ),
  );
  return grants;
}
