// Guided search: picks packets that could wait for each other, and sends just the traffic that puts them there.
import { append } from '../language/multimap.ts';
import { offeredColours } from '../netlist/netlist.ts';
import { Random } from '../simulation/random.ts';
import type { Job } from '../solver/job.ts';
import type { Aim } from './lopsided.ts';
import type { FiringModel } from './needs.ts';
import type { Engine, Problem } from './problem.ts';
import { Runs, runLength } from './runs.ts';
import { unknown, type Verdict } from './verdict.ts';

/** Aims at circles of queues, in each of which a packet waits for room in the next. */
export const guidedSearch: Engine = async (problem, job) => {
  const waits = waitGraph(problem);
  const queues = [...waits.keys()];
  const random = new Random(2);
  let guide: Guide | undefined;
  for (let round = 1; queues.length > 0; ) {
    const position = random.below(queues.length);
    const circle = circleThrough(queues[position], waits, random);
    if (circle) {
      guide ??= new Guide(problem, random);
      const deadlock = await guide.towards(circle, round++, job);
      if (deadlock) return deadlock;
    } else queues.splice(position, 1);
    await job.breathe();
  }
  return unknown('No queues wait for each other in a circle.');
};

/** Aims at the packets of a stuck configuration that the equations allow. */
export async function searchTowards(
  problem: Problem,
  packets: readonly number[],
  job: Job,
): Promise<Verdict> {
  const guide = new Guide(problem, new Random(3));
  for (let round = 1; ; round++) {
    const deadlock = await guide.towards(packets, round, job);
    if (deadlock) return deadlock;
  }
}

class Guide {
  private readonly runs: Runs;
  /** For each packet need, the actions that supply it. */
  private readonly suppliers = new Map<number, number[]>();
  private readonly distance: Int32Array;

  constructor(
    private readonly problem: Problem,
    private readonly random: Random,
  ) {
    this.runs = new Runs(problem, random, 'guided search');
    for (const [index, { supplies }] of problem.model.actions.entries()) {
      for (const need of supplies) append(this.suppliers, need, index);
    }
    this.distance = distancesFromSources(problem.model);
  }

  towards(packets: readonly number[], round: number, job: Job): ReturnType<Runs['run']> {
    return this.runs.run(runLength(this.problem, round), job, this.aimAt(packets));
  }

  /** Follows each packet back to the sources, by steps that get nearer to them. */
  private aimAt(packets: readonly number[]): Aim {
    const { model, netlist } = this.problem;
    const aim = new Map<number, number[]>();
    const wanted = new Set(packets);
    for (const need of wanted) {
      const { part, value } = model.needs[need];
      if (netlist.parts[part].behaviour.role === 'source')
        append(aim, part, offeredColours(netlist, netlist.parts[part]).indexOf(value));
      const ways = (this.suppliers.get(need) ?? []).map((action) => inputsOf(model, action));
      const nearer = ways.filter((inputs) =>
        inputs.every((input) => this.distance[input] >= 0 && this.distance[input] < this.distance[need]),
      );
      for (const input of this.random.pick(nearer) ?? []) wanted.add(input);
    }
    return aim;
  }
}

function inputsOf({ actions, needs }: FiringModel, action: number): number[] {
  return actions[action].needs.filter((need) => needs[need].kind !== 'room');
}

/** For each packet and state, the fewest actions in a row that can bring it about, or -1. */
function distancesFromSources(model: FiringModel): Int32Array {
  const { needs, actions, users, netlist } = model;
  const distance = new Int32Array(needs.length).fill(-1);
  const missing = Int32Array.from(actions, ({ needs: own }) => own.length);
  const reached = [...needs.keys()].filter((need) => {
    const { kind, part, value } = needs[need];
    const { behaviour, initial } = netlist.parts[part];
    return (
      kind === 'room' ||
      behaviour.role === 'source' ||
      (kind === 'state' ? value === 0 : initial.includes(value))
    );
  });
  for (const need of reached) distance[need] = 0;
  for (const need of reached) {
    for (const action of users[need]) {
      if (--missing[action] > 0) continue;
      for (const supplied of actions[action].supplies) {
        if (distance[supplied] >= 0) continue;
        distance[supplied] = distance[need] + 1;
        reached.push(supplied);
      }
    }
  }
  return distance;
}

/** From each queue that may not drain, to each such queue that a packet in it waits for, with those packets. */
type WaitGraph = Map<number, Map<number, number[]>>;

function waitGraph({ model, netlist, draining }: Problem): WaitGraph {
  const doubtful = netlist.parts.filter(
    ({ behaviour, outputs }) => behaviour.role === 'queue' && !draining[outputs[0]],
  );
  const graph: WaitGraph = new Map(doubtful.map(({ index }) => [index, new Map()]));
  for (const { firing } of model.actions) {
    for (const { part, colour } of firing.takes) {
      const waits = graph.get(part);
      for (const put of firing.puts)
        if (waits && graph.has(put.part)) append(waits, put.part, model.need(part, colour));
    }
  }
  return graph;
}

/** The packets on a shortest circle back to `start`, after a random first step. */
function circleThrough(start: number, graph: WaitGraph, random: Random): number[] | undefined {
  const firstSteps = [...(graph.get(start)?.keys() ?? [])];
  const offset = random.below(firstSteps.length);
  for (const first of [...firstSteps.slice(offset), ...firstSteps.slice(0, offset)]) {
    const before = new Map([[first, start]]);
    for (const queue of before.keys()) {
      for (const next of graph.get(queue)?.keys() ?? []) if (!before.has(next)) before.set(next, queue);
      if (before.has(start)) break;
    }
    if (!before.has(start)) continue;
    const packets: number[] = [];
    let queue = start;
    do {
      const waiter = before.get(queue) as number;
      packets.push(random.pick(graph.get(waiter)?.get(queue) ?? []));
      queue = waiter;
    } while (queue !== start);
    return packets;
  }
  return undefined;
}
