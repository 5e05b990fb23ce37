// The multi-match: it pairs one key with one matching packet in a cycle.
import * as z from 'zod';
import { choosing } from './choosing.ts';
import { expression, placement, portCount } from './fields.ts';
import { type Behaviour, indices, type Primitive } from './primitive.ts';

const schema = z.strictObject({
  kind: z.literal('multimatch'),
  ...placement,
  /** There is one output for each key input. */
  keys: portCount(1),
  packets: portCount(1),
  /** A condition on a key `m` and a packet `d`. */
  condition: expression.default('d == m'),
});

const numbered = (prefix: string, count: number): string[] => indices(count).map((k) => `${prefix}${k}`);

export const multimatch: Primitive<typeof schema> = {
  title: 'Multi-match',
  help: 'Picks a key m and a packet d that match, consumes the key, and sends the packet to that key’s output.',
  schema,
  ports: ({ keys, packets }) => ({
    inputs: [...numbered('m', keys), ...numbered('d', packets)],
    outputs: numbered('o', keys),
  }),
  build({ keys, packets, condition }, settings): Behaviour {
    const matches = settings.condition('condition', condition, ['m', 'd']);
    const options = indices(keys).flatMap((m) =>
      indices(packets).map((d) => ({ reads: [m, keys + d], writes: [m] })),
    );
    return choosing(options, (_, pair) => (matches(pair) ? { packets: [pair[1]] } : undefined));
  },
};
