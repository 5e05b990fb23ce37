// The traffic that a simulation puts on a source or a sink. It never restricts a check.
import * as z from 'zod';
import type { Value } from '../language/values.ts';
import { expression, integer } from './fields.ts';
import { SettingError, type Settings } from './settings.ts';

const LAST_CYCLE = 2 ** 30;
const MAX_STEPS = 100_000;

const timing = {
  /** The chance that it starts an offer, or becomes ready, in a cycle in which it is free to. */
  probability: z.number().min(0).max(1).optional(),
  /** It acts once in so many cycles. With a script, the script repeats after so many. */
  period: integer.optional(),
};

export const sinkTraffic = z
  .strictObject({
    ...timing,
    /** The cycles in which it becomes ready. */
    script: z
      .array(z.strictObject({ cycle: integer }))
      .max(MAX_STEPS)
      .optional(),
  })
  .optional();

export const sourceTraffic = z
  .strictObject({
    ...timing,
    /** The cycles in which packets are due, and if given their colours. */
    script: z
      .array(z.strictObject({ cycle: integer, value: expression.optional() }))
      .max(MAX_STEPS)
      .optional(),
    /** A colour weighs as much as the first condition on `p` that it meets says, or else 1. */
    weights: z.array(z.strictObject({ when: expression, weight: z.number().min(0).max(1e9) })).optional(),
  })
  .optional();

type TrafficSetting = NonNullable<z.output<typeof sourceTraffic>>;

export interface ScriptStep {
  readonly cycle: number;
  readonly value?: Value;
}

export interface Schedule {
  /** In order of their cycles. */
  readonly steps: readonly ScriptStep[];
  readonly period?: number;
}

export interface Traffic {
  readonly probability?: number;
  readonly schedule?: Schedule;
  weight?(value: Value): number;
}

export function buildTraffic(setting: TrafficSetting | undefined, settings: Settings): Traffic | undefined {
  if (!setting) return undefined;
  const schedule = buildSchedule(setting, settings);
  if (schedule && setting.probability !== undefined)
    throw new SettingError('traffic.probability', 'Give either a probability, or a period or script.');
  const rules = (setting.weights ?? []).map(({ when, weight }, index) => ({
    holds: settings.condition(`traffic.weights.${index}.when`, when, ['p']),
    weight,
  }));
  const weight = (value: Value): number => rules.find((rule) => rule.holds([value]))?.weight ?? 1;
  return { probability: setting.probability, schedule, weight: rules.length > 0 ? weight : undefined };
}

function buildSchedule(setting: TrafficSetting, settings: Settings): Schedule | undefined {
  const period =
    setting.period === undefined
      ? undefined
      : settings.integer('traffic.period', setting.period, 1, LAST_CYCLE);
  if (!setting.script?.length) return period === undefined ? undefined : { steps: [{ cycle: 0 }], period };
  const steps = setting.script.map(({ cycle, value }, index) => ({
    cycle: settings.integer(`traffic.script.${index}.cycle`, cycle, 0, (period ?? LAST_CYCLE) - 1),
    value: value === undefined ? undefined : settings.expression(`traffic.script.${index}.value`, value)([]),
  }));
  return { steps: steps.sort((a, b) => a.cycle - b.cycle), period };
}
