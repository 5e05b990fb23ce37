// The sink: it may become ready in any cycle, then stays ready until a transfer.
import * as z from 'zod';
import { FALSE, TRUE } from '../circuit/circuit.ts';
import { eagerness, placement } from './fields.ts';
import type { Eagerness, Lowered, Primitive, Site } from './primitive.ts';
import { buildTraffic, sinkTraffic } from './traffic.ts';

const schema = z.strictObject({
  kind: z.literal('sink'),
  ...placement,
  mode: eagerness,
  traffic: sinkTraffic,
});

export const sink: Primitive<typeof schema> = {
  title: 'Sink',
  help: 'Consumes packets. A fair sink may stall, but not for ever.',
  schema,
  ports: () => ({ inputs: ['i'], outputs: [] }),
  build: ({ mode, traffic }, settings) => ({
    role: 'sink',
    mode,
    traffic: buildTraffic(traffic, settings),
    lower: (site) => lower(site, mode),
  }),
};

function lower({ c, name, label, inputs: [i] }: Site, mode: Eagerness): Lowered {
  if (mode !== 'fair') {
    const trdy = mode === 'eager' ? TRUE : FALSE;
    return { trdy: [trdy], irdy: [], data: [], held: trdy };
  }
  const held = c.register(`${name}.held`);
  const trdy = c.or(held.signal, c.choice(label('ready'), 2, c.not(held.signal)));
  c.drive(held.next, c.and(trdy, c.not(i.irdy)));
  return { trdy: [trdy], irdy: [], data: [], held: held.signal };
}
