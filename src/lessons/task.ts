// The task document: a text, a diagram or network to start from, and what an answer must achieve.
import * as z from 'zod';
import type { Diagram } from '../document/diagram.ts';
import { requireFormat, restore, validate } from '../document/restore.ts';
import { InputError, within } from '../language/errors.ts';
import { id, name } from '../primitives/fields.ts';
import { NETWORK_FORMAT, type Network, restoreNetwork } from '../routing/network.ts';

const TASK_FORMAT = 'garland-task';
const VERSION = 1;

const ids = z.array(id).max(1000).default([]);
const share = z.number().min(0).max(1);

/** Parts are named by their ids on the top sheet. Freedom from deadlock is always asked for. */
const diagramGoals = z.strictObject({
  /** Parts that must stay as they are and keep their traffic, as every source and sink must. */
  keep: ids,
  /** Parts that must stay and keep their traffic, but whose settings may change. */
  adjust: ids,
  /** The most slots that all queues may have together. */
  slots: z.int().min(0).optional(),
  /** Packets a cycle that a part must take in when sources and sinks are eager. */
  throughput: z.strictObject({ part: id, rate: share }).optional(),
  /** A part that must take every packet at once. */
  neverBlocks: id.optional(),
  /** A source that must keep sending while a sink stalls for ever. */
  isolation: z.strictObject({ source: id, sink: id }).optional(),
});

/** Only the routing function may change. */
const networkGoals = z.strictObject({
  /** Every hop must get closer to the destination. */
  shortest: z.boolean().default(false),
  /** The share of pairs of nodes that must have a choice of first link. */
  choice: share.optional(),
});

const frame = z.strictObject({
  format: z.literal(TASK_FORMAT),
  version: z.literal(VERSION),
  title: name,
  /** Paragraphs with a blank line between them. `Backticks` mark code. */
  text: z.string().max(20_000).default(''),
  hint: z.string().max(20_000).optional(),
  start: z.unknown(),
  goals: z.unknown().optional(),
});

export type DiagramGoals = z.output<typeof diagramGoals>;
export type NetworkGoals = z.output<typeof networkGoals>;
type Heading = Omit<z.output<typeof frame>, 'start' | 'goals'>;
export type DiagramTask = Heading & { readonly start: Diagram; readonly goals: DiagramGoals };
export type NetworkTask = Heading & { readonly start: Network; readonly goals: NetworkGoals };
export type Task = DiagramTask | NetworkTask;
export type Answer = Task['start'];

export type TaskInput = Pick<Heading, 'title' | 'text' | 'hint'> &
  (
    | { start: Diagram; goals?: z.input<typeof diagramGoals> }
    | { start: Network; goals?: z.input<typeof networkGoals> }
  );

export function createTask(input: TaskInput): Task {
  return restoreTask({ format: TASK_FORMAT, version: VERSION, ...input });
}

/** Validates parsed JSON from a file, a link or browser storage. */
export function restoreTask(data: unknown): Task {
  requireFormat(data, 'task', TASK_FORMAT, VERSION);
  const { start, goals = {}, ...heading } = validate(frame, data);
  if (isNetwork(start)) {
    return {
      ...heading,
      start: within('start', () => restoreNetwork(start)),
      ...validate(z.object({ goals: networkGoals }), { goals }),
    };
  }
  const task = {
    ...heading,
    start: within('start', () => restore(start)),
    ...validate(z.object({ goals: diagramGoals }), { goals }),
  };
  checkReferences(task);
  return task;
}

export function isNetwork(answer: unknown): answer is Network {
  return (answer as { format?: unknown } | undefined)?.format === NETWORK_FORMAT;
}

export function isNetworkTask(task: Task): task is NetworkTask {
  return isNetwork(task.start);
}

/** The parts that the goals name, all of which must stay. */
export function namedParts({ keep, adjust, throughput, neverBlocks, isolation }: DiagramGoals): string[] {
  return [...keep, ...adjust, throughput?.part, neverBlocks, isolation?.source, isolation?.sink].flatMap(
    (part) => part ?? [],
  );
}

function checkReferences({ start, goals }: DiagramTask): void {
  const kinds = new Map(start.sheets[0].parts.map((part) => [part.id, part.kind]));
  const missing = namedParts(goals).find((part) => !kinds.has(part));
  if (missing) throw new InputError(`goals: the top sheet has no part "${missing}".`);
  const { isolation, throughput, neverBlocks } = goals;
  if (isolation && (kinds.get(isolation.source) !== 'source' || kinds.get(isolation.sink) !== 'sink')) {
    throw new InputError('goals.isolation: it must name a source and a sink.');
  }
  const unfit = [throughput?.part, neverBlocks].find(
    (part) => part && !['queue', 'sink'].includes(kinds.get(part) ?? ''),
  );
  if (unfit) throw new InputError(`goals: "${unfit}" must be a queue or a sink.`);
}
