// Answers the page's questions about its run. The page owns the plan, and the timeline here is only a cache of it.
import type { Diagram } from '../../src/document/diagram.ts';
import type { Steering } from '../../src/simulation/steering.ts';
import type { Job } from '../../src/solver/job.ts';
import { type RunSettings, Timeline } from '../timeline.ts';

export type Question = 'moment' | 'waves' | 'report' | 'file' | 'trace';
export type InputOf<Q extends Question> = Parameters<Timeline[Q]>[0];
export type AnswerOf<Q extends Question> = Awaited<ReturnType<Timeline[Q]>>;

export interface Plan {
  /** It changes with the diagram or the settings, and not with the steering. */
  readonly edition: number;
  readonly diagram: Diagram;
  readonly settings: RunSettings;
  readonly steering: Steering;
}

export interface Request {
  /** It changes with the plan, which is large and so is sent only when this worker lacks it. */
  readonly revision: number;
  readonly plan?: Plan;
  readonly question: Question;
  readonly input: unknown;
}

let kept: { revision: number; edition: number; timeline: Timeline } | undefined;

/** There is no answer if the plan is needed. */
export default async function run({ revision, plan, question, input }: Request, job: Job): Promise<unknown> {
  if (plan) {
    const timeline =
      kept?.edition === plan.edition ? kept.timeline : new Timeline(plan.diagram, plan.settings);
    timeline.steer(plan.steering);
    kept = { revision, edition: plan.edition, timeline };
  }
  return kept?.revision === revision ? await kept.timeline[question](input as never, job) : undefined;
}
