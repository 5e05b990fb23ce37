// The sink: it may become ready in any cycle, then stays ready until a transfer.
import * as z from 'zod';
import { FALSE, type Signal, TRUE } from '../circuit/circuit.ts';
import { buildMaxDelay, buildService, maxDelaySetting, type Service, serviceSetting } from './curves.ts';
import { eagerness, placement } from './fields.ts';
import { overdue, owed } from './pacing.ts';
import type { Behaviour, Eagerness, Lowered, Primitive, Site } from './primitive.ts';
import { buildTraffic, sinkTraffic } from './traffic.ts';

const schema = z.strictObject({
  kind: z.literal('sink'),
  ...placement,
  mode: eagerness,
  traffic: sinkTraffic,
  service: serviceSetting,
  /** It keeps a packet waiting for at most this many cycles. */
  maxDelay: maxDelaySetting,
});

interface Timing {
  readonly mode: Eagerness;
  readonly service?: Service;
  readonly maxDelay?: number;
}

export const sink: Primitive<typeof schema> = {
  title: 'Sink',
  help: 'Consumes packets. A fair sink may stall, but not for ever.',
  schema,
  ports: () => ({ inputs: ['i'], outputs: [] }),
  build({ mode, traffic, ...part }, settings): Behaviour {
    const service = part.service && buildService(part.service, settings);
    const timing = { mode, service, maxDelay: buildMaxDelay(part.maxDelay, settings) };
    return {
      role: 'sink',
      mode,
      traffic: buildTraffic(traffic, settings),
      delayed: hasDeadline(timing),
      lower: (site) => lower(site, timing),
    };
  },
};

function hasDeadline({ mode, service, maxDelay }: Timing): boolean {
  return mode === 'fair' && (service !== undefined || maxDelay !== undefined);
}

function lower(site: Site, timing: Timing): Lowered {
  const { c, name, label, inputs } = site;
  if (timing.mode !== 'fair') {
    const trdy = timing.mode === 'eager' ? TRUE : FALSE;
    return { trdy: [trdy], irdy: [], data: [], held: trdy };
  }
  const held = c.register(`${name}.held`);
  const { waiting, due, ...probes } = hasDeadline(timing)
    ? deadline(site, timing)
    : { waiting: TRUE, due: FALSE };
  const willing = c.choice(label('ready'), 2, c.and(c.not(held.signal), waiting, c.not(due)));
  const trdy = c.or(held.signal, c.and(waiting, c.or(due, willing)));
  c.drive(held.next, c.and(trdy, c.not(inputs[0].irdy)));
  return { trdy: [trdy], irdy: [], data: [], held: held.signal, ...probes };
}

/** Such a sink decides only while a packet waits, so that each packet draws a delay of its own. */
function deadline(
  site: Site,
  { service, maxDelay }: Timing,
): { waiting: Signal; due: Signal; saturated?: Signal } {
  const demand = site.demand();
  const { waiting } = demand;
  const late = maxDelay === undefined ? FALSE : overdue(site, maxDelay, waiting, site.inputs[0].trdy);
  const curve = service ? owed(site, service, demand) : { due: FALSE };
  return { ...curve, waiting, due: site.c.or(late, curve.due) };
}
