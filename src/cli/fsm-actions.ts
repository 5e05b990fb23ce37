// Carries out the subcommands of `garland fsm`.
import type traceText from '../../workers/tasks/trace-text.ts';
import type writeTask from '../../workers/tasks/write.ts';
import { workbench } from '../../workers/workbench.ts';
import { type Diagram, nameOf } from '../document/diagram.ts';
import kiss2 from '../formats/kiss2/format.ts';
import { writeKiss2 } from '../formats/kiss2/write.ts';
import { outputFormat } from '../formats/save.ts';
import { InputError, within } from '../language/errors.ts';
import type { Answer } from '../machines/answers.ts';
import { type Block, type BlockRef, blocksOf, findBlock, withBlock } from '../machines/blocks.ts';
import { withDefinitions } from '../machines/unknown-functions.ts';
import type { Reply, Request } from '../machines/workbench.ts';
import type { Parameters } from '../netlist/names.ts';
import type { Trace } from '../simulation/trace.ts';
import {
  blockReport,
  equivalenceReport,
  gaveUpReport,
  type Report,
  replacementReport,
  stabilisationReport,
} from './fsm-report.ts';
import { labelOf, readNoting } from './input.ts';
import { writeOutput } from './output.ts';
import type { Session } from './session.ts';

interface Flags {
  readonly timeout: number;
  readonly param?: Parameters;
  readonly block?: string;
  readonly out?: string;
  readonly trace?: string;
}

export async function minimise(
  session: Session,
  file: string,
  flags: Flags & { inContext?: boolean; keep?: string[] },
): Promise<void> {
  const run = await Run.on(session, file, flags);
  const { ref, block } = run.block();
  const answer =
    flags.inContext || flags.keep
      ? await run.ask({ action: 'minimise-in-context', diagram: run.diagram, ref, keep: flags.keep })
      : await run.ask({ action: 'minimise', block });
  run.print(blockReport(answer, block.states.length, true));
  await run.writeBlock(flags.out, ref, resultOf(answer));
}

interface SynthesisFlags extends Flags {
  readonly goal?: string[];
  readonly spec?: string;
  readonly reply?: Record<string, string>;
  readonly maxStates: number;
  readonly mealy?: boolean;
  readonly withdraws?: boolean;
  readonly general?: string;
}

export async function synthesise(session: Session, file: string, flags: SynthesisFlags): Promise<void> {
  const { goal: goals, reply: replies, maxStates, mealy, withdraws, spec, general } = flags;
  if (general) outputFormat(general);
  const run = await Run.on(session, file, flags);
  const { diagram } = run;
  const { ref, block } = run.block();
  const isInside = blocksOf(diagram).some((other) => nameOf(other.block) === spec);
  const specification =
    spec === undefined
      ? spec
      : isInside
        ? run.block(spec).block
        : (await Run.on(session, spec, { timeout: flags.timeout })).block().block;
  const answer = await run.ask({
    action: 'synthesise',
    diagram,
    ref,
    goals,
    specification,
    replies,
    maxStates,
    mealy,
    withdraws,
  });
  run.print(blockReport(answer, block.states.length, false));
  await run.writeBlock(flags.out, ref, resultOf(answer));
  await run.writeBlock(general, ref, 'general' in answer ? answer.general : undefined);
}

export async function replaces(
  session: Session,
  newFile: string,
  oldFile: string,
  flags: Flags & { oldBlock?: string },
): Promise<void> {
  const run = await Run.on(session, newFile, flags);
  const newcomer = run.block().block;
  const original = (await Run.on(session, oldFile, flags)).block(flags.oldBlock).block;
  const answer = await run.ask({ action: 'replaces', newcomer, original });
  const sizes = { before: original.states.length, after: newcomer.states.length, minimal: null };
  run.print(answer.status === 'gave-up' ? gaveUpReport(answer) : replacementReport(answer), sizes);
}

