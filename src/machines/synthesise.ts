// Synthesises a controller from the fabric around it and its goals.
import type { StateTable } from '../circuit/state-table.ts';
import type { Diagram } from '../document/diagram.ts';
import type { Netlist } from '../netlist/netlist.ts';
import { type Controller, MAX_ROWS, wiresOf } from '../primitives/controller.ts';
import { drivenWires, outputPorts } from '../primitives/lanes.ts';
import type { Job } from '../solver/job.ts';
import type { Answer } from './answers.ts';
import { type BlockRef, type Design, designOf, emptied, instanceOf, withBlock, withTable } from './blocks.ts';
import { gameTable, plantAround, readableAtOnce, strategyTable } from './controller-plant.ts';
import { assertions, type Goals, meets, parseGoals, persistence, specification } from './goals.ts';
import { timed } from './limits.ts';
import { solve } from './solve.ts';
import { confirmWithin } from './tables.ts';
import { fill, TEMPLATES } from './templates.ts';

export interface SynthesisOptions {
  readonly maxStates: number;
  readonly seconds: number;
  /** Beside the controller's own goals. */
  readonly specification?: StateTable;
  /** Lets the outputs depend on the inputs of the same cycle, where that closes no loop. */
  readonly mealy?: boolean;
  /** Lets the controller take back an offer that it has passed on. */
  readonly withdraws?: boolean;
}

export async function synthesise(
  diagram: Diagram,
  ref: BlockRef,
  block: Controller,
  options: SynthesisOptions,
  job: Job,
): Promise<Answer> {
  const goals: Goals = (design) => [
    ...parseGoals(block.goals.length > 0 ? block.goals : defaultGoals(design.netlist), design),
    ...assertions(design),
    ...(options.specification ? [specification(options.specification, design)] : []),
    ...(options.withdraws
      ? []
      : controlledChannels(design, ref, block).map((channel) => persistence(design, channel))),
  ];
  const read = options.mealy ? readableAtOnce(diagram, ref, block) : wiresOf(block).inputs.map(() => false);
  return await controllerFor(
    diagram,
    ref,
    block,
    { goals, read, maxStates: options.maxStates },
    timed(job, options.seconds),
    job,
  );
}

/** To do nothing is usually safe, so a controller without goals is asked to keep every sink supplied. */
function defaultGoals({ parts, channels }: Netlist): string[] {
  return parts
    .filter(({ behaviour }) => behaviour.role === 'sink' && behaviour.mode !== 'dead')
    .map(({ inputs: [input] }) => channels[input])
    .filter(({ colours }) => colours.length > 0)
    .map(({ name }) => fill(TEMPLATES.moving, name));
}

function controlledChannels(
  { diagram, netlist }: Design,
  ref: BlockRef,
  { lanes }: Controller,
): Netlist['channels'] {
  const { outputs } = instanceOf(diagram, netlist.parts, ref);
  return outputPorts(lanes)
    .filter((_, lane) => drivenWires(lanes[lane]).length > 0)
    .flatMap((ports) => ports.map((port) => netlist.channels[outputs[port]]));
}

export interface Wanted {
  readonly maxStates: number;
  readonly goals: Goals;
  /** The inputs that the outputs may depend on within the cycle. */
  readonly read: readonly boolean[];
}

/** A smallest deterministic controller with which the fabric meets the goals. Only the `search` has a deadline. */
export async function controllerFor(
  diagram: Diagram,
  ref: BlockRef,
  block: Controller,
  { goals, read, maxStates }: Wanted,
  search: Job,
  job: Job,
): Promise<Answer> {
  const open = designOf(withBlock(diagram, ref, emptied(block)));
  const solution = await solve(await plantAround(open, ref, goals(open), read, search), maxStates, search);
  if (solution.status === 'unsafe')
    return {
      status: 'impossible',
      reason: 'Whatever a controller with these wires does, the fabric can break a safety goal.',
    };

  const allowed = gameTable(wiresOf(block), solution.general);
  const general = allowed.rows.flat().length <= MAX_ROWS ? withTable(block, allowed) : undefined;
  if (solution.status === 'none') return { status: 'none', states: maxStates, general };
  if (solution.status === 'dead')
    return {
      status: 'impossible',
      reason: 'Every safe controller with these wires, of any size, misses a liveness goal.',
      general,
    };

  const table = strategyTable(wiresOf(block), solution.strategy, solution.occurs);
  const result = withTable(block, table);
  await confirmWithin(table, allowed, job);
  const closed = designOf(withBlock(diagram, ref, result));
  if (!(await meets(closed, goals(closed), job)))
    throw new Error('The result failed its check in the fabric, and is withheld.');
  return { status: 'found', block: result, general };
}
