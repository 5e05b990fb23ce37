import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { askAbc } from '../../testing/abc.ts';
import { scratchFolder } from '../../testing/cli.ts';
import { hasTool } from '../../testing/outside.ts';
import { draw } from '../../testing/parts.ts';
import { PlainSearch } from '../../testing/plain-search.ts';
import { randomFabric } from '../../testing/random-fabric.ts';
import { loadZ3 } from '../../workers/node-z3.ts';
import { Interpreter } from '../circuit/interpreter.ts';
import { Problem } from '../deadlock/problem.ts';
import { findStarvation } from '../deadlock/starvation.ts';
import { loadExample } from '../document/examples.ts';
import { components } from '../netlist/components.ts';
import { netlistOf } from '../netlist/elaborate.ts';
import { lower } from '../netlist/lower.ts';
import { Random } from '../simulation/random.ts';
import { localJob } from '../solver/job.ts';
import { writeAiger } from './aiger/write.ts';
import { writeSmv } from './smv/write.ts';
import { writeAssertions } from './sva/write.ts';
import { Identifiers } from './verilog/identifiers.ts';

const LEMMAS = { switches: new Set(['lemmas']) };

/** Small random fabrics that either deadlock or do not even starve, with which it is. */
async function* settledFabrics(count, size) {
  for (let seed = 1, left = count; left > 0; seed++) {
    const diagram = randomFabric(seed, { size });
    const netlist = netlistOf(diagram);
    const plain = PlainSearch.of(lower(netlist), 1500);
    const overridden = netlist.channels.some(({ watch }) => watch);
    if (!plain || overridden || plain.states.length < 3) continue;
    if (
      !plain.deadlocks &&
      (await findStarvation(new Problem(netlist), 'thorough', localJob(loadZ3))).status !== 'none'
    )
      continue;
    left--;
    yield { seed, diagram, deadlocks: plain.deadlocks };
  }
}

async function overfilledCreditLoop() {
  const diagram = await loadExample('credit-loop');
  diagram.sheets[0].parts.find(({ id }) => id === 'o').size = 3;
  return diagram;
}

describe.skipIf(!hasTool('berkeley-abc'))('ABC, on the safety problem', { timeout: 600_000 }, () => {
  it.each([
    ['credit-loop', 'holds'],
    ['virtual-channels', 'holds'],
    ['virtual-channels-deadlock', 'fails'],
    ['shared-link', 'fails'],
    ['fedotov-example-3', 'fails'],
  ])('finds that liveness of %s %s, with and without lemmas', async (name, answer) => {
    for (const lemmas of [false, true])
      expect(askAbc(await loadExample(name), lemmas, 500).answer).toBe(answer);
  });

  it('refutes a false assertion', async () => {
    expect(askAbc(await overfilledCreditLoop(), true, 500).answer).toBe('fails');
  });

  it('agrees with a plain search on random fabrics', async () => {
    const answers = new Set();
    for await (const { seed, diagram, deadlocks } of settledFabrics(25, 3)) {
      const { answer } = askAbc(diagram, seed % 2 === 0, 500);
      expect(answer, `seed ${seed}`).toBe(deadlocks ? 'fails' : 'holds');
      answers.add(answer);
    }
    expect(answers.size).toBe(2);
  });
});

/** Whether some justice property of a textual AIGER file has a fair run, by listing its states. */
function hasJustRun(text) {
  const rows = text.split('\n').map((line) => line.split(' ').map(Number));
  const [, variables, I, L, , A, B, C, J, F] = rows.shift();
  const [inputs, latches, , , justice, fairness, ands] = [I, L, B + C, J, J, F, A].map((count) =>
    rows.splice(0, count),
  );
  if (I > 5) return undefined;
  const numbers = new Map([[latches.map(([, , initial = 0]) => initial).join(''), 0]]);
  const edges = [];
  const values = new Uint8Array(variables + 1);
  const value = (literal) => values[literal >> 1] ^ (literal & 1);
  for (const [state] of numbers) {
    edges.push(
      Array.from({ length: 2 ** I }, (_, bits) => {
        for (const [k, [literal]] of inputs.entries()) values[literal >> 1] = (bits >> k) & 1;
        for (const [k, [literal]] of latches.entries()) values[literal >> 1] = Number(state[k]);
        for (const [literal, a, b] of ands) values[literal >> 1] = value(a) & value(b);
        const next = latches.map(([, literal]) => value(literal)).join('');
        if (!numbers.has(next)) numbers.set(next, numbers.size);
        return { to: numbers.get(next), high: [...justice, ...fairness].map(([literal]) => value(literal)) };
      }),
    );
  }
  const component = components(edges.length, (state) => edges[state].map(({ to }) => to));
  const seen = [];
  for (const [state, own] of edges.entries()) {
    for (const { high } of own.filter(({ to }) => component[to] === component[state])) {
      seen[component[state]] = high.map((bit, k) => bit | seen[component[state]]?.[k]);
    }
  }
  return seen.some((high) => high.slice(0, J).includes(1) && !high.slice(J).includes(0));
}

describe('AIGER with justice and fairness', () => {
  it('has a counterexample just when the fabric deadlocks', async () => {
    const answers = new Set();
    for await (const { seed, diagram, deadlocks } of settledFabrics(30, 2)) {
      const found = hasJustRun(writeAiger(diagram, { extension: '.aag', switches: new Set() }));
      if (found !== undefined) expect(found, `seed ${seed}`).toBe(deadlocks);
      answers.add(found);
    }
    expect(answers.has(true) && answers.has(false)).toBe(true);
  });
});