export async function equivalent(
  session: Session,
  file: string,
  otherFile: string,
  flags: Flags & { box?: string[] },
): Promise<void> {
  const run = await Run.on(session, file, flags);
  const other = (await Run.on(session, otherFile, flags)).diagram;
  const answer = await run.ask({ action: 'equivalent', diagram: run.diagram, other, boxes: flags.box });
  run.print(answer.status === 'gave-up' ? gaveUpReport(answer) : equivalenceReport(answer));
  const difference = answer.status === 'different' ? answer : undefined;
  const defined = withDefinitions(run.diagram, difference?.definitions ?? []);
  await run.writeTrace(defined, difference?.trace);
  await run.write(flags.out, difference && defined);
}

export async function stabilises(
  session: Session,
  file: string,
  property: string,
  flags: Flags & { unfair?: boolean },
): Promise<void> {
  const run = await Run.on(session, file, flags);
  const answer = await run.ask({
    action: 'stabilises',
    diagram: run.diagram,
    property,
    unfair: flags.unfair,
  });
  run.print(answer.status === 'gave-up' ? gaveUpReport(answer) : stabilisationReport(answer));
  await run.writeTrace(run.diagram, answer.status === 'violated' ? answer.trace : undefined);
}

function resultOf(answer: Answer): Block | undefined {
  return answer.status === 'found' ? answer.block : undefined;
}

/** One subcommand's work on one file. */
class Run {
  private readonly start = performance.now();

  private constructor(
    private readonly session: Session,
    private readonly file: string,
    private readonly flags: Flags,
    readonly diagram: Diagram,
    private readonly placed: boolean,
  ) {}

  static async on(session: Session, file: string, flags: Flags): Promise<Run> {
    // A name that no format has is refused before the work, not after.
    if (flags.out) outputFormat(flags.out);
    const { diagram, placed } = await readNoting(session, file, flags.param);
    return new Run(session, file, flags, diagram, placed);
  }

  block(name = this.flags.block): ReturnType<typeof findBlock> {
    return within(labelOf(this.file), () => findBlock(this.diagram, name));
  }

  ask<R extends Request>(request: R): Promise<Reply<R>> {
    const { pool, progress } = this.session;
    return workbench(pool, { ...request, seconds: this.flags.timeout }, { onProgress: progress }).catch(
      (error) => {
        throw error instanceof InputError ? new InputError(`${labelOf(this.file)}: ${error.message}`) : error;
      },
    );
  }

  print({ outcome, fields, lines }: Report, more: object = {}): void {
    const seconds = Math.round(performance.now() - this.start) / 1000;
    this.session.result(
      { file: this.file, ...fields, ...more, message: lines[0], seconds },
      `${labelOf(this.file)}: ${lines.join('\n')}`,
    );
    this.session.conclude(outcome);
  }

  async writeBlock(name: string | undefined, ref: BlockRef, block: Block | undefined): Promise<void> {
    if (name && block && outputFormat(name).format === kiss2) await writeOutput(name, writeKiss2(block));
    else await this.write(name, block && withBlock(this.diagram, ref, block));
  }

  async write(name: string | undefined, diagram: Diagram | undefined): Promise<void> {
    if (!name) return;
    if (!diagram) this.session.note(`There is nothing to write, so ${name} was not written.`);
    else
      await writeOutput(
        name,
        await this.session.pool.run<typeof writeTask>('write', {
          diagram,
          placed: this.placed,
          name,
          switches: [],
        }),
      );
  }

  async writeTrace(diagram: Diagram, trace: Trace | undefined): Promise<void> {
    const name = this.flags.trace;
    if (!name) return;
    if (!trace) this.session.note(`There is no trace, so ${name} was not written.`);
    else
      await writeOutput(
        name,
        await this.session.pool.run<typeof traceText>('trace-text', { diagram, trace }),
      );
  }
}
