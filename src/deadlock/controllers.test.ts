import { describe, expect, it } from 'vitest';
import { draw } from '../../testing/parts.ts';
import { PlainSearch } from '../../testing/plain-search.ts';
import { randomFabric } from '../../testing/random-fabric.ts';
import { loadZ3 } from '../../workers/node-z3.ts';
import { partSchema } from '../document/diagram.ts';
import { elaborate, netlistOf } from '../netlist/elaborate.ts';
import { lower } from '../netlist/lower.ts';
import { Random } from '../simulation/random.ts';
import { localJob } from '../solver/job.ts';
import { checkNetlist } from './portfolio.ts';

const lanes = (...names) => names.map((name) => ({ name, sees: [], gate: false }));
const verdictOf = async (diagram) => (await checkNetlist(netlistOf(diagram), localJob(loadZ3))).verdict;

describe('a fabric with a controller', () => {
  it('gets the verdict of a plain search when the controller is put on random wires', async () => {
    const verdicts = new Set();
    for (let seed = 1; seed <= 150; seed++) {
      const random = new Random(seed);
      const diagram = randomFabric(seed, { size: 4 });
      const [{ parts, wires }] = diagram.sheets;
      const cut = [...new Set([random.pick(wires), random.pick(wires)].slice(random.below(2)))];
      const own = cut.map((_, k) => ({ name: `l${k}`, sees: [], gate: random.chance(0.5) }));
      parts.push(partSchema.parse({ kind: 'controller', id: 'gate', lanes: own }));
      for (const [k, wire] of cut.entries()) {
        wires.push({ id: `cut${k}`, from: { part: 'gate', port: `out${k}` }, to: wire.to });
        wire.to = { part: 'gate', port: `in${k}` };
      }
      const { netlist } = elaborate(diagram);
      const plain = netlist && PlainSearch.of(lower(netlist), 5000);
      if (!plain) continue;
      verdicts.add(plain.deadlocks);
      expect(await verdictOf(diagram), `seed ${seed}`).toBe(plain.deadlocks ? 'deadlock' : 'deadlock-free');
    }
    expect(verdicts.size).toBe(2);
  });

  it('keeps its deadlock when colours are grouped differently on the two sides of a lane', async () => {
    const diagram = draw((p) => {
      const [passed] = p.controller({ lanes: lanes('a') }, ...p.source({ colours: 'A | B' }));
      const [mapped] = p.function(
        { expression: "if p == A then A else 'X'" },
        ...p.queue({ initial: [{ value: "'C'" }] }, passed),
      );
      const [good, other] = p.switch({ conditions: ['p == A', 'true'] }, mapped);
      p.sink({}, good);
      p.sink({ mode: 'dead' }, p.sketch.mark(p.queue({ size: 1 }, other)[0], { watched: false }));
    });
    expect(await verdictOf(diagram)).toBe('deadlock');
  });

  it('does not watch a queue for the traffic on another lane', async () => {
    const diagram = draw((p) => {
      const [a, b] = p.controller({ lanes: lanes('a', 'b') }, ...p.source({ patient: true }), ...p.source());
      p.sink({ mode: 'dead' }, ...p.queue({}, a));
      p.sink({}, b);
    });
    expect(await verdictOf(diagram)).toBe('deadlock-free');
  });

  it('is refused when its lanes run straight into a match', () => {
    const diagram = draw((p) => {
      for (const out of p.match(
        {},
        ...p.controller({ lanes: lanes('a', 'b') }, ...p.source(), ...p.source()),
      ))
        p.sink({}, out);
    });
    expect(() => netlistOf(diagram)).toThrow('needs a queue between itself and the match');
  });

  it('replays its trace when an input has the name of another choice', async () => {
    const rows = ['s - s 1', 's 1 t 1', 's 0 s 0', 't 0 u 1', 't 1 t 1', 'u - u 0'].map((row) => {
      const [from, input, to, output] = row.split(' ');
      return { from, input, to, output };
    });
    const gate = {
      lanes: [{ name: 'a', sees: [], gate: true }],
      inputs: ['output'],
      states: [...'stu'].map((name) => ({ name })),
      rows,
    };
    expect(
      await verdictOf(draw((p) => p.sink({}, ...p.controller(gate, ...p.source({ colours: 'A | B' }))))),
    ).toBe('deadlock');
  });
});
