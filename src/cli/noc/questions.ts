// What `garland noc` can be asked about a network, and how each answer is printed.
import { availableParallelism } from 'node:os';
import { checkNetworkOn, sweepFaults } from '../../../workers/network.ts';
import type refinementTask from '../../../workers/tasks/network-refinement.ts';
import type runTask from '../../../workers/tasks/network-run.ts';
import type { Effort } from '../../routing/check.ts';
import type { Sweep } from '../../routing/fault-sweep.ts';
import type { Network } from '../../routing/network.ts';
import { OBLIGATIONS, type Obligation } from '../../routing/obligations.ts';
import { nodeName, type Topology, topologyOf } from '../../routing/topology.ts';
import type { Journey, NetworkReport } from '../../routing/verdict.ts';
import type { Shard } from '../options.ts';
import type { Outcome, Session } from '../session.ts';

const OUTCOMES: Readonly<Record<NetworkReport['verdict'], Outcome>> = {
  'dead-end': 'violated',
  livelock: 'violated',
  deadlock: 'violated',
  unknown: 'unknown',
  'deadlock-free': 'ok',
};

export class Questions {
  private readonly topology: Topology;
  private readonly start = performance.now();

  constructor(
    private readonly session: Session,
    private readonly network: Network,
  ) {
    this.topology = topologyOf(network);
  }

  async check(timeout: number, effort: Effort): Promise<NetworkReport> {
    const { session, network, topology } = this;
    const report = await checkNetworkOn(session.pool, network, {
      timeout,
      effort,
      onProgress: session.progress,
    });
    const { verdict, message, types } = report;
    const fields: Record<string, unknown> = { verdict, message, types };
    const lines = [`${verdict}: ${message}`];
    if (report.verdict === 'deadlock-free') fields.method = report.method;
    if (report.verdict === 'unknown') fields.suspects = this.names(report.suspects);
    if (report.verdict === 'livelock') fields.loop = this.names(report.loop);
    if ('journey' in report) Object.assign(fields, this.journey(report.journey));
    if (report.verdict === 'deadlock') {
      const worms = report.worms.map(({ type, destination, channels, waitsFor }) => ({
        type,
        destination: nodeName(topology, destination),
        holds: this.names(channels),
        waitsFor: this.names(waitsFor),
      }));
      Object.assign(fields, { worms, minimal: report.minimal });
      for (const { type, destination, holds, waitsFor } of worms) {
        lines.push(
          `  ${type} for ${destination} holds ${holds.join(' ')}, waits for ${waitsFor.join(' or ')}`,
        );
      }
    }
    for (const result of types ?? [])
      lines.push(`  Taktak's condition for ${result.type}: ${result.message}`);
    // Without a fault to blame, a missing hop is a mistake in the function.
    const isMistake = verdict === 'dead-end' && network.faults.length === 0;
    if (isMistake) session.note(`garland: ${message}`);
    this.answer(isMistake ? 'bad input' : OUTCOMES[verdict], fields, isMistake && !session.json ? [] : lines);
    return report;
  }

  async sweep(kind: Sweep['kind'], faults: number, shard?: Shard): Promise<void> {
    const { session, network } = this;
    const options = { workers: availableParallelism(), shard, onProgress: session.progress };
    const tally = await sweepFaults(session.pool, { network, kind, faults }, options);
    const found = (Object.keys(OUTCOMES) as (keyof typeof OUTCOMES)[]).flatMap((verdict) =>
      tally[verdict] ? [{ verdict, ...tally[verdict] }] : [],
    );
    const verdict = found[0]?.verdict ?? 'deadlock-free';
    const sets = found.reduce((sum, entry) => sum + entry.sets, 0);
    const counts = Object.fromEntries(found.map((entry) => [entry.verdict, entry.sets]));
    const failures = found.filter((entry) => entry.verdict !== 'deadlock-free');
    const examples = Object.fromEntries(failures.map((entry) => [entry.verdict, entry.faults]));
    this.answer(OUTCOMES[verdict], { verdict, sets, counts, examples }, [
      `${counts['deadlock-free'] ?? 0} of ${sets} fault sets pass.`,
      ...failures.map(
        (entry) =>
          `  ${entry.verdict}: ${entry.sets}, first with ${entry.faults.join(' ')}. ${entry.message}`,
      ),
    ]);
  }

  async refines(specification: string): Promise<void> {
    const input = { network: this.network, specification };
    const result = await this.session.pool.run<typeof refinementTask>('network-refinement', input);
    const verdict = result.refines ? 'refines' : 'does-not-refine';
    const evidence = result.refines ? { equal: result.equal } : this.journey(result.journey);
    const { message } = result;
    this.answer(result.refines ? 'ok' : 'violated', { verdict, message, ...evidence }, [
      `${verdict}: ${message}`,
    ]);
  }

  async run(messages: number, seed: number): Promise<void> {
    const input = { network: this.network, messages, seed };
    const { breaches, run } = await this.session.pool.run<typeof runTask>('network-run', input);
    const verdict = Object.keys(breaches).length === 0 ? 'met' : 'breached';
    const lines = Object.entries(OBLIGATIONS).map(([name, claim]) => {
      const breach = breaches[name as Obligation];
      return breach ? `BREACHED  ${claim} ${breach}` : `met       ${claim}`;
    });
    const cycles = run.cycles.length;
    this.answer(verdict === 'met' ? 'ok' : 'violated', { verdict, cycles, breaches }, [
      `${cycles} cycles`,
      ...lines,
    ]);
  }

  private answer(outcome: Outcome, fields: object, lines: readonly string[]): void {
    const seconds = Math.round(performance.now() - this.start) / 1000;
    this.session.conclude(outcome);
    if (lines.length > 0)
      this.session.result({ ...fields, channels: this.topology.channels.length, seconds }, lines.join('\n'));
  }

  private journey({ source, destination, route }: Journey): object {
    const [from, to] = [source, destination].map((node) => nodeName(this.topology, node));
    return { source: from, destination: to, route: this.names(route) };
  }

  private names(channels: readonly number[]): string[] {
    return channels.map((channel) => this.topology.channels[channel].name);
  }
}
