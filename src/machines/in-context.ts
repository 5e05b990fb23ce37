// Minimises a block in its fabric: only what shows on the kept channels has to stay as it was.
// After Aziz et al., "Sequential Synthesis Using S1S".
import type { Diagram } from '../document/diagram.ts';
import { InputError } from '../language/errors.ts';
import { channelNamed, elaborate } from '../netlist/elaborate.ts';
import { lower } from '../netlist/lower.ts';
import type { Channel } from '../netlist/netlist.ts';
import { type Controller, inputsReadAtOnce } from '../primitives/controller.ts';
import type { Job } from '../solver/job.ts';
import type { Answer, Found } from './answers.ts';
import {
  type BlockRef,
  blockAt,
  blockTable,
  type Design,
  designOf,
  instanceOf,
  type Machine,
  withBlock,
} from './blocks.ts';
import { type Condition, Cycles } from './cycles.ts';
import { type Goal, type Goals, meets } from './goals.ts';
import { defaultKept } from './kept.ts';
import { orGiveUp, timed } from './limits.ts';
import { isWide } from './literals.ts';
import { mergeAlikeStates, renamed } from './merge-states.ts';
import { PacketCode, Signals, transfers, valuesOn } from './signals.ts';
import { controllerFor } from './synthesise.ts';

/** `keep` names channels, or single signals such as `a.irdy`. */
export async function minimiseInContext(
  diagram: Diagram,
  ref: BlockRef,
  keep: readonly string[] | undefined,
  seconds: number,
  job: Job,
): Promise<Answer> {
  const original = designOf(diagram);
  instanceOf(diagram, original.netlist.parts, ref);
  const names = keep ?? defaultKept(original.netlist);
  if (names.length === 0)
    throw new InputError('Nothing is kept, so any block would do. Name a channel or a signal.');
  const signals = new Signals(original);
  const kept = {
    signals: names.filter((name) => signals.has(name)),
    channels: names.filter((name) => !signals.has(name)).map((name) => channelNamed(original.netlist, name)),
  };
  const search = timed(job, seconds);
  const goals = await sameAs(original, kept, search);
  const block = blockAt(diagram, ref);
  const answer =
    block.kind === 'controller'
      ? await smallestController(diagram, ref, block, goals, search, job)
      : await mergeWhilePossible(diagram, ref, block, goals, search);
  const wide = kept.channels.filter((channel) => valuesOn(original.netlist, channel).some(isWide));
  const notes = wide.map(
    ({ name }) => `Packets on "${name}" that differ only in a wide field were not told apart.`,
  );
  return answer.status === 'found' ? { ...answer, notes } : answer;
}

interface Kept {
  readonly signals: readonly string[];
  readonly channels: readonly Channel[];
}

/** No new trace on what is kept, and each kept channel that kept moving still does. */
async function sameAs(original: Design, kept: Kept, job: Job): Promise<Goals> {
  const codes = kept.channels.map((channel) => new PacketCode(valuesOn(original.netlist, channel)));
  const namesake = ({ netlist }: Design, { index }: Channel): Channel => netlist.channels[index];
  const wires = (design: Design): Condition[] => {
    const signals = new Signals(design);
    return [
      ...kept.signals.map((name) => signals.get(name)),
      ...kept.channels.flatMap((channel, k) => [
        ...codes[k].bits(design, namesake(design, channel)),
        () => design.channels[channel.index].trdy,
      ]),
    ];
  };
  const moving = (design: Design, channel: Channel): Goal => ({
    kind: 'often',
    condition: transfers(design, channel),
  });

  job.report({ message: 'Exploring the fabric as it is' });
  const live: Channel[] = [];
  for (const channel of kept.channels)
    if (await meets(original, [moving(original, channel)], job)) live.push(channel);
  const allowed = new Cycles(original.circuit, wires(original)).automaton;
  return (design) => [
    { kind: 'safety', wires: wires(design), allowed },
    ...live.map((channel) => moving(design, channel)),
  ];
}

async function smallestController(
  diagram: Diagram,
  ref: BlockRef,
  block: Controller,
  goals: Goals,
  search: Job,
  job: Job,
): Promise<Answer> {
  const read = inputsReadAtOnce(block, blockTable(block));
  const answer = await controllerFor(
    diagram,
    ref,
    block,
    { goals, read, maxStates: block.states.length - 1 },
    search,
    job,
  );
  return answer.status === 'found' ? answer : { status: 'found', block };
}

/** A state machine's guards and values are kept as written, so the search is only among ways to drop states. */
async function mergeWhilePossible(
  diagram: Diagram,
  ref: BlockRef,
  block: Machine,
  goals: Goals,
  job: Job,
): Promise<Found> {
  const fits = async (candidate: Machine): Promise<boolean> => {
    const changed = withBlock(diagram, ref, candidate);
    const { netlist } = elaborate(changed);
    const design = netlist && { ...lower(netlist), diagram: changed };
    return design !== undefined && (await meets(design, goals(design), job));
  };
  let best = block;
  const stopped = await orGiveUp(async () => {
    for (let improved = true; improved; ) {
      improved = false;
      for (const candidate of smallerMachines(best)) {
        improved = await fits(candidate);
        if (!improved) continue;
        best = candidate;
        break;
      }
    }
  });
  if (best.states.length === 1) return { status: 'found', block: best };
  return { status: 'found', block: best, doubt: stopped?.reason ?? 'No two of its states can be merged.' };
}

function* smallerMachines(machine: Machine): Generator<Machine> {
  const alike = mergeAlikeStates(machine).block;
  if (alike.states.length < machine.states.length) yield alike;
  const names = machine.states.map((state) => state.name);
  for (const dropped of names.slice(1)) {
    for (const heir of names.filter((name) => name !== dropped)) {
      const rename = (state: string): string => (state === dropped ? heir : state);
      const inherited = machine.transitions.map((transition) => ({
        ...transition,
        from: rename(transition.from),
      }));
      yield renamed(machine, rename);
      yield renamed({ ...machine, transitions: inherited }, rename);
    }
  }
}
