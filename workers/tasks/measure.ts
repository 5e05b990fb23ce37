// Measures one point of a sweep with some of its seeds.
import { Lookout } from '../../src/deadlock/lookout.ts';
import type { Diagram } from '../../src/document/diagram.ts';
import { InputError } from '../../src/language/errors.ts';
import { channelNamed, netlistOf } from '../../src/netlist/elaborate.ts';
import { lower } from '../../src/netlist/lower.ts';
import { injects } from '../../src/simulation/ages.ts';
import { Simulation } from '../../src/simulation/simulation.ts';
import { overallLatency, sinkChannels } from '../../src/simulation/statistics.ts';
import { carriesLoad } from '../../src/simulation/stimulus.ts';
import type { Measurement, SweepSettings } from '../../src/simulation/sweep.ts';
import type { Job } from '../../src/solver/job.ts';

export interface MeasureInput extends SweepSettings {
  readonly diagram: Diagram;
  readonly load?: number;
  readonly seeds: readonly number[];
}

export default async function measure(input: MeasureInput, job: Job): Promise<Measurement[]> {
  const { diagram, load, seeds, cycles, warmup, eager, to } = input;
  const netlist = netlistOf(diagram);
  if (load !== undefined && !netlist.parts.some(carriesLoad))
    throw new InputError('The load has nothing to act on: no source is fair and not patient.');
  const timed = to === undefined ? sinkChannels(netlist) : [channelNamed(netlist, to).index];
  const simulation = new Simulation(lower(netlist), { load, eager, timed });
  const lookout = new Lookout(simulation);
  const entries = netlist.parts.filter(injects).map((part) => part.outputs[0]);

  const measurements: Measurement[] = [];
  for (const seed of seeds) {
    simulation.reset(seed);
    await simulation.advanceTo(warmup, job);
    simulation.restore(simulation.snapshot());
    await simulation.advanceTo(warmup + cycles, job);
    const statistics = simulation.statistics();
    const accepted = entries.reduce((sum, channel) => sum + statistics.channels[channel].transfers, 0);
    const latency = overallLatency(statistics);
    measurements.push({
      throughput: accepted / cycles / Math.max(1, entries.length),
      latency: latency && { mean: latency.mean, p50: latency.p50, p99: latency.p99, max: latency.max },
      deadlock: (await lookout.inspect(job)) !== undefined,
    });
    job.report({ message: 'Measuring', fraction: measurements.length / seeds.length });
  }
  return measurements;
}
