import { describe, expect, it } from 'vitest';
import { loadExample } from '../src/document/examples.ts';
import { netlistOf } from '../src/netlist/elaborate.ts';
import { lower } from '../src/netlist/lower.ts';
import { frameOf } from '../src/simulation/frame.ts';
import { Random } from '../src/simulation/random.ts';
import { Simulation } from '../src/simulation/simulation.ts';
import { continued } from '../src/simulation/steering.ts';
import { localJob } from '../src/solver/job.ts';
import { mesh } from '../testing/xy-mesh.ts';
import { Timeline } from './timeline.ts';

const SETTINGS = { seed: 7, eager: false };
const job = localJob(undefined);

function plainRun(diagram, steering = []) {
  const simulation = new Simulation(lower(netlistOf(diagram)), { ...SETTINGS, steerable: true });
  simulation.steering = steering;
  const framesOf = (from, end) => {
    simulation.reset();
    simulation.runTo(from);
    return Array.from(simulation.signals(simulation.snapshot(), end), (values) =>
      frameOf(simulation.rig, values),
    );
  };
  return { simulation, netlist: simulation.fabric.netlist, framesOf };
}

async function runUntil(timeline, onUntil) {
  let moment = { cycle: 0 };
  while (!moment.conditionHolds && moment.cycle < 5000)
    moment = await timeline.moment({ cycle: moment.cycle, onUntil }, job);
  return moment.cycle;
}

describe('a timeline', () => {
  it('shows what a fresh run would, through any jumps and branches', async () => {
    const diagram = await loadExample('two-agents');
    const [timeline, plain, random] = [new Timeline(diagram, SETTINGS), plainRun(diagram), new Random(1)];
    for (let cycle = 64; cycle < 40_000; cycle += 64) await timeline.moment({ cycle }, job);
    for (let turn = 0; turn < 60; turn++) {
      const cycle = random.below(50_000);
      if (turn % 4 === 3) {
        const stretch = { from: random.below(cycle), forced: [random.below(2)], seed: turn };
        plain.simulation.steering = continued(plain.simulation.steering, [stretch]);
        timeline.steer(plain.simulation.steering);
      }
      expect((await timeline.moment({ cycle }, job)).frame).toEqual(plain.framesOf(cycle, cycle + 1)[0]);
      let report = timeline.report(cycle);
      while (report.cycles < cycle) report = timeline.report(cycle);
      expect(report.channels).toEqual(plain.simulation.counts());
    }
  });

  it('stops at a deadlock once, and forgets it when the past changes', async () => {
    const timeline = new Timeline(await loadExample('virtual-channels-deadlock'), SETTINGS);
    const { cycle, jam, decisions } = await timeline.moment({ cycle: 100_000 }, job);
    expect(jam.cycle).toBe(cycle);
    expect(await timeline.moment({ cycle: cycle + 9 }, job)).toMatchObject({ cycle: cycle + 9, jam });
    timeline.steer([{ from: 0, forced: decisions.map(({ injects }) => (injects ? 0 : undefined)) }]);
    expect(await timeline.moment({ cycle: cycle + 9 }, job)).toMatchObject({
      cycle: cycle + 9,
      jam: undefined,
    });
  });

  it('runs to the first cycle in which a condition holds', async () => {
    const diagram = mesh(2);
    const { netlist, framesOf } = plainRun(diagram);
    const queue = netlist.parts.find(({ name }) => name === 'queue1');
    const expected = framesOf(0, 5000).findIndex(({ channels, parts }) => {
      const { state, colour } = channels[queue.inputs[0]];
      return (
        parts[queue.index].packets.length >= 3 &&
        state === 'transferring' &&
        netlist.palette[colour].fields.get('x') === 1
      );
    });
    const condition = 'source1.o.data.x == 1 && "queue1".occupancy >= 3 && source1.o.transfers';
    expect([await runUntil(new Timeline(diagram, SETTINGS), condition), expected > 0]).toEqual([
      expected,
      true,
    ]);
  });

  it("knows a machine's states by name, and refuses a signal that does not exist", async () => {
    const diagram = await loadExample('fedotov-example-3');
    const { netlist, framesOf } = plainRun(diagram);
    const machine = netlist.parts.findIndex(({ name }) => name === 'M');
    const timeline = new Timeline(diagram, SETTINGS);
    expect(await runUntil(timeline, 'M.state == s1')).toBe(
      framesOf(0, 99).findIndex(({ parts }) => parts[machine].state === 1),
    );
    await expect(runUntil(timeline, 'M.stat == s1')).rejects.toThrow(
      'There is no signal "M.stat". Did you mean "M.state"?',
    );
  });

  it('follows a packet to the sink that it is addressed to, keeping its colour on the way', async () => {
    const diagram = mesh(3);
    const { netlist, framesOf } = plainRun(diagram);
    const timeline = new Timeline(diagram, SETTINGS);
    const sinks = netlist.parts.filter(({ kind }) => kind === 'sink');
    const packets = framesOf(50, 51)[0].parts.flatMap(({ packets: held = [] }, part) =>
      held.map((colour, slot) => ({ part, slot, colour })),
    );
    expect(packets.length).toBeGreaterThan(20);
    for (const { part, slot, colour } of packets.slice(0, 30)) {
      const followed = { part, slot, cycle: 50 };
      const { frame, whereabouts } = await timeline.moment({ cycle: 55, followed }, job);
      for (const spot of whereabouts.spots) expect(frame.parts[spot.part].packets[spot.slot]).toBe(colour);
      const { spots, arrivals } = (await timeline.moment({ cycle: 400, followed }, job)).whereabouts;
      const [x, y] = netlist.palette[colour].fields.values();
      expect([spots, arrivals.at(-1).part]).toEqual([[], sinks[3 * y + x].index]);
    }
  });
});
