// What the user has asked of a sweep, and the task that runs it on every core.
import { create } from 'zustand';
import { pool } from '../../../../workers/browser-pool.ts';
import { sweep } from '../../../../workers/sweep.ts';
import type { Diagram } from '../../../document/diagram.ts';
import { withParameters } from '../../../formats/parameters.ts';
import { InputError } from '../../../language/errors.ts';
import { parseIntegers, parseLoads } from '../../../simulation/ranges.ts';
import { pointsOf, type Result, runsOf, type SweepPlan } from '../../../simulation/sweep.ts';
import { onModelChange, useDocument } from '../../state/document.ts';
import { createTask } from '../../state/task.ts';

export interface SweepForm {
  readonly loads: string;
  /** By name. Those left empty keep the diagram's value. */
  readonly parameters: Readonly<Record<string, string>>;
  readonly seeds: number;
  readonly cycles: number;
  readonly eager: boolean;
  /** A channel's name, or empty for every sink. */
  readonly to: string;
}

export const useForm = create<SweepForm>(() => ({
  loads: '0.1:1:0.1',
  parameters: {},
  seeds: 5,
  cycles: 10_000,
  eager: false,
  to: '',
}));

export const sweeping = createTask<readonly Result[], readonly Result[]>();

export function startSweep(): Promise<unknown> {
  const { model } = useDocument.getState();
  return sweeping.start(async (options) => {
    const plan = planOf(useForm.getState(), model);
    return await sweep(pool, runsOf(pointsOf(plan), plan.seeds), plan, {
      ...options,
      threads: navigator.hardwareConcurrency || 2,
      diagramFor: async (parameters) => withParameters(model, parameters),
    });
  });
}

function planOf({ loads, parameters, to, ...rest }: SweepForm, { sheets: [top] }: Diagram): SweepPlan {
  const varied = Object.entries(parameters).filter(
    ([name, text]) => text.trim() && top.parameters.some((known) => known.name === name),
  );
  return {
    ...rest,
    warmup: Math.ceil(rest.cycles / 10),
    to: to.trim() || undefined,
    loads: loads.trim() ? inField('Load', loads, parseLoads) : [],
    parameters: Object.fromEntries(varied.map(([name, text]) => [name, inField(name, text, parseIntegers)])),
  };
}

function inField(label: string, text: string, parse: (text: string) => number[]): number[] {
  try {
    return parse(text);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${label}: ${error.message}`) : error;
  }
}

onModelChange((cause) => cause === 'open' && useForm.setState({ parameters: {}, to: '' }));
