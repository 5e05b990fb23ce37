// The load balancer: it sends a packet to any one output that is ready.
import * as z from 'zod';
import { choosing } from './choosing.ts';
import { placement, portCount } from './fields.ts';
import { indices, letters, type Primitive } from './primitive.ts';

const schema = z.strictObject({ kind: z.literal('balancer'), ...placement, outputs: portCount(2) });

export const balancer: Primitive<typeof schema> = {
  title: 'Load balancer',
  help: 'Sends a packet to any output that is ready. It blocks only when all of them do.',
  schema,
  ports: (part) => ({ inputs: ['i'], outputs: letters(part.outputs) }),
  build: (part) =>
    choosing(
      indices(part.outputs).map((k) => ({ reads: [0], writes: [k] })),
      (_, packets) => ({ packets }),
    ),
};
