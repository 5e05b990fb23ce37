import { describe, expect, it } from 'vitest';
import { randomFabric } from '../../testing/random-fabric.ts';
import { loadExample } from '../document/examples.ts';
import { netlistOf } from '../netlist/elaborate.ts';
import { lower } from '../netlist/lower.ts';
import { Simulation } from '../simulation/simulation.ts';
import { replay } from '../simulation/trace.ts';
import { localJob } from '../solver/job.ts';
import { Lookout } from './lookout.ts';
import { TrapFinder } from './trap.ts';

describe('a lookout', () => {
  it('sees a deadlock across clock domains, where an offer shows only on some cycles', async () => {
    const fabric = lower(netlistOf(await loadExample('clock-crossing-deadlock')));
    const traps = new TrapFinder(fabric);
    for (const seed of [2, 4, 5]) {
      const simulation = new Simulation(fabric, { seed });
      const jam = await new Lookout(simulation).runTo(20_000, localJob(undefined));
      const stuckAt = (cycle) => traps.stuck(replay(fabric, simulation.trace(cycle)).values);
      expect([stuckAt(jam.cycle - 1), stuckAt(jam.cycle)]).toEqual([[], jam.stuck]);
    }
  });

  it('stops a run in the first cycle that is a trap, and its stuck packets indeed never move', async () => {
    const found = { thawed: 0, explored: 0, none: 0 };
    for (let seed = 0; seed < 200; seed++) {
      const fabric = lower(netlistOf(randomFabric(seed)));
      const simulation = new Simulation(fabric, { seed });
      const jam = await new Lookout(simulation).runTo(2500, localJob(undefined));
      const traps = new TrapFinder(fabric);
      const stuckAt = (cycle) => traps.stuck(replay(fabric, simulation.trace(cycle)).values);
      expect(simulation.cycle).toBe(jam?.cycle ?? 2500);
      const thawed = stuckAt(simulation.cycle);
      found[thawed.length > 0 ? 'thawed' : jam ? 'explored' : 'none']++;
      if (thawed.length > 0) expect(jam.stuck).toEqual(thawed);
      if (!jam) continue;
      if (jam.cycle > 0) expect(stuckAt(jam.cycle - 1)).toEqual([]);
      simulation.restore(simulation.snapshot());
      simulation.runTo(jam.cycle + 2000);
      for (const channel of jam.stuck) expect(simulation.counts()[channel].transfers).toBe(0);
    }
    expect(Math.min(...Object.values(found))).toBeGreaterThan(0);
  });
});
