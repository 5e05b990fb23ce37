// `garland latency FILE`
import { latency } from '../../../workers/latency.ts';
import type traceTask from '../../../workers/tasks/latency-trace.ts';
import type { Diagram } from '../../document/diagram.ts';
import { type Answer, isExact, type Journey, type Staller } from '../../latency/answer.ts';
import {
  cyclesText,
  delaysText,
  explanation,
  headline,
  journeyText,
  overallStays,
} from '../../latency/wording.ts';
import type { Parameters } from '../../netlist/names.ts';
import type { CommandDefinition } from '../command.ts';
import { FILE_HELP, readNoting } from '../input.ts';
import { addJourneyOptions, assumptionsOf, type JourneyFlags, questionOf } from '../journey-options.ts';
import { jsonOption, paramOption, timeoutOption } from '../options.ts';
import { writeOutput } from '../output.ts';
import type { Session } from '../session.ts';

interface Flags extends JourneyFlags {
  readonly timeout: number;
  readonly param?: Parameters;
  readonly trace?: string;
}

const definition: CommandDefinition = {
  summary: 'bound the cycles that a packet takes from one channel to another',
  examples: [
    'garland example latency-a | garland latency -',
    'garland latency fabric.madl --from in --to out --arrival in=5,0.3 --service out=4,0.4',
  ],
  define(command, session): void {
    addJourneyOptions(command.argument('<FILE>', FILE_HELP))
      .addOption(timeoutOption(60, 'settle for the bounds found in S seconds'))
      .addOption(paramOption())
      .option('--trace <OUT>', "write the worst packet's trace")
      .addOption(jsonOption())
      .action((file: string, flags: Flags) => run(file, flags, session));
  },
};

export default definition;

async function run(file: string, flags: Flags, session: Session): Promise<void> {
  const start = performance.now();
  const { diagram } = await readNoting(session, file, flags.param);
  const question = questionOf(flags, diagram);
  const answer = await latency(
    session.pool,
    { diagram, question, assumptions: assumptionsOf(flags) },
    { timeout: flags.timeout, onProgress: session.progress },
  );
  const seconds = Math.round(performance.now() - start) / 1000;
  session.result(
    { ...fieldsOf(answer), seconds },
    [`${headline(answer)}, ${journeyText(question)}`, ...detailsOf(answer)].join('\n  '),
  );
  session.conclude(answer.unbounded ? 'violated' : answer.upper ? 'ok' : 'unknown');
  if (flags.trace) await writeEvidence(flags.trace, diagram, answer, flags, session);
}

function fieldsOf(answer: Answer): object {
  const { lower, upper, unbounded } = answer;
  return {
    lower: lower?.cycles ?? null,
    upper: upper?.cycles ?? null,
    unbounded: unbounded !== undefined,
    exact: isExact(answer),
    cause: unbounded?.cause ?? null,
    message: explanation(answer).join(' '),
    journey: overallStays((unbounded ?? lower)?.journey).map(({ part, cycles }) => ({
      part: part.name,
      cycles,
    })),
  };
}

function detailsOf(answer: Answer): string[] {
  const { lower, unbounded } = answer;
  const journey = (unbounded ?? lower)?.journey;
  const remedies = unbounded?.cause === 'stall' ? new Set(unbounded.stallers.map(remedyFor)) : [];
  return [...explanation(answer), ...remedies, ...(journey ? linesOf(journey, unbounded !== undefined) : [])];
}

function remedyFor({ kind, channel }: Staller): string {
  if (kind === 'merge') return 'To bound that, give --round-robin.';
  return `To bound that, give --delay ${channel}=D${kind === 'sink' ? `, --service ${channel}=D,R` : ''} or --eager.`;
}

function linesOf(journey: Journey, endless: boolean): string[] {
  const stays = overallStays(journey);
  const width = Math.max(0, ...stays.map(({ part }) => part.name.length));
  const ending = endless
    ? 'Until the trace ends, it spends:'
    : `It reaches "${journey.channels.at(-1)?.name}"${stays.length > 0 ? ' after:' : ' at once.'}`;
  return [
    `The packet is ${journey.colour}, and starts on "${journey.channels[0].name}" in cycle ${journey.start}. ${ending}`,
    ...stays.map(
      (stay) =>
        `  ${stay.part.name.padEnd(width)}  ${cyclesText(stay.cycles)}${stay.delays.length > 0 ? `, waiting ${delaysText(stay)}` : ''}`,
    ),
  ];
}

async function writeEvidence(
  path: string,
  diagram: Diagram,
  answer: Answer,
  flags: Flags,
  session: Session,
): Promise<void> {
  const trace = (answer.unbounded ?? answer.lower)?.trace;
  if (!trace) return session.note(`There is no trace, so ${path} was not written.`);
  const { text, fitsDrawing } = await session.pool.run<typeof traceTask>('latency-trace', {
    diagram,
    assumptions: assumptionsOf(flags),
    trace,
  });
  await writeOutput(path, text);
  if (!fitsDrawing)
    session.note(
      `note: The flags allow more than the file does, so ${path} replays only once they are set in the diagram.`,
    );
}
