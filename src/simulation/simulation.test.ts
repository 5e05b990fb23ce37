import { describe, expect, it } from 'vitest';
import { randomFabric } from '../../testing/random-fabric.ts';
import { mesh } from '../../testing/xy-mesh.ts';
import { EXAMPLE_NAMES, loadExample } from '../document/examples.ts';
import { keyOf } from '../language/values.ts';
import { netlistOf } from '../netlist/elaborate.ts';
import { lower } from '../netlist/lower.ts';
import { consumes } from '../primitives/primitive.ts';
import { frameOf } from './frame.ts';
import { Simulation } from './simulation.ts';
import { steeringOf } from './steering.ts';
import { replay } from './trace.ts';

const CYCLES = 150;
const diagrams = [
  ...Array.from({ length: 150 }, (_, seed) => randomFabric(seed, { size: 8 })),
  ...(await Promise.all(EXAMPLE_NAMES.filter((name) => !name.startsWith('cascade')).map(loadExample))),
  mesh(3),
];
const runs = diagrams.map((diagram, seed) => {
  const fabric = lower(netlistOf(diagram));
  const simulation = new Simulation(fabric, { seed, eager: seed % 5 === 0 });
  simulation.runTo(CYCLES);
  const frames = Array.from(simulation.signals(simulation.start, CYCLES), (values) =>
    frameOf(simulation.rig, values),
  );
  return { fabric, simulation, frames, netlist: fabric.netlist };
});
const moved = (frames, channel) =>
  frames
    .map(({ channels }) => channels[channel])
    .flatMap(({ state, colour }) => (state === 'transferring' ? [colour] : []));
const partsOf = (netlist, role) => netlist.parts.filter(({ behaviour }) => behaviour.role === role);

describe('a simulation', () => {
  it('matches the reference interpreter cycle for cycle', () => {
    for (const { fabric, simulation, frames } of runs) {
      const reference = [];
      const end = replay(fabric, simulation.trace(CYCLES), (values) =>
        reference.push(frameOf(fabric, values)),
      );
      expect(JSON.stringify(frames)).toBe(JSON.stringify(reference));
      expect(simulation.state).toEqual(end.state());
      const cyclesIn = (state, k) => reference.filter(({ channels }) => channels[k].state === state).length;
      expect(simulation.counts()).toEqual(
        fabric.channels.map((_, k) => ({
          transfers: cyclesIn('transferring', k),
          blocked: cyclesIn('blocked', k),
        })),
      );
    }
  });

  it('loses, copies and reorders no packet in a queue', () => {
    let packets = 0;
    for (const { netlist, frames } of runs) {
      const [past, last] = [frames.slice(0, -1), frames.at(-1)];
      for (const { index, inputs, outputs, initial } of partsOf(netlist, 'queue')) {
        const entered = [...initial, ...moved(past, inputs[0])];
        expect([...moved(past, outputs[0]), ...last.parts[index].packets]).toEqual(entered);
        packets += entered.length;
      }
    }
    expect(packets).toBeGreaterThan(10_000);
  });

  it('moves packets through a junction only as one of its options says', () => {
    for (const { netlist, frames } of runs) {
      for (const { index, name, inputs, outputs, behaviour, states } of partsOf(netlist, 'junction')) {
        const faults = frames.filter(({ channels, parts }) => {
          const { taken, state = 0 } = parts[index];
          const packetOn = (channel) => netlist.palette[channels[channel].colour];
          const option = behaviour.options[taken] ?? { reads: [], writes: [] };
          const active = (ports) => ports.map((channel) => channels[channel].state === 'transferring');
          const expected = [
            inputs.map((_, k) => consumes(option, k)),
            outputs.map((_, k) => option.writes.includes(k)),
          ];
          if (String([active(inputs), active(outputs)]) !== String(expected)) return true;
          if (taken === undefined || option.keeps) return false;
          const outcome = behaviour.apply(
            taken,
            option.reads.map((k) => packetOn(inputs[k])),
            states[state],
          );
          return (
            String(outcome?.packets.map(keyOf)) !==
            String(option.writes.map((k) => keyOf(packetOn(outputs[k]))))
          );
        });
        expect(faults, name).toEqual([]);
      }
    }
  });

  it('never lets a source withdraw or change an offer', () => {
    for (const { netlist, frames } of runs) {
      for (const { outputs } of partsOf(netlist, 'source')) {
        // Between the edges of its clock a channel shows idle, so a slow source is compared with its next offer.
        const { domain } = netlist.channels[outputs[0]];
        const offers = frames
          .map(({ channels }) => channels[outputs[0]])
          .filter(({ state }) => domain.name === 'base' || state !== 'idle');
        const broken = offers
          .slice(1)
          .filter((now, k) => offers[k].state === 'blocked' && now.colour !== offers[k].colour);
        expect(broken).toEqual([]);
      }
    }
  });

  it('is steered by a trace into the same run, whatever its own seed', () => {
    for (const { fabric, simulation } of runs.slice(0, 40)) {
      const steered = new Simulation(fabric, { seed: 999, steerable: true });
      steered.steering = steeringOf(simulation.trace(CYCLES));
      steered.runTo(CYCLES);
      expect([steered.state, steered.counts()]).toEqual([simulation.state, simulation.counts()]);
    }
  });

  it('resumes from a snapshot, and differs with the seed', () => {
    const { fabric } = runs.at(-1);
    const simulation = new Simulation(fabric);
    simulation.runTo(300);
    const middle = simulation.snapshot();
    simulation.runTo(700);
    const end = simulation.state;
    simulation.restore(middle);
    simulation.runTo(700);
    expect(simulation.state).toEqual(end);
    expect(simulation.statistics().cycles).toBe(400);
    simulation.reset(2);
    simulation.runTo(700);
    expect(simulation.state).not.toEqual(end);
  });
});
