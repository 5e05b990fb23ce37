// The settings that bound when a source offers and when a sink is ready.
// The curves are those of Verbeek and van Vugt, "Estimating Worst-case Latency of on-chip Interconnects
// with Formal Simulation", section 3.
import * as z from 'zod';
import { integer } from './fields.ts';
import { SettingError, type Settings } from './settings.ts';

const MAX_DELAY = 10_000;
/** A service curve costs a register for each cycle of its delay. */
const MAX_SERVICE_DELAY = 256;
const MAX_PACKETS = 10_000;
const MAX_UNIT = 10_000;
const DEFAULT_CARRY = 8;

/** In any t cycles, at most `burst + rate * t` packets are released. */
export const arrivalSetting = z
  .strictObject({
    burst: z.number(),
    rate: z.number(),
    /** How many released packets can wait behind a blocked offer. */
    backlog: z.int().optional(),
  })
  .optional();

/** After at most `delay` cycles, packets are consumed at `rate` or faster. */
export const serviceSetting = z
  .strictObject({
    delay: integer,
    rate: z.number(),
    /** How many packets that it served early the sink can set against later ones. */
    credit: z.int().optional(),
  })
  .optional();

export const maxDelaySetting = integer.optional();

export type ArrivalSetting = NonNullable<z.output<typeof arrivalSetting>>;
export type ServiceSetting = NonNullable<z.output<typeof serviceSetting>>;

/** Amounts are whole numbers, of which `unit` make one packet. */
export interface Arrival {
  readonly unit: number;
  readonly burst: number;
  readonly rate: number;
  readonly backlog: number;
}

export interface Service {
  readonly unit: number;
  readonly delay: number;
  readonly rate: number;
  readonly credit: number;
}

export function buildArrival({ burst, rate, backlog }: ArrivalSetting, settings: Settings): Arrival {
  checkRate('arrival.rate', rate);
  if (burst < 0 || burst > MAX_PACKETS) {
    throw new SettingError('arrival.burst', `The burst must be from 0 to ${MAX_PACKETS}, not ${burst}.`);
  }
  const unit = unitFor('arrival', [burst, rate]);
  const scaled = { unit, burst: Math.round(burst * unit), rate: Math.round(rate * unit) };
  if (scaled.burst + scaled.rate < unit) {
    throw new SettingError('arrival.burst', 'No packet could ever be sent: burst plus rate must reach 1.');
  }
  const waiting = settings.integer('arrival.backlog', backlog ?? DEFAULT_CARRY, 0, MAX_PACKETS);
  return { ...scaled, backlog: waiting * unit };
}

export function buildService({ delay, rate, credit }: ServiceSetting, settings: Settings): Service {
  checkRate('service.rate', rate);
  const unit = unitFor('service.rate', [rate]);
  return {
    unit,
    delay: settings.integer('service.delay', delay, 0, MAX_SERVICE_DELAY),
    rate: Math.round(rate * unit),
    credit: settings.integer('service.credit', credit ?? DEFAULT_CARRY, 0, MAX_PACKETS) * unit,
  };
}

export function buildMaxDelay(cycles: string | number | undefined, settings: Settings): number | undefined {
  return cycles === undefined ? undefined : settings.integer('maxDelay', cycles, 0, MAX_DELAY);
}

function checkRate(setting: string, rate: number): void {
  if (rate >= 1 / MAX_UNIT && rate <= 1) return;
  throw new SettingError(setting, `The rate must be from ${1 / MAX_UNIT} to 1 packet a cycle, not ${rate}.`);
}

/** The least common denominator, so that the circuit counts exactly. */
function unitFor(setting: string, amounts: readonly number[]): number {
  for (let unit = 1; unit <= MAX_UNIT; unit++) {
    if (amounts.every((amount) => Math.abs(amount * unit - Math.round(amount * unit)) < 1e-7)) return unit;
  }
  throw new SettingError(setting, 'Use at most four decimal places.');
}
