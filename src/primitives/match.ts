// The match: it compares a packet with a key, and consumes the key only when they match.
import * as z from 'zod';
import { expression, placement } from './fields.ts';
import type { Behaviour, Primitive } from './primitive.ts';
import { lowerRouted } from './routing.ts';

const schema = z.strictObject({
  kind: z.literal('match'),
  ...placement,
  /** A condition on the key `m` and the packet `d`. */
  condition: expression.default('d == m'),
});

export const match: Primitive<typeof schema> = {
  title: 'Match',
  help: 'Waits for a key m and a packet d. On a match d leaves by "hit" and m is consumed; otherwise d leaves by "miss".',
  schema,
  ports: () => ({ inputs: ['m', 'd'], outputs: ['hit', 'miss'] }),
  build(part, settings): Behaviour {
    const matches = settings.condition('condition', part.condition, ['m', 'd']);
    const options = [
      { reads: [0, 1], writes: [0] },
      { reads: [0, 1], writes: [1], keeps: [0] },
    ];
    return {
      role: 'junction',
      options,
      apply: (option, packets) =>
        matches(packets) === (option === 0) ? { packets: [packets[1]] } : undefined,
      irdySees: 'none',
      trdySees: 'all',
      lower: (site) => lowerRouted(site, options),
    };
  },
};
