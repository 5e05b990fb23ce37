// The source: it may start an offer in any cycle, then holds it unchanged until it transfers.
import * as z from 'zod';
import { FALSE, TRUE } from '../circuit/circuit.ts';
import { TOKEN } from '../language/values.ts';
import { eagerness, expression, placement } from './fields.ts';
import type { Behaviour, Eagerness, Lowered, Primitive, Site } from './primitive.ts';
import { buildTraffic, sourceTraffic } from './traffic.ts';

const schema = z.strictObject({
  kind: z.literal('source'),
  ...placement,
  /** A type: the colours that it offers. */
  colours: expression.default(TOKEN),
  /** A condition on `p` that narrows them. */
  where: expression.optional(),
  mode: eagerness,
  patient: z.boolean().default(false),
  traffic: sourceTraffic,
});

export const source: Primitive<typeof schema> = {
  title: 'Source',
  help: 'Offers packets, and holds each offer until it is taken.',
  schema,
  ports: () => ({ inputs: [], outputs: ['o'] }),
  types: (part) => [part.colours],
  build({ colours, where, mode, patient, traffic }, settings): Behaviour {
    const allowed = settings.condition('where', where ?? 'true', ['p']);
    return {
      role: 'source',
      mode,
      patient,
      traffic: buildTraffic(traffic, settings),
      type: settings.type('colours', colours),
      emits: (value) => mode !== 'dead' && allowed([value]),
      lower: (site) => lower(site, mode),
    };
  },
};

function lower({ c, name, label, colours, outputs: [o] }: Site, mode: Eagerness): Lowered {
  if (colours.length === 0) return { trdy: [], irdy: [FALSE], data: [FALSE], held: FALSE, slots: [FALSE] };
  const only = c.constant(colours[0]);
  if (mode === 'eager' && colours.length === 1) {
    return { trdy: [], irdy: [TRUE], data: [only], held: TRUE, slots: [only] };
  }

  const held = c.register(`${name}.held`);
  const free = c.not(held.signal);
  const irdy = mode === 'eager' ? TRUE : c.or(held.signal, c.choice(label('offer'), 2, free));
  c.drive(held.next, c.and(irdy, c.not(o.trdy)));
  if (colours.length === 1) return { trdy: [], irdy: [irdy], data: [only], held: held.signal, slots: [only] };

  const kept = c.register(
    `${name}.packet`,
    colours.reduce((a, b) => Math.max(a, b)),
  );
  const drawn = c.choice(label('colour'), colours.length, c.and(free, irdy));
  const data = c.mux(held.signal, kept.signal, c.table(drawn, new Map(colours.entries())));
  c.drive(kept.next, c.mux(held.next, data, FALSE));
  return { trdy: [], irdy: [irdy], data: [data], held: held.signal, slots: [kept.signal] };
}
