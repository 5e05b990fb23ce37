// Judges a routing function against a task.
import { InputError } from '../language/errors.ts';
import { intersect, members } from '../routing/bits.ts';
import { checkTable } from '../routing/check.ts';
import type { Network } from '../routing/network.ts';
import { RouteTable } from '../routing/route-table.ts';
import { refuseFailures } from '../routing/side-checks.ts';
import { distancesTo, nodeName } from '../routing/topology.ts';
import type { Job } from '../solver/job.ts';
import { type NetworkAim, percent } from './claims.ts';
import { type Finding, failed, MET } from './requirement.ts';
import type { NetworkTask } from './task.ts';

const FREE_TO_CHANGE: readonly string[] = ['routing', 'parameters', 'view'];

export class NetworkJudge implements Record<NetworkAim, () => Finding | Promise<Finding>> {
  /** Set by `intact`, without which nothing else is judged. */
  private table!: RouteTable;

  constructor(
    private readonly task: NetworkTask,
    private readonly answer: Network,
    private readonly job: Job,
  ) {}

  async intact(): Promise<Finding> {
    const { task, answer } = this;
    const changed = (Object.keys({ ...task.start, ...answer }) as (keyof Network)[]).find(
      (key) =>
        !FREE_TO_CHANGE.includes(key) && JSON.stringify(task.start[key]) !== JSON.stringify(answer[key]),
    );
    if (changed) return failed(`"${changed}" has been changed.`);
    try {
      this.table = await RouteTable.of(answer, this.job);
      refuseFailures(this.table);
      return MET;
    } catch (error) {
      if (error instanceof InputError) return failed(error.message);
      throw error;
    }
  }

  async free(): Promise<Finding> {
    const { verdict, message } = await checkTable(this.table, { ...this.job, report: () => {} }, 'exact');
    if (verdict === 'unknown') return { status: 'unknown', detail: message };
    return verdict === 'deadlock-free' ? MET : failed(message);
  }

  shortest(): Finding {
    const { topology, carried, flows } = this.table;
    const distances = topology.nodes.map((node) => distancesTo(topology, node));
    for (const { index, from, to, name } of topology.channels) {
      for (const flow of members(carried[index])) {
        const { destination } = flows[flow];
        if (distances[destination][to] < distances[destination][from]) continue;
        return failed(
          `A message for ${nodeName(topology, destination)} can take ${name}, which is a detour.`,
        );
      }
    }
    return MET;
  }

  choice(): Finding {
    const { table } = this;
    const choices = table.topology.nodes.flatMap((node) =>
      [...members(intersect(table.injectedAt(node), table.ofType[0]))].map(
        (flow) => new Set(table.next(table.places[node], flow).map(({ to }) => to)).size > 1,
      ),
    );
    const share = choices.filter(Boolean).length / choices.length;
    return share >= (this.task.goals.choice ?? 0) ? MET : failed(`${percent(share)} have.`);
  }
}
