// Checks a network, from the cheapest argument to the dearest.
import type { Job } from '../solver/job.ts';
import { withSolver } from '../solver/solver.ts';
import { acyclicPart, dependenciesOf } from './dependencies.ts';
import { drain, isWithin, type Residue } from './draining.ts';
import { ExactSearch } from './exact.ts';
import { lengthen, packetKnot } from './knots.ts';
import { leastWorms } from './lower-bound.ts';
import { checkTypes } from './message-types.ts';
import type { Network } from './network.ts';
import { findRing } from './rings.ts';
import { RouteTable } from './route-table.ts';
import { findDeadEnd, findLivelock, refuseFailures } from './side-checks.ts';
import type { NetworkReport, NetworkVerdict } from './verdict.ts';
import { type Witness, witnessOf } from './witness.ts';

/** In suspect pairs of channel and flow: for Z3 to decide, for Z3 to shrink, and to try for fewer worms at all. */
const MAX_PAIRS_TO_DECIDE = 1_000_000;
const MAX_PAIRS_TO_SHRINK = 5000;
const MAX_PAIRS_TO_BOUND = 150_000;
const KNOTS_TO_TRY = 24;

/** `polynomial` never calls Z3, `exact` only for a verdict, and `fewest` also to shrink a deadlock of worms. */
export type Effort = 'polynomial' | 'exact' | 'fewest';

type CheckJob = Job<NetworkReport>;

export async function checkNetwork(network: Network, job: CheckJob, effort?: Effort): Promise<NetworkReport> {
  return checkTable(await RouteTable.of(network, job), job, effort);
}

/** Throws `InputError` if the routing function fails or names a missing channel. */
export async function checkTable(
  table: RouteTable,
  job: CheckJob,
  effort: Effort = 'fewest',
): Promise<NetworkReport> {
  const channels = table.topology.channels.length;
  refuseFailures(table);
  const drained = acyclicPart(dependenciesOf(table));
  const acyclic = drained.length === channels;
  const fault = findDeadEnd(table) ?? (acyclic ? undefined : await findLivelock(table, job));
  if (fault) return { ...fault, channels };

  const types = table.network.types.length > 1 ? await checkTypes(table, job) : undefined;
  const complete = (verdict: NetworkVerdict): NetworkReport => ({ ...verdict, channels, types });
  if (acyclic) {
    const message = 'The dependency graph has no cycle.';
    return complete({ verdict: 'deadlock-free', method: 'acyclic', order: drained, message });
  }
  const report = (message: string, verdict: NetworkVerdict): void =>
    job.report({ message, partial: complete(verdict) });
  return complete(await new DeadlockCheck(table, job, effort, report).run(drained));
}

class DeadlockCheck {
  /** The most worms, or full channels, that the credits allow. */
  private readonly limit: number;

  constructor(
    private readonly table: RouteTable,
    private readonly job: CheckJob,
    private readonly effort: Effort,
    private readonly report: (message: string, soFar: NetworkVerdict) => void,
  ) {
    const { credits = Number.POSITIVE_INFINITY, switching, capacity } = table.network;
    this.limit = switching === 'packet' ? Math.floor(credits / capacity) : credits;
  }

  async run(drained: readonly number[]): Promise<NetworkVerdict> {
    const { table, job, effort } = this;
    const { switching } = table.network;
    const residue = await drain(table, switching, job, { drained });
    if (residue.suspects.length === 0) {
      const message = 'The dependency graph has cycles, but every message can escape from them.';
      return { verdict: 'deadlock-free', method: 'escape', order: residue.order, message };
    }
    const known = await this.packetDeadlock(
      switching === 'packet' ? residue : await drain(table, 'packet', job, { drained }),
    );
    if (known)
      return effort === 'fewest' && switching === 'wormhole'
        ? this.shrink(residue, known)
        : this.deadlock(known);
    if (effort === 'polynomial') return possible(residue, 'the exact check was not run');
    const ring = switching === 'wormhole' && (await findRing(table, residue, this.limit, job));
    if (ring) return effort === 'fewest' ? this.shrink(residue, ring) : this.deadlock(ring);
    if (!isWithin(table, residue, MAX_PAIRS_TO_DECIDE))
      return possible(residue, 'it is too large for the exact check');
    return this.decide(residue);
  }

