// The join: all inputs transfer together with the output.
import * as z from 'zod';
import { expression, placement, portCount } from './fields.ts';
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
  kind: z.literal('join'),
  ...placement,
  inputs: portCount(2),
  /** An expression of the inputs `a`, `b`, … */
  result: expression.default('a'),
});

export const join: Primitive<typeof schema> = {
  title: 'Join',
  help: 'Waits for a packet on every input, and sends one on.',
  schema,
  ports: (part) => ({ inputs: letters(part.inputs), outputs: ['o'] }),
  build(part, settings): Behaviour {
    const combine = settings.expression('result', part.result, letters(part.inputs));
    return {
      role: 'junction',
      options: [{ reads: indices(part.inputs), writes: [0] }],
      apply: (_, packets) => ({ packets: [combine(packets)] }),
      irdySees: 'none',
      trdySees: 'others',
      lower,
    };
  },
};

function lower({ c, inputs, outputs: [o], result }: Site): Lowered {
  const offers = inputs.map((i) => i.irdy);
  return {
    irdy: [c.and(...offers)],
    trdy: inputs.map((_, k) => c.and(o.trdy, ...others(offers, k))),
    data: [result(0)],
  };
}