describe('SMV', () => {
  /** No SMV checker is packaged for CI, so its definitions are run as JavaScript, which they nearly are. */
  const asScript = (text) =>
    [...text.matchAll(/^ {2}(\w+|next\(\w+\)) := (.*);$|^INVAR (.*);$/gm)]
      .map(([, target = 'lemma', value, lemma]) => {
        const expression = (value ?? lemma)
          .replace(
            /case (.*) TRUE : (\w+); esac/,
            (_, cases, rest) =>
              cases.replace(/(\S+) in \{(.*?)\} : (\w+);/g, '[$2].includes($1) ? $3 :') + rest,
          )
          .replaceAll(' = ', ' === ');
        return lemma
          ? `next.lemmas &= ${expression};`
          : `${target.replace(/^next\((\w+)\)/, 'next.$1').replace(/^(?!next\.)/, 'now.')} = ${expression};`;
      })
      .join('\n');

  it('steps as the circuit does on random fabrics, and its lemmas hold', () => {
    for (let seed = 1; seed <= 60; seed++) {
      const diagram = randomFabric(seed);
      const text = writeSmv(diagram, LEMMAS);
      const { circuit, channels, netlist } = lower(netlistOf(diagram));
      const step = new Function(
        'now',
        'next',
        `const [TRUE, FALSE, toint] = [true, false, Number]; with (now) { ${asScript(text)} }`,
      );
      const identifiers = new Identifiers();
      const stems = netlist.channels.map(({ name }) =>
        identifiers.claimStem(name, ['_irdy', '_trdy', '_data']),
      );
      const [choices, registers] = [circuit.choices, circuit.registers].map((items) =>
        items.map(({ name }) => identifiers.claim(name)),
      );
      const interpreter = new Interpreter(circuit);
      const random = new Random(seed);
      let state = Object.fromEntries(
        [...text.matchAll(/init\((\w+)\) := (\w+)/g)].map(([, name, value]) => [
          name,
          JSON.parse(value.toLowerCase()),
        ]),
      );
      for (let cycle = 0; cycle < 25; cycle++) {
        const chosen = circuit.choices.map(({ range }) => random.below(range));
        const [now, next] = [
          { ...state, ...Object.fromEntries(choices.map((name, k) => [name, chosen[k]])) },
          { lemmas: 1 },
        ];
        step(now, next);
        interpreter.settle(chosen);
        expect(
          stems.map((stem) => ['irdy', 'trdy', 'data'].map((wire) => Number(now[`${stem}_${wire}`]))),
        ).toEqual(
          channels.map(({ irdy, trdy, data }) =>
            [irdy, trdy, data].map((signal) => interpreter.values[signal]),
          ),
        );
        interpreter.tick();
        expect([next.lemmas, ...registers.map((name) => Number(next[name]))], `seed ${seed}`).toEqual([
          1,
          ...interpreter.state(),
        ]);
        state = next;
      }
      expect(text.match(/^CTLSPEC/gm)?.length ?? 0).toBe(
        netlist.channels.filter(({ watched }) => watched).length,
      );
    }
  });
});

describe.skipIf(!hasTool('yosys'))('SystemVerilog assertions, in Yosys', () => {
  const prove = (text, steps) => {
    const script = `read_verilog -sv -formal f.sv; prep; sat -tempinduct -prove-asserts -set-assumes -seq 1 -set-at 1 rst 1 -maxsteps ${steps}`;
    const { stdout, stderr } = spawnSync('yosys', ['-p', script], {
      cwd: scratchFolder({ 'f.sv': text }),
      encoding: 'utf8',
    });
    return (
      /Induction step proven|model found for base case|maximum number of time steps/.exec(stdout)?.[0] ??
      stderr
    );
  };

  it.each(['credit-loop', 'virtual-channels-buffered'])(
    'on %s are inductive with the lemmas, and not without',
    async (name) => {
      expect(prove(writeAssertions(await loadExample(name), LEMMAS), 2)).toBe('Induction step proven');
      expect(prove(writeAssertions(await loadExample(name), { switches: new Set() }), 1)).toBe(
        'maximum number of time steps',
      );
    },
  );

  it('fail when the assertion is false', async () => {
    expect(prove(writeAssertions(await overfilledCreditLoop(), LEMMAS), 12)).toBe(
      'model found for base case',
    );
  });
});

it('assumes a sink to be ready on edges of its own clock, since between them it is not heard', async () => {
  const text = writeAssertions(await loadExample('clock-crossing'), LEMMAS);
  expect(text).toContain("(always s_eventually (receiver_ready && slow_countdown == 2'd0))");
  expect(text).toContain('(always s_eventually (sender_offer))');
});

it("keeps a user's text within its comment or symbol in every format", () => {
  const name = 'q\nINJECTED */ `x';
  const diagram = draw((p) =>
    p.sink({}, p.sketch.mark(p.queue({ name }, ...p.source())[0], { neverBlocks: true })),
  );
  diagram.title = name;
  for (const text of [
    writeSmv(diagram, LEMMAS),
    writeAssertions(diagram, LEMMAS),
    writeAiger(diagram, { ...LEMMAS, extension: '.aag' }),
  ]) {
    expect(text).toContain('INJECTED');
    expect(text).not.toMatch(/^\s*INJECTED/m);
  }
});
