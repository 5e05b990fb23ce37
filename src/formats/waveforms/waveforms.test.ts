import { parse } from 'vcd-parser';
import { describe, expect, it } from 'vitest';
import { loadExample } from '../../document/examples.ts';
import { Sketch } from '../../document/sketch.ts';
import { netlistOf } from '../../netlist/elaborate.ts';
import { lower } from '../../netlist/lower.ts';
import { frameOf } from '../../simulation/frame.ts';
import { Simulation } from '../../simulation/simulation.ts';
import { replay } from '../../simulation/trace.ts';
import { csvLine } from '../csv.ts';
import { interfaceOf, netsOf } from '../verilog/interface.ts';
import { record } from './recording.ts';

const simulate = (diagram, options) => new Simulation(lower(netlistOf(diagram)), options);
const text = (kind, simulation, cycles) => [...record(kind, simulation, cycles, '')].join('');

describe('a VCD file', () => {
  it.each(['two-agents', 'fedotov-example-3'])(
    'of %s gives an outside reader every value of the run',
    async (name) => {
      const simulation = simulate(await loadExample(name));
      const { fabric } = simulation;
      const { signal: variables } = await parse(text('vcd', simulation, 30));
      const waves = new Map(
        variables.map(({ signalName, wave }) => [signalName.replace(/\s*\[.*/, ''), wave]),
      );
      expect(waves.size).toBe(variables.length);
      const { channels } = interfaceOf(fabric, '');
      replay(fabric, simulation.trace(30), (values, cycle) => {
        const read = (variable) =>
          Number.parseInt(waves.get(variable).findLast(([time]) => Number(time) <= 10 * cycle)[1], 2);
        const nets = channels.flatMap((each) =>
          netsOf(each).map((net) => [net, net !== each.data || values[each.irdy.signal]]),
        );
        expect(nets.map(([net]) => read(net.name))).toEqual(
          nets.map(([net, valid]) => (valid ? values[net.signal] : Number.NaN)),
        );
        for (const [index, { packets, state }] of frameOf(fabric, values).parts.entries()) {
          const stem = fabric.netlist.parts[index].name.replace(/\W+/g, '_');
          if (packets) expect(read(`${stem}_occupancy`)).toBe(packets.length);
          if (state !== undefined) expect(read(`${stem}_state`)).toBe(state);
        }
      });
    },
  );
});

describe('a CSV file', () => {
  it('has a row for each cycle, and shows packets as the user writes them', () => {
    const s = new Sketch();
    const [offer] = s.add({ kind: 'source', colours: '{x: -1..-1, y: 2..2}' });
    const [queued] = s.add({ kind: 'queue', name: '=cmd()', size: 1 }, s.mark(offer, { name: 'in' }));
    s.add({ kind: 'sink' }, s.mark(queued, { name: 'out' }));
    expect(text('csv', simulate(s.diagram, { eager: true }), 2).split('\n')).toEqual([
      "cycle,in.irdy,in.trdy,in.data,out.irdy,out.trdy,out.data,'=cmd().occupancy",
      '0,1,1,"{x: -1, y: 2}",0,1,,0',
      '1,1,0,"{x: -1, y: 2}",1,1,"{x: -1, y: 2}",1',
      '',
    ]);
  });

  it('keeps formulas from running, and apart from names that look like their escapes', () => {
    expect(csvLine(['=1', "'=1", '@a', ' +b', '-c', -3, 'a"b', undefined])).toBe(
      `'=1,''=1,'@a,' +b,'-c,-3,"a""b",\n`,
    );
  });
});
