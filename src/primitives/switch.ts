// The switch: it routes a packet to the first output whose condition holds.
import * as z from 'zod';
import { expression, MAX_PORTS, placement } from './fields.ts';
import { type Behaviour, letters, type Primitive } from './primitive.ts';
import { byFirstCase, lowerRouted } from './routing.ts';

const schema = z.strictObject({
  kind: z.literal('switch'),
  ...placement,
  /** For each output, a condition on `p`. */
  conditions: z.array(expression).min(2).max(MAX_PORTS).default(['true', 'true']),
});

export const router: Primitive<typeof schema> = {
  title: 'Switch',
  help: 'Sends a packet p to the first output whose condition holds.',
  schema,
  ports: (part) => ({ inputs: ['i'], outputs: letters(part.conditions.length) }),
  build(part, settings): Behaviour {
    const conditions = part.conditions.map((text, k) => settings.condition(`conditions.${k}`, text, ['p']));
    const options = conditions.map((_, k) => ({ reads: [0], writes: [k] }));
    return {
      role: 'junction',
      options,
      ...byFirstCase(conditions),
      irdySees: 'none',
      trdySees: 'all',
      lower: (site) => lowerRouted(site, options),
    };
  },
};
