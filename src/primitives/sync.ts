// The sync: a FIFO between two clock domains (after Burns, Sokolov and Yakovlev, on GALS in xMAS).
// Each side sees the other's count through registers on its own clock.
import * as z from 'zod';
import type { Signal } from '../circuit/circuit.ts';
import { integer, placement } from './fields.ts';
import {
  type Behaviour,
  indices,
  type Lowered,
  type Primitive,
  type Site,
  type SyncStyle,
} from './primitive.ts';
import { lowerFifo } from './queue.ts';

const MAX_SIZE = 256;
const STAGES: Record<SyncStyle, number> = { asynchronous: 2, mesochronous: 1, pausible: 0 };
/** Writer's edges for which an asynchronous sync is not ready after a write. */
const HOLD_OFF = 2;

const schema = z.strictObject({
  kind: z.literal('sync'),
  ...placement,
  style: z.enum(['asynchronous', 'mesochronous', 'pausible']).default('asynchronous'),
  size: integer.default(2),
});

export const sync: Primitive<typeof schema> = {
  title: 'Sync',
  help: 'Carries packets from one clock domain to another. It takes its clocks from its writer and its reader.',
  schema,
  ports: () => ({ inputs: ['i'], outputs: ['o'] }),
  build({ style, ...part }, settings): Behaviour {
    const size = settings.integer('size', part.size, 1, MAX_SIZE);
    return {
      role: 'queue',
      size,
      initial: [],
      delayed: true,
      crossing: style,
      lower: (site) => lower(site, size, style),
    };
  },
};

function lower(site: Site, size: number, style: SyncStyle): Lowered {
  const { c, name, edges } = site;
  const [[i], [o]] = [site.inputs, site.outputs];
  const [push, pop] = [c.and(i.irdy, i.trdy, edges.input), c.and(o.irdy, o.trdy, edges.output)];
  const fifo = lowerFifo({ ...site, inputs: [{ ...i, irdy: push }], outputs: [{ ...o, trdy: pop }] }, size);

  // Occupancies stand for the usual wrapping pointers, which would multiply the states.
  const seen = (side: string, edge: Signal, ownMove: (occupancy: Signal) => Signal): Signal =>
    indices(STAGES[style]).reduce((earlier, stage) => {
      const register = c.register(`${name}.${side}${stage}`, size);
      c.drive(register.next, c.mux(edge, ownMove(earlier), register.signal));
      return register.signal;
    }, fifo.count as Signal);
  const readable = seen('readable', edges.output, (occupancy) => c.subtract(occupancy, pop));
  const used = seen('used', edges.input, (occupancy) =>
    c.add(occupancy, c.and(push, c.not(c.is(occupancy, size)))),
  );

  const ready = [c.not(c.is(used, size))];
  if (style === 'asynchronous') {
    const wait = c.register(`${name}.wait`, HOLD_OFF);
    c.drive(wait.next, c.mux(push, c.constant(HOLD_OFF), c.subtract(wait.signal, edges.input)));
    ready.push(c.is(wait.signal, 0));
  }
  // The FIFO's own flags follow from these in every reachable state; repeating them spares a proof that lemma.
  return {
    ...fifo,
    trdy: [c.and(...ready, ...fifo.trdy)],
    irdy: [c.and(c.not(c.is(readable, 0)), ...fifo.irdy)],
  };
}