  /** A deadlock of packets is also one of worms. */
  private async packetDeadlock({ suspects }: Residue): Promise<Witness | undefined> {
    const nodes = [...new Set(suspects.map(({ from }) => from))];
    const stride = Math.ceil(nodes.length / KNOTS_TO_TRY);
    for (const node of nodes.filter((_, k) => k % stride === 0)) {
      await this.job.breathe();
      const packets = packetKnot(this.table, suspects, node);
      const knot = this.table.network.switching === 'packet' ? packets : lengthen(this.table, packets);
      const witness = knot.length <= this.limit && witnessOf(this.table, knot);
      if (witness) return witness;
    }
    return undefined;
  }

  private decide(residue: Residue): Promise<NetworkVerdict> {
    this.report('Asking Z3', possible(residue, 'the exact check did not finish'));
    return this.withSearch(residue, async (search) => {
      const found = await search.find(this.limit);
      if (found === 'unknown') return possible(residue, 'Z3 gave no answer');
      if (found === 'unreached') {
        return possible(residue, 'messages could block each other, but no run into that state was found');
      }
      if (found !== 'unsat')
        return this.effort === 'fewest' ? this.shrink(residue, found, search) : this.deadlock(found);
      const within = Number.isFinite(this.limit) ? ' within the credits' : '';
      const message = `${residue.suspects.length} channels have no sure escape, but Z3 proves that no messages${within} can block each other there.`;
      return {
        verdict: 'deadlock-free',
        method: 'z3',
        order: residue.order,
        script: search.script(this.limit),
        message,
      };
    });
  }

  private async shrink(residue: Residue, start: Witness, search?: ExactSearch): Promise<NetworkVerdict> {
    const { table, job } = this;
    const improved = (witness: Witness): void =>
      this.report('Looking for fewer worms', this.deadlock(witness));
    improved(start);
    if (!isWithin(table, residue, MAX_PAIRS_TO_BOUND)) return this.deadlock(start);
    const most = start.worms.length;
    const least = await leastWorms(table, residue, most, job);
    const best = (least < most && (await findRing(table, residue, most - 1, job))) || start;
    if (least === best.worms.length) return this.deadlock({ ...best, minimal: true });
    improved(best);
    const bisect = async (open: ExactSearch): Promise<NetworkVerdict> =>
      this.deadlock(await open.shrink(best, least, improved));
    if (search) return bisect(search);
    return isWithin(table, residue, MAX_PAIRS_TO_SHRINK)
      ? this.withSearch(residue, bisect)
      : this.deadlock(best);
  }

  private async withSearch<T>(residue: Residue, use: (search: ExactSearch) => Promise<T>): Promise<T> {
    const { table, job } = this;
    return withSolver(await job.z3(), { logic: 'QF_FD' }, (solver) =>
      use(new ExactSearch(table, residue, solver, job)),
    );
  }

  private deadlock({ worms, run, minimal = false }: Witness & { minimal?: boolean }): NetworkVerdict {
    const what = this.table.network.switching === 'packet' ? 'full channels wait for' : 'worms block';
    const knot = worms.length === 1 ? 'A worm blocks itself' : `${worms.length} ${what} each other`;
    const message = `${knot}.${minimal ? ' No deadlock has fewer.' : ''}`;
    return { verdict: 'deadlock', worms, run, minimal, message };
  }
}

function possible({ suspects }: Residue, reason: string): NetworkVerdict {
  const message = `Possible deadlock among ${suspects.length} channels: ${reason}.`;
  return { verdict: 'unknown', suspects: suspects.map(({ index }) => index), message };
}
