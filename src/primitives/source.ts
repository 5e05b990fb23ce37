// The source: it may start an offer in any cycle, then holds it unchanged until it transfers.
import * as z from 'zod';
import { FALSE, type Signal, TRUE } from '../circuit/circuit.ts';
import { TOKEN } from '../language/values.ts';
import { type Arrival, arrivalSetting, buildArrival, buildMaxDelay, maxDelaySetting } from './curves.ts';
import { eagerness, expression, placement } from './fields.ts';
import { bucket, overdue } from './pacing.ts';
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
  arrival: arrivalSetting,
  /** It idles for at most this many cycles in which it could offer. */
  maxDelay: maxDelaySetting,
});

interface Timing {
  readonly mode: Eagerness;
  readonly arrival?: Arrival;
  readonly maxDelay?: number;
}

export const source: Primitive<typeof schema> = {
  title: 'Source',
  help: 'Offers packets, and holds each offer until it is taken.',
  schema,
  ports: () => ({ inputs: [], outputs: ['o'] }),
  types: (part) => [part.colours],
  build({ colours, where, mode, patient, traffic, ...part }, settings): Behaviour {
    const arrival = part.arrival && buildArrival(part.arrival, settings);
    const maxDelay = buildMaxDelay(part.maxDelay, settings);
    const allowed = settings.condition('where', where ?? 'true', ['p']);
    const built = buildTraffic(traffic, settings);
    return {
      role: 'source',
      mode,
      patient,
      pausable: mode === 'fair' && !arrival && maxDelay === undefined,
      traffic: built,
      type: settings.type('colours', colours),
      emits(value): boolean {
        if (mode === 'dead' || !allowed([value])) return false;
        // Asking for the weight splits wide fields wherever the weights differ.
        built?.weight?.(value);
        return true;
      },
      delayed: arrival !== undefined,
      lower: (site) => lower(site, { mode, arrival, maxDelay }),
    };
  },
};

function lower(site: Site, timing: Timing): Lowered {
  const { c, name, label, colours } = site;
  const [o] = site.outputs;
  if (colours.length === 0) return { trdy: [], irdy: [FALSE], data: [FALSE], held: FALSE, slots: [FALSE] };
  const only = c.constant(colours[0]);
  if (timing.mode === 'eager' && !timing.arrival && colours.length === 1) {
    return { trdy: [], irdy: [TRUE], data: [only], held: TRUE, slots: [only] };
  }

  const held = c.register(`${name}.held`);
  const free = c.not(held.signal);
  const { allowed, ...probes } = timing.arrival
    ? bucket(site, timing.arrival, held.signal)
    : { allowed: TRUE };
  const irdy = c.or(held.signal, c.and(allowed, willing(site, timing, c.and(free, allowed))));
  c.drive(held.next, c.and(irdy, c.not(o.trdy)));
  const offer = { trdy: [], irdy: [irdy], held: held.signal, ...probes };
  if (colours.length === 1) return { ...offer, data: [only], slots: [only] };

  const kept = c.register(
    `${name}.packet`,
    colours.reduce((a, b) => Math.max(a, b)),
  );
  const drawn = c.choice(label('colour'), colours.length, c.and(free, irdy));
  const data = c.mux(held.signal, kept.signal, c.table(drawn, new Map(colours.entries())));
  c.drive(kept.next, c.mux(held.next, data, FALSE));
  return { ...offer, data: [data], slots: [kept.signal] };
}

/** Whether it starts an offer, in a cycle in which it is `able` to. */
function willing(site: Site, { mode, maxDelay }: Timing, able: Signal): Signal {
  if (mode === 'eager') return TRUE;
  const { c, label, outputs } = site;
  const due = maxDelay === undefined ? FALSE : overdue(site, maxDelay, able, outputs[0].irdy);
  return c.or(due, c.choice(label('offer'), 2, c.and(able, c.not(due))));
}
