// Puts questions to the worker that keeps the run, one at a time, so that one worker serves them all.
import { useEffect, useState } from 'react';
import { pool } from '../../../../workers/browser-pool.ts';
import type runTask from '../../../../workers/tasks/run.ts';
import type { AnswerOf, InputOf, Plan, Question } from '../../../../workers/tasks/run.ts';
import { messageOf } from '../../../language/errors.ts';
import { toast } from '../../components/toast.tsx';
import { onModelChange, useDocument } from '../../state/document.ts';
import { branchOf, useRun } from './store.ts';

let latest: { readonly revision: number; readonly plan: Plan } | undefined;
let revisions = 0;
let queue: Promise<unknown> = Promise.resolve();
let stopping = new AbortController();

function currentPlan(): NonNullable<typeof latest> {
  const diagram = useDocument.getState().model;
  const { settings } = useRun.getState();
  const { steering } = branchOf();
  const same = latest?.plan.diagram === diagram && latest.plan.settings === settings;
  if (latest && same && latest.plan.steering === steering) return latest;
  const revision = ++revisions;
  const edition = latest && same ? latest.plan.edition : revision;
  latest = { revision, plan: { edition, diagram, settings, steering } };
  return latest;
}

/** There is no answer if it is no longer `wanted` when its turn comes, or if the plan changes meanwhile. */
export function ask<Q extends Question>(
  question: Q,
  input: InputOf<Q>,
  wanted = (): boolean => true,
): Promise<AnswerOf<Q> | undefined> {
  const { signal } = stopping;
  const answer = queue.then(async () => {
    if (signal.aborted || !wanted()) return undefined;
    const { revision, plan } = currentPlan();
    const send = (withPlan?: Plan): Promise<unknown> =>
      pool.run<typeof runTask>('run', { revision, plan: withPlan, question, input }, { signal });
    const reply = (await send()) ?? (await send(plan));
    return currentPlan().revision === revision ? (reply as AnswerOf<Q>) : undefined;
  });
  queue = answer.catch(() => {});
  return answer.catch((error) => {
    if (signal.aborted) return undefined;
    throw error;
  });
}

/** Drops all questions that are not answered yet, and whatever the worker has found out. */
export function hangUp(): void {
  stopping.abort();
  stopping = new AbortController();
  latest = undefined;
}

/** The latest answer about the current run. It asks again when the input changes, and while `isPartial`. */
export function useAnswer<Q extends Question>(
  question: Q,
  input: InputOf<Q> | undefined,
  isPartial?: (answer: AnswerOf<Q>, input: InputOf<Q>) => boolean,
): { input: InputOf<Q>; answer: AnswerOf<Q> } | undefined {
  const [known, setKnown] = useState<{ input: InputOf<Q>; answer: AnswerOf<Q> }>();
  const steering = useRun((run) => branchOf(run).steering);
  const text = JSON.stringify(input);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the answer also depends on the steering.
  useEffect(() => {
    let wanted = text !== undefined;
    const refresh = async (asked: InputOf<Q>): Promise<void> => {
      const answer = await ask(question, asked, () => wanted);
      if (answer === undefined || !useRun.getState().moment) return;
      setKnown({ input: asked, answer });
      if (isPartial?.(answer, asked)) await refresh(asked);
    };
    if (wanted) refresh(JSON.parse(text)).catch((error) => toast(messageOf(error), 'error'));
    else setKnown(undefined);
    return () => {
      wanted = false;
    };
  }, [question, text, steering, isPartial]);
  return text === undefined ? undefined : known;
}

onModelChange(hangUp);
