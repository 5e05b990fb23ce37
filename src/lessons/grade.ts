// Grades an answer. It passes only if every requirement is established.
import type { Job } from '../solver/job.ts';
import { claimsOf, diagramClaims, networkClaims } from './claims.ts';
import { DiagramJudge } from './diagram-judge.ts';
import { NetworkJudge } from './network-judge.ts';
import { type Finding, failed, type Grade, gradeOf } from './requirement.ts';
import { type Answer, isNetwork, isNetworkTask, type Task } from './task.ts';

type Question = () => Finding | Promise<Finding>;

/** Throws `InputError` only if the task itself is at fault. */
export async function grade(
  { task, answer }: { task: Task; answer: Answer },
  job: Job<Grade>,
): Promise<Grade> {
  const claims = claimsOf(task);
  const findings: Finding[] = [];
  for (const question of questionsOf(task, answer, { ...job, report: () => {} })) {
    job.report({
      message: claims[findings.length],
      fraction: findings.length / claims.length,
      partial: gradeOf(claims, findings),
    });
    findings.push(await question());
    // The other requirements speak of parts that the first one finds.
    if (findings[0].status !== 'met') break;
  }
  return gradeOf(claims, findings);
}

function questionsOf(task: Task, answer: Answer, job: Job): Question[] {
  if (isNetworkTask(task)) {
    if (!isNetwork(answer)) return [() => failed('The answer must be a network, and this is a diagram.')];
    const judge = new NetworkJudge(task, answer, job);
    return [...networkClaims(task).keys()].map((aim) => () => judge[aim]());
  }
  if (isNetwork(answer)) return [() => failed('The answer must be a diagram, and this is a network.')];
  const judge = new DiagramJudge(task, answer, job);
  return [...diagramClaims(task).keys()].map((aim) => () => judge[aim]());
}
