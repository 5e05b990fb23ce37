// The fork: all outputs transfer together with the input.
import * as z from 'zod';
import { expression, MAX_PORTS, placement } from './fields.ts';
import {
  type Behaviour,
  indices,
  type Lowered,
  letters,
  others,
  type Primitive,
  type Site,
} from './primitive.ts';

const schema = z.strictObject({
  kind: z.literal('fork'),
  ...placement,
  /** For each output, an expression of `p`. */
  outputs: z.array(expression).min(2).max(MAX_PORTS).default(['p', 'p']),
});

export const fork: Primitive<typeof schema> = {
  title: 'Fork',
  help: 'Copies a packet to all outputs at once, when all are ready.',
  schema,
  ports: (part) => ({ inputs: ['i'], outputs: letters(part.outputs.length) }),
  build(part, settings): Behaviour {
    const maps = part.outputs.map((text, k) => settings.expression(`outputs.${k}`, text, ['p']));
    return {
      role: 'junction',
      options: [{ reads: [0], writes: indices(maps.length) }],
      apply: (_, packets) => ({ packets: maps.map((map) => map(packets)) }),
      irdySees: 'others',
      trdySees: 'none',
      lower,
    };
  },
};

function lower({ c, inputs: [i], outputs, result }: Site): Lowered {
  const ready = outputs.map((o) => o.trdy);
  return {
    irdy: outputs.map((_, k) => c.and(i.irdy, ...others(ready, k))),
    trdy: [c.and(...ready)],
    data: outputs.map((_, k) => result(0, k)),
  };
}
