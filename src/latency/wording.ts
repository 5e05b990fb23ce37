// Puts an answer into words, for the page and the command line alike.
import type { Question } from '../document/diagram.ts';
import {
  type Answer,
  type Ceiling,
  isExact,
  type Journey,
  type Staller,
  type Stay,
  tally,
  type Unbounded,
} from './answer.ts';
import type { Minimality, Sizing } from './sizing.ts';

export function cyclesText(count: number): string {
  return `${count} ${count === 1 ? 'cycle' : 'cycles'}`;
}

export function headline(answer: Answer): string {
  const { lower, upper, unbounded } = answer;
  if (unbounded) return `Unbounded: ${unbounded.cause}`;
  if (!upper) return lower ? `Worst seen: ${cyclesText(lower.cycles)}` : 'No packet was seen to arrive';
  if (!lower) return `At most ${cyclesText(upper.cycles)}`;
  return isExact(answer)
    ? `Exact: ${cyclesText(upper.cycles)}`
    : `From ${lower.cycles} to ${upper.cycles} cycles`;
}

/** The evidence, a sentence at a time. */
export function explanation({ lower, upper, unbounded }: Answer): string[] {
  if (unbounded) return causeText(unbounded);
  const witnessed = lower
    ? [`A packet takes ${cyclesText(lower.cycles)} in a trace found by ${lower.method}.`]
    : [];
  return [...witnessed, ...(upper ? proofText(upper) : ['No upper bound is proved.'])];
}

function proofText({ cycles, argument, saturated }: Ceiling): string[] {
  const names = new Intl.ListFormat('en-GB').format(saturated.map((name) => `"${name}"`));
  const limits = names ? [`The bound may depend on the backlog or credit allowed to ${names}.`] : [];
  return [`None takes more than ${cycles}: ${argument}.`, ...limits];
}

const STALLS: Readonly<Record<Staller['kind'], string>> = {
  sink: 'may stall for any length of time',
  source: 'may stay silent for any length of time',
  merge: 'is only fair, so it may put off an input for any length of time',
};

function causeText(unbounded: Unbounded): string[] {
  const where = `"${unbounded.journey.stays.at(-1)?.part.name}"`;
  switch (unbounded.cause) {
    case 'deadlock':
      return [`A packet can get stuck in ${where}, and no continuation moves it.`];
    case 'starvation':
      return ['A packet can stay on its way for ever, although every source, sink and merge is fair.'];
    case 'stall':
      return unbounded.stallers.map(({ kind, name }) => `The ${kind} "${name}" ${STALLS[kind]}.`);
  }
}

export function delaysText({ delays }: Stay): string {
  return delays.map(({ cycles, reason }) => `${cycles} for ${reason}`).join(', ');
}

const MINIMALITY: Readonly<Record<Minimality, string>> = {
  total: 'Every sizing with fewer slots in all was shown to fail.',
  each: 'Lowering any one size, by any amount, was shown to fail. Fewer slots in all may still be possible.',
  unproved: 'These sizes are proved to work, but not to be minimal.',
};

export function sizingText(sizing: Sizing): string[] {
  if (!sizing.found) {
    const verdict = sizing.decided
      ? 'None of the sizings that were tried works.'
      : 'No sizing was proved to work.';
    return [verdict, `As drawn: ${sizing.reason}`];
  }
  const [before, after] = (['before', 'after'] as const).map((side) =>
    sizing.queues.reduce((sum, queue) => sum + queue[side], 0),
  );
  return [
    `${after} ${after === 1 ? 'slot' : 'slots'} in all${after === before ? '' : `, instead of ${before}`}.`,
    MINIMALITY[sizing.minimality],
    ...(sizing.tied ? ['Queues that share a subcircuit or its parameter were sized together.'] : []),
  ];
}

export function journeyText({ from, to, colour }: Question): string {
  const start = from === undefined ? 'a source' : `"${from}"`;
  return `from ${start}${colour === undefined ? '' : ` as ${colour}`} to ${to === undefined ? 'a sink' : `"${to}"`}`;
}

/** One stay for each part, since a packet that starves may come back to it any number of times. */
export function overallStays(journey: Journey | undefined): Stay[] {
  const stays = new Map<string, Stay>();
  for (const stay of journey?.stays ?? []) {
    const earlier = stays.get(stay.part.name);
    const delays = tally([...(earlier?.delays ?? []), ...stay.delays]);
    stays.set(stay.part.name, earlier ? { ...earlier, cycles: earlier.cycles + stay.cycles, delays } : stay);
  }
  return [...stays.values()];
}
