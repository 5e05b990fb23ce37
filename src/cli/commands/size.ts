// `garland size FILE`
import { check } from '../../../workers/check.ts';
import { repair, size } from '../../../workers/latency.ts';
import type writeTask from '../../../workers/tasks/write.ts';
import type { Diagram } from '../../document/diagram.ts';
import { outputFormat } from '../../formats/save.ts';
import { InputError } from '../../language/errors.ts';
import { turned } from '../../latency/dials.ts';
import type { Sizing } from '../../latency/sizing.ts';
import { sizingText } from '../../latency/wording.ts';
import type { Parameters } from '../../netlist/names.ts';
import type { CommandDefinition } from '../command.ts';
import { FILE_HELP, readNoting } from '../input.ts';
import { addJourneyOptions, assumptionsOf, type JourneyFlags, questionOf } from '../journey-options.ts';
import { jsonOption, paramOption, timeoutOption, wholeNumber } from '../options.ts';
import { writeOutput } from '../output.ts';
import type { Session } from '../session.ts';

interface Flags extends JourneyFlags {
  readonly maxLatency?: number;
  readonly repair?: boolean;
  readonly out?: string;
  readonly timeout: number;
  readonly param?: Parameters;
}

const definition: CommandDefinition = {
  summary: 'find the smallest queues that keep a fabric deadlock-free, or repair a deadlock',
  examples: [
    'garland size fabric.xmas.json --out small.xmas.json',
    'garland size fabric.xmas.json --max-latency 12 --from in --to out',
    'garland example two-agents-deadlock | garland size - --repair',
  ],
  define(command, session): void {
    command
      .argument('<FILE>', FILE_HELP)
      .option('--max-latency <N>', 'also keep the journey within N cycles', wholeNumber(0));
    addJourneyOptions(command)
      .option('--out <OUT>', 'write the diagram with the new sizes')
      .option('--repair', 'instead, list single changes that end a deadlock')
      .addOption(timeoutOption(120, 'settle for what is found in S seconds'))
      .addOption(paramOption())
      .addOption(jsonOption())
      .action(async (file: string, flags: Flags) => {
        refuseIdleFlags(flags);
        const { diagram } = await readNoting(session, file, flags.param);
        await (flags.repair ? listRepairs : findSizes)(diagram, flags, session);
      });
  },
};

export default definition;

function refuseIdleFlags(flags: Flags): void {
  const { from, to, colour, maxLatency, out } = flags;
  if (flags.repair && (maxLatency !== undefined || out))
    throw new InputError('--repair takes neither --max-latency nor --out.');
  if (
    maxLatency === undefined &&
    [from, to, colour, ...Object.values(assumptionsOf(flags))].some((given) => given !== undefined)
  )
    throw new InputError('A journey and its assumptions only apply with --max-latency.');
  if (out) outputFormat(out);
}

async function findSizes(diagram: Diagram, flags: Flags, session: Session): Promise<void> {
  const { maxLatency: cycles, timeout, out } = flags;
  const limit =
    cycles === undefined
      ? undefined
      : { cycles, question: questionOf(flags, diagram), assumptions: assumptionsOf(flags) };
  const sizing = await size(session.pool, { diagram, limit }, { timeout, onProgress: session.progress });
  session.result(fieldsOf(sizing), textOf(sizing));
  if (!sizing.found) return session.conclude(sizing.decided ? 'violated' : 'unknown');
  if (sizing.minimality === 'unproved') session.conclude('unknown');
  if (!out) return;
  const input = { diagram: turned(diagram, sizing.turns), name: out, switches: [] };
  await writeOutput(out, await session.pool.run<typeof writeTask>('write', input));
}

function fieldsOf(sizing: Sizing): object {
  const message = sizingText(sizing).join(' ');
  if (!sizing.found) return { sizes: null, minimal: false, sense: null, message };
  const minimal = sizing.minimality !== 'unproved';
  const sizes = Object.fromEntries(sizing.queues.map(({ name, after }) => [name, after]));
  return { sizes, minimal, sense: minimal ? sizing.minimality : null, message };
}

function textOf(sizing: Sizing): string {
  const queues = sizing.found ? sizing.queues : [];
  const width = queues.reduce((widest, { name }) => Math.max(widest, name.length), 0);
  const rows = queues.map(
    ({ name, before, after }) =>
      `  ${name.padEnd(width)}  ${after}${after === before ? '' : ` (was ${before})`}`,
  );
  return [...sizingText(sizing), ...rows].join('\n');
}

async function listRepairs(diagram: Diagram, { timeout }: Flags, session: Session): Promise<void> {
  const report = await check(session.pool, diagram, { timeout, onProgress: session.progress });
  if (report.verdict !== 'deadlock') {
    session.conclude(report.verdict === 'unknown' ? 'unknown' : 'ok');
    return session.result(
      { verdict: report.verdict, repairs: [] },
      `The verdict is ${report.verdict}, so there is no deadlock to repair.`,
    );
  }
  const options = { timeout: timeout - report.seconds, onProgress: session.progress };
  const repairs = (await repair(session.pool, { diagram, dead: report.dead }, options)).map(
    ({ text }) => text,
  );
  const heading =
    repairs.length > 0
      ? 'After any one of these changes it is proved free:'
      : 'No small change was proved to end that.';
  session.result(
    { verdict: report.verdict, repairs },
    [`The fabric deadlocks. ${heading}`, ...repairs].join('\n  '),
  );
  session.conclude('violated');
}
