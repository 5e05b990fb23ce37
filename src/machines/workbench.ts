// The workbench's actions, as the page and the command line ask for them.

import { checkNetlist } from '../deadlock/portfolio.ts';
import { type Diagram, nameOf } from '../document/diagram.ts';
import { InputError } from '../language/errors.ts';
import { netlistOf } from '../netlist/elaborate.ts';
import { inputsReadAtOnce } from '../primitives/controller.ts';
import type { Job } from '../solver/job.ts';
import type { Answer } from './answers.ts';
import { type Block, type BlockRef, blockAt, blockTable, withBlock, withTable } from './blocks.ts';
import { type Equivalence, equivalence } from './equivalence.ts';
import { fillIn } from './fill-in.ts';
import { minimiseInContext } from './in-context.ts';
import { DEFAULT_MAX_STATES, DEFAULT_SECONDS, type GaveUp, orGiveUp, timed } from './limits.ts';
import { confirmSame, mergeAlikeStates } from './merge-states.ts';
import { minimiseTable } from './minimise-table.ts';
import { type Replacement, replaces } from './replacement.ts';
import { type Stabilisation, stabilises } from './stabilisation.ts';
import { synthesise } from './synthesise.ts';
import { isDeterministic } from './tables.ts';

export type Request = { readonly seconds?: number } & (
  | { readonly action: 'minimise'; readonly block: Block }
  | ({ readonly action: 'minimise-in-context'; readonly keep?: readonly string[] } & InFabric)
  | ({ readonly action: 'synthesise' } & InFabric & Wishes)
  | { readonly action: 'replaces'; readonly newcomer: Block; readonly original: Block }
  | {
      readonly action: 'equivalent';
      readonly diagram: Diagram;
      readonly other: Diagram;
      readonly boxes?: readonly string[];
    }
  | {
      readonly action: 'stabilises';
      readonly diagram: Diagram;
      readonly property: string;
      readonly unfair?: boolean;
    }
);

interface InFabric {
  readonly diagram: Diagram;
  readonly ref: BlockRef;
}

/** A controller is synthesised from goals, and a state machine is filled in from a specification and `replies`. */
interface Wishes {
  /** In place of the controller's own. The result keeps them. */
  readonly goals?: readonly string[];
  readonly specification?: Block;
  readonly maxStates?: number;
  readonly mealy?: boolean;
  readonly withdraws?: boolean;
  readonly replies?: Readonly<Record<string, string>>;
}

interface Replies {
  minimise: Answer;
  'minimise-in-context': Answer;
  synthesise: Answer;
  replaces: Replacement;
  equivalent: Equivalence;
  stabilises: Stabilisation;
}

export type Reply<R extends Request = Request> = Replies[R['action']] | GaveUp;

/** For the deadlock check of the fabric with a new block in it. */
const SECONDS_TO_CHECK = 10;

/** Throws `InputError` on bad input. A limit that is reached is an answer. */
export function perform<R extends Request>(request: R, job: Job): Promise<Reply<R>> {
  return orGiveUp(() => dispatch(request, request.seconds ?? DEFAULT_SECONDS, job)) as Promise<Reply<R>>;
}

async function dispatch(request: Request, seconds: number, job: Job): Promise<Reply> {
  switch (request.action) {
    case 'minimise':
      return await minimise(request.block, seconds, job);
    case 'minimise-in-context':
      return await checked(
        request,
        await minimiseInContext(request.diagram, request.ref, request.keep, seconds, job),
        job,
      );
    case 'synthesise':
      return await checked(request, await create(request, seconds, job), job);
    case 'replaces':
      return await replaces(blockTable(request.newcomer), blockTable(request.original), timed(job, seconds));
    case 'equivalent':
      return await equivalence(request.diagram, request.other, request.boxes ?? [], timed(job, seconds));
    case 'stabilises':
      return await stabilises(
        request.diagram,
        { text: request.property, unfair: request.unfair, seconds },
        job,
      );
  }
}

async function minimise(block: Block, seconds: number, job: Job): Promise<Answer> {
  if (block.kind === 'machine') {
    const merged = mergeAlikeStates(block);
    await confirmSame(merged.block, block, job);
    const doubt = 'Only states whose transitions are written alike were merged.';
    return { status: 'found', block: merged.block, doubt: merged.minimal ? undefined : doubt };
  }
  const original = blockTable(block);
  const { table, doubt } = await minimiseTable(original, inputsReadAtOnce(block, original), seconds, job);
  const improves = table.states.length < block.states.length || !isDeterministic(original);
  return {
    status: 'found',
    block: improves ? withTable(block, table) : block,
    doubt,
  };
}

function create({ diagram, ref, ...wishes }: InFabric & Wishes, seconds: number, job: Job): Promise<Answer> {
  const block = blockAt(diagram, ref);
  const { goals, specification, maxStates = DEFAULT_MAX_STATES, mealy, withdraws, replies } = wishes;
  if (block.kind === 'controller') {
    if (replies) throw new InputError(`"${nameOf(block)}" is a controller, which sends no replies.`);
    const options = {
      specification: specification && blockTable(specification),
      maxStates,
      seconds,
      mealy,
      withdraws,
    };
    return synthesise(diagram, ref, { ...block, goals: [...(goals ?? block.goals)] }, options, job);
  }
  if (specification?.kind !== 'machine' || goals || mealy || withdraws)
    throw new InputError(
      `"${nameOf(block)}" is a state machine. It is filled in from a specification that is one too, not from goals.`,
    );
  return fillIn(diagram, ref, block, { specification, replies, maxStates, seconds }, job);
}

async function checked({ diagram, ref }: InFabric, answer: Answer, job: Job): Promise<Answer> {
  if (answer.status !== 'found') return answer;
  job.report({ message: 'Checking the fabric for deadlock' });
  const netlist = netlistOf(withBlock(diagram, ref, answer.block));
  const result = await orGiveUp(() => checkNetlist(netlist, timed(job, SECONDS_TO_CHECK)));
  return { ...answer, verdict: 'verdict' in result ? result.verdict : 'unknown' };
}
