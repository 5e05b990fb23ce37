// The queue: a FIFO that offers when not empty and is ready when not full, both as of the cycle's start.
import * as z from 'zod';
import { FALSE, type Signal } from '../circuit/circuit.ts';
import { TOKEN } from '../language/values.ts';
import { expression, integer, placement } from './fields.ts';
import { type Behaviour, indices, type Lowered, type Primitive, type Site } from './primitive.ts';
import { SettingError } from './settings.ts';

const MAX_SIZE = 4096;

const schema = z.strictObject({
  kind: z.literal('queue'),
  ...placement,
  size: integer.default(2),
  /** The packets that it starts with, from the head on. */
  initial: z
    .array(z.strictObject({ value: expression.default(TOKEN), count: integer.default(1) }))
    .default([]),
});

export const queue: Primitive<typeof schema> = {
  title: 'Queue',
  help: 'Stores packets in order. A packet stays for at least one cycle.',
  schema,
  ports: () => ({ inputs: ['i'], outputs: ['o'] }),
  build(part, settings): Behaviour {
    const size = settings.integer('size', part.size, 1, MAX_SIZE);
    let room = size;
    const initial = part.initial.flatMap(({ value, count }, index) => {
      const packet = settings.expression(`initial.${index}.value`, value)([]);
      const copies = settings.integer(`initial.${index}.count`, count, 0, MAX_SIZE);
      room -= copies;
      if (room < 0) throw new SettingError('initial', `More packets than the queue's ${size} slots.`);
      return indices(copies).map(() => packet);
    });
    return { role: 'queue', size, initial, lower: (site) => lowerFifo(site, size) };
  },
};

export function lowerFifo(site: Site, size: number): Lowered {
  const { c, name, initial } = site;
  const [[i], [o]] = [site.inputs, site.outputs];
  const count = c.register(`${name}.count`, size, initial.length);
  const push = c.and(i.irdy, i.trdy);
  const pop = c.and(o.irdy, o.trdy);
  const remaining = c.subtract(count.signal, pop);
  c.drive(count.next, c.add(remaining, push));
  const slots = lowerSlots(site, size, push, pop, remaining);
  return {
    trdy: [c.not(c.is(count.signal, size))],
    irdy: [c.not(c.is(count.signal, 0))],
    data: [slots[0]],
    count: count.signal,
    slots,
  };
}

/** A shift register whose unused slots are 0, so that equal contents make equal states. */
function lowerSlots(site: Site, size: number, push: Signal, pop: Signal, tail: Signal): Signal[] {
  const { c, name, colours, initial } = site;
  if (colours.length <= 1) return new Array(size).fill(c.constant(colours[0] ?? 0));
  const max = colours.reduce((a, b) => Math.max(a, b));
  const slots = indices(size).map((k) => c.register(`${name}.slot${k}`, max, initial[k]));
  for (const [k, slot] of slots.entries()) {
    const shifted = c.mux(pop, slots[k + 1]?.signal ?? FALSE, slot.signal);
    c.drive(slot.next, c.mux(c.and(push, c.is(tail, k)), site.inputs[0].data, shifted));
  }
  return slots.map((slot) => slot.signal);
}
