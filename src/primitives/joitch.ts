// The joitch, a join and a switch in one: two packets leave together, by a pair of outputs that both decide.
import * as z from 'zod';
import { expression, MAX_PORTS, placement } from './fields.ts';
import type { Behaviour, Primitive } from './primitive.ts';
import { byFirstCase, lowerRouted } from './routing.ts';

const schema = z.strictObject({
  kind: z.literal('joitch'),
  ...placement,
  /** For each pair of outputs, a condition on `a` and `b`. */
  conditions: z
    .array(expression)
    .min(1)
    .max(MAX_PORTS / 2)
    .default(['a == b', 'true']),
});

export const joitch: Primitive<typeof schema> = {
  title: 'Joitch',
  help: 'Waits for packets a and b, and sends them to the first pair of outputs whose condition holds.',
  schema,
  ports: (part) => ({ inputs: ['a', 'b'], outputs: part.conditions.flatMap((_, k) => [`a${k}`, `b${k}`]) }),
  build(part, settings): Behaviour {
    const conditions = part.conditions.map((text, k) =>
      settings.condition(`conditions.${k}`, text, ['a', 'b']),
    );
    const options = conditions.map((_, k) => ({ reads: [0, 1], writes: [2 * k, 2 * k + 1] }));
    return {
      role: 'junction',
      options,
      ...byFirstCase(conditions),
      irdySees: 'others',
      trdySees: 'all',
      lower: (site) => lowerRouted(site, options),
    };
  },
};
