// Finds out why a packet never arrives: a deadlock, a part that stalls, or else starvation.
import type { Choice } from '../circuit/circuit.ts';
import { unlessTooLarge } from '../deadlock/evidence.ts';
import { StateGraph } from '../deadlock/state-graph.ts';
import { TrapFinder } from '../deadlock/trap.ts';
import { partRef } from '../deadlock/verdict.ts';
import { replay } from '../simulation/trace.ts';
import type { Job } from '../solver/job.ts';
import type { Staller, Unbounded } from './answer.ts';
import { type Lasso, unboundedOf } from './evidence.ts';
import type { Monitor } from './monitor.ts';

/** Gate evaluations, for one experiment or for exploring what can follow the loop. */
const MAX_WORK = 20_000_000;

/**
 * Each part that is unfair in the loop is made to co-operate. If the packet still does not get through, the
 * part was not to blame, and that fairer loop replaces the first.
 */
export async function blame(monitor: Monitor, first: Lasso, method: string, job: Job): Promise<Unbounded> {
  if (await isTrap(monitor, first, job)) return unboundedOf(monitor, first, method, { cause: 'deadlock' });
  const [helping, tried] = [new Set<Choice>(), new Set<Choice>()];
  let lasso = first;
  for (;;) {
    const suspect = unfairIn(monitor, lasso).find((choice) => !tried.has(choice));
    if (!suspect) break;
    tried.add(suspect);
    const fairer = withHelp(monitor, first, new Set([...helping, suspect]));
    if (fairer) helping.add(suspect);
    lasso = fairer ?? lasso;
    await job.breathe();
  }
  if (lasso !== first && (await isTrap(monitor, lasso, job)))
    return unboundedOf(monitor, lasso, method, { cause: 'deadlock' });
  const stallers = unfairIn(monitor, lasso).map((choice) => stallerOf(monitor, choice));
  return unboundedOf(
    monitor,
    lasso,
    method,
    stallers.length > 0 ? { cause: 'stall', stallers } : { cause: 'starvation' },
  );
}

/** Whether no continuation moves the packet. */
async function isTrap(monitor: Monitor, lasso: Lasso, job: Job): Promise<boolean> {
  const end = replay(monitor, lasso);
  const holders = monitor.netlist.parts.filter(({ index }) =>
    monitor.holds[index].some((mark) => end.values[mark]),
  );
  const stuck = unlessTooLarge(() => new TrapFinder(monitor).stuck(end.values)) ?? [];
  if (holders.every(({ outputs }) => outputs.every((output) => stuck.includes(output)))) return true;

  const exits = holders.flatMap(({ outputs }) => outputs.map((output) => monitor.marked[output]));
  const graph = new StateGraph(monitor.circuit, [monitor.continuing, ...exits], end.state());
  const stays = (): boolean => graph.labels.every((label) => label === 1n);
  for (let round = 0; round < 20 && stays() && !graph.complete; round++) {
    if (!(await graph.explore(job, MAX_WORK / 20))) return false;
  }
  return graph.complete && stays();
}

/** The choices of sources and sinks that never act in the loop, and of merges that pass an input over. */
function unfairIn(monitor: Monitor, lasso: Lasso): Choice[] {
  const duties = monitor.circuit.choices.flatMap((choice) => dutiesOf(monitor, choice));
  const [owed, done] = [new Set<Duty>(), new Set<Duty>()];
  replay(monitor, lasso, (values, cycle) => {
    for (const duty of cycle < lasso.loopStart ? [] : duties) {
      if (duty.owed(values)) owed.add(duty);
      if (values[duty.done]) done.add(duty);
    }
  });
  return [...new Set([...owed].filter((duty) => !done.has(duty)).map(({ choice }) => choice))];
}

interface Duty {
  readonly choice: Choice;
  owed(values: Int32Array): boolean;
  /** The signal that shows it done. */
  readonly done: number;
}

function dutiesOf({ netlist, channels, probes }: Monitor, choice: Choice): Duty[] {
  const { role, part, matters, among = [] } = choice;
  const owed = (values: Int32Array): boolean => values[matters] === 1;
  if (role === 'offer') return [{ choice, owed, done: channels[netlist.parts[part].outputs[0]].irdy }];
  if (role === 'ready') return [{ choice, owed, done: channels[netlist.parts[part].inputs[0]].trdy }];
  if (role !== 'grant') return [];
  const { taken = [] } = probes[part];
  const offers = among.map((_, k) => channels[netlist.parts[part].inputs[k]].irdy);
  return offers.map((offer, k) => ({
    choice,
    owed: (values) => values[offer] === 1 && taken.some((signal) => values[signal]),
    done: taken[k],
  }));
}

/** Repeats the loop's choices, but `helping` sources and sinks are eager, and such merges take turns. */
function withHelp(monitor: Monitor, lasso: Lasso, helping: ReadonlySet<Choice>): Lasso | undefined {
  const { choices, gates } = monitor.circuit;
  const cycles = lasso.cycles.slice(0, lasso.loopStart);
  const loop = lasso.cycles.slice(lasso.loopStart);
  const interpreter = replay(monitor, { cycles });
  const turns = choices.map(({ role }): number => (role === 'grant' ? 0 : 1));
  const seen = new Map<string, number>();
  while ((cycles.length - lasso.loopStart) * gates.length < MAX_WORK) {
    const key = `${interpreter.state()} ${turns}`;
    const loopStart = seen.get(key);
    if (loopStart !== undefined) return { cycles, loopStart };
    seen.set(key, cycles.length);
    for (const planned of loop) {
      const chosen = choices.map((choice, k) => (helping.has(choice) ? turns[k] : planned[k]));
      cycles.push(chosen);
      interpreter.settle(chosen);
      if (!interpreter.values[monitor.continuing]) return undefined;
      for (const [k, choice] of choices.entries()) {
        if (choice.role !== 'grant' || !helping.has(choice)) continue;
        const served =
          monitor.probes[choice.part].taken?.findIndex((signal) => interpreter.values[signal]) ?? -1;
        if (served >= 0) turns[k] = (served + 1) % choice.range;
      }
      interpreter.tick();
    }
  }
  return undefined;
}

function stallerOf({ netlist }: Monitor, { part: index, role }: Choice): Staller {
  const part = netlist.parts[index];
  const kind = role === 'grant' ? 'merge' : role === 'offer' ? 'source' : 'sink';
  return { ...partRef(part), kind, channel: netlist.channels[part.outputs[0] ?? part.inputs[0]].name };
}
