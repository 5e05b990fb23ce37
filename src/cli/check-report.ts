// A check's report as text, as JSON fields, as an exit status and as files of evidence.
import type { AssertionResult, CheckReport, Proof, Verdict } from '../deadlock/verdict.ts';
import type { CheckResult } from '../library/results.ts';
import type { Trace } from '../simulation/trace.ts';
import type { Outcome } from './session.ts';

const MAX_LISTED = 12;

export function fieldsOf(report: CheckReport): CheckResult {
  const { starvation } = report;
  return {
    verdict: report.verdict,
    method: report.verdict === 'unknown' ? null : report.method,
    stuck: report.verdict === 'deadlock' ? report.stuck.map(({ name }) => name) : [],
    message: messageOf(report),
    seconds: report.seconds,
    story: report.verdict === 'deadlock' ? report.story.map(({ text }) => text) : [],
    invariants: report.verdict === 'deadlock-free' ? report.proof.invariants.map(({ text }) => text) : [],
    candidate: report.verdict === 'unknown' ? (report.candidate ?? []).map(({ name }) => name) : [],
    assertions: report.assertions.map(({ channel, claim, status }) => ({
      channel: channel.name,
      claim,
      status,
    })),
    starvation: starvation.status,
    starved: starvation.status === 'found' ? [starvation.channel.name] : [],
  };
}

export function textOf(report: CheckReport): string {
  const { starvation } = report;
  const method = report.verdict === 'unknown' ? '' : `${report.method}, `;
  const lines = [
    messageOf(report),
    ...abridged(detailsOf(report)).map((line) => `  ${line}`),
    ...report.assertions.map(assertionLine),
  ];
  if (starvation.status === 'found') {
    const { cycles, loopStart = 0 } = starvation.trace;
    lines.push(
      `Starvation: "${starvation.channel.name}" can wait for ever, in a fair loop of ${counted(cycles.length - loopStart)}.`,
    );
  }
  return [`${report.verdict} (${method}${report.seconds.toFixed(2)} s)`, ...lines].join('\n  ');
}

export function outcomeOf(
  { verdict, assertions, starvation }: CheckReport,
  countsStarvation: boolean,
): Outcome {
  const statuses = [
    verdict,
    ...assertions.map(({ status }) => status),
    ...(countsStarvation ? [starvation.status] : []),
  ];
  if (statuses.some((status) => status === 'deadlock' || status === 'violated' || status === 'found'))
    return 'violated';
  return statuses.includes('unknown') ? 'unknown' : 'ok';
}

/** The trace of the gravest finding. */
export function evidenceTrace(report: CheckReport): Trace | undefined {
  return [report, ...report.assertions, report.starvation].find((finding) => 'trace' in finding)?.trace;
}

/** One script, to which a solver must answer `unsat` once for each obligation. */
export function proofScript(report: CheckReport): string {
  const proofs: Proof[] = [report, ...report.assertions].flatMap((finding) =>
    'proof' in finding ? [finding.proof] : [],
  );
  const comment = (text: string): string => `; ${text.replace(/[^ -~]/g, '?')}`;
  const scripts = proofs.flatMap(({ obligations }) =>
    obligations.map(({ claim, script }) => `${comment(claim)}\n${script}`),
  );
  return scripts.join('(reset)\n');
}

function messageOf(verdict: Verdict): string {
  if (verdict.verdict === 'unknown') return verdict.reason;
  if (verdict.verdict === 'deadlock-free') return verdict.proof.summary;
  const names = abridged(verdict.stuck.map(({ name }) => `"${name}"`)).join(', ');
  return `After ${counted(verdict.trace.cycles.length)}, no packet ever moves again on ${names}.`;
}

function detailsOf(verdict: Verdict): string[] {
  if (verdict.verdict === 'unknown')
    return (verdict.candidate ?? []).map(({ name }) => `possibly stuck, possibly unreachable: "${name}"`);
  return (verdict.verdict === 'deadlock' ? verdict.story : verdict.proof.invariants).map(({ text }) => text);
}

function assertionLine(result: AssertionResult): string {
  const subject = `"${result.channel.name}" ${result.claim}`;
  if (result.status === 'violated') return `${subject}: violated in cycle ${result.trace.cycles.length - 1}`;
  return `${subject}: ${result.status === 'proved' ? 'proved' : `unknown. ${result.reason}`}`;
}

function abridged(items: readonly string[]): readonly string[] {
  return items.length > MAX_LISTED
    ? [...items.slice(0, MAX_LISTED), `and ${items.length - MAX_LISTED} more`]
    : items;
}

function counted(cycles: number): string {
  return `${cycles} ${cycles === 1 ? 'cycle' : 'cycles'}`;
}
