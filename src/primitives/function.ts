// The function: a wire that maps its data.
import * as z from 'zod';
import { expression, placement } from './fields.ts';
import type { Behaviour, Primitive } from './primitive.ts';

const schema = z.strictObject({
  kind: z.literal('function'),
  ...placement,
  expression: expression.default('p'),
});

export const mapping: Primitive<typeof schema> = {
  title: 'Function',
  help: 'Changes each packet p on its way, in the same cycle.',
  schema,
  ports: () => ({ inputs: ['i'], outputs: ['o'] }),
  build(part, settings): Behaviour {
    const map = settings.expression('expression', part.expression, ['p']);
    return {
      role: 'junction',
      options: [{ reads: [0], writes: [0] }],
      apply: (_, packets) => ({ packets: [map(packets)] }),
      irdySees: 'none',
      trdySees: 'none',
      lower: ({ inputs: [i], outputs: [o], result }) => ({
        irdy: [i.irdy],
        trdy: [o.trdy],
        data: [result(0)],
      }),
    };
  },
};
