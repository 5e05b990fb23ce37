// Simulates a diagram for the library: for some cycles, or up to its deadlock.
import { fieldsOf } from '../../src/cli/sim-report.ts';
import { runWatched } from '../../src/deadlock/lookout.ts';
import type { Diagram } from '../../src/document/diagram.ts';
import type { SimulateOptions } from '../../src/library/analyses.ts';
import type { SimulationResult } from '../../src/library/results.ts';
import { netlistOf } from '../../src/netlist/elaborate.ts';
import { lower } from '../../src/netlist/lower.ts';
import { Simulation } from '../../src/simulation/simulation.ts';
import { steeringOf } from '../../src/simulation/steering.ts';
import { readTrace } from '../../src/simulation/trace-file.ts';
import type { Job } from '../../src/solver/job.ts';

const DEFAULT_CYCLES = 10_000;

export default async function runToEnd(
  { diagram, cycles, seed, eager, replay }: Omit<SimulateOptions, 'signal'> & { readonly diagram: Diagram },
  job: Job,
): Promise<SimulationResult> {
  const fabric = lower(netlistOf(diagram));
  const trace = replay === undefined ? undefined : readTrace(fabric, replay);
  const simulation = new Simulation(fabric, { seed, eager, steerable: trace !== undefined });
  if (trace) simulation.steering = steeringOf(trace);
  const end = cycles ?? trace?.cycles.length ?? DEFAULT_CYCLES;
  const jam = await runWatched(simulation, Math.min(end, trace?.cycles.length ?? 0), end, job);
  return fieldsOf({ netlist: fabric.netlist, statistics: simulation.statistics(), detailed: false, jam });
}
