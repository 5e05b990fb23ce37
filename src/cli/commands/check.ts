// `garland check FILE…`
import { check, DEFAULT_TIMEOUT } from '../../../workers/check.ts';
import type traceText from '../../../workers/tasks/trace-text.ts';
import type { CheckReport } from '../../deadlock/verdict.ts';
import type { Diagram } from '../../document/diagram.ts';
import { InputError } from '../../language/errors.ts';
import type { Parameters } from '../../netlist/names.ts';
import { evidenceTrace, fieldsOf, outcomeOf, proofScript, textOf } from '../check-report.ts';
import type { CommandDefinition } from '../command.ts';
import { blaming, FILE_HELP, labelOf, readNoting } from '../input.ts';
import { jsonOption, paramOption, timeoutOption } from '../options.ts';
import { writeOutput } from '../output.ts';
import type { Session } from '../session.ts';

interface Flags {
  readonly timeout: number;
  readonly param?: Parameters;
  readonly trace?: string;
  readonly proof?: string;
  readonly starvation?: boolean;
}

const definition: CommandDefinition = {
  summary: 'prove a fabric deadlock-free, or find a trace to its deadlock',
  examples: [
    'garland check fabric.xmas.json --trace deadlock.json',
    'garland check mesh.madl --param XDIM=8 --json',
  ],
  define(command, session): void {
    command
      .argument('<FILE...>', FILE_HELP)
      .addOption(timeoutOption(DEFAULT_TIMEOUT, 'give up on a file after S seconds'))
      .addOption(paramOption())
      .option('--trace <OUT>', 'write the trace of a deadlock, a failed assertion or starvation')
      .option('--proof <OUT>', "write the proofs' SMT-LIB obligations")
      .option('--starvation', 'search for starvation in all the time left, and count it as a violation')
      .addOption(jsonOption())
      .action(async (files: string[], flags: Flags) => {
        if (files.length > 1 && (flags.trace || flags.proof))
          throw new InputError('--trace and --proof take one FILE at a time.');
        for (const file of files) await checkFile(file, flags, session);
      });
  },
};

export default definition;

async function checkFile(file: string, flags: Flags, session: Session): Promise<void> {
  const start = performance.now();
  const elapsed = (): number => Math.round(performance.now() - start) / 1000;
  try {
    const { diagram } = await readNoting(session, file, flags.param);
    const report = await check(session.pool, diagram, {
      timeout: flags.timeout,
      obligations: flags.proof !== undefined,
      starvation: flags.starvation ? 'thorough' : 'brief',
      onProgress: session.progress,
    }).catch((error) => {
      throw blaming(file, error);
    });
    for (const warning of report.warnings) session.note(`${labelOf(file)}: warning: ${warning}`);
    const timed = { ...report, seconds: elapsed() };
    session.result({ file, ...fieldsOf(timed) }, `${labelOf(file)}: ${textOf(timed)}`);
    session.conclude(outcomeOf(report, flags.starvation === true));
    await writeEvidence(diagram, report, flags, session).catch((error) => session.fail(error));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    session.fail(error);
    if (session.json)
      session.result(
        { file, verdict: 'error', method: null, stuck: [], message: error.message, seconds: elapsed() },
        '',
      );
  }
}

async function writeEvidence(
  diagram: Diagram,
  report: CheckReport,
  flags: Flags,
  session: Session,
): Promise<void> {
  if (flags.trace) {
    const trace = evidenceTrace(report);
    if (!trace) session.note(`There is no trace, so ${flags.trace} was not written.`);
    else
      await writeOutput(
        flags.trace,
        await session.pool.run<typeof traceText>('trace-text', { diagram, trace }),
      );
  }
  if (flags.proof) {
    const script = proofScript(report);
    if (!script) session.note(`No proof has SMT-LIB obligations, so ${flags.proof} was not written.`);
    else await writeOutput(flags.proof, script);
  }
}
