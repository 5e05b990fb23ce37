import { describe, expect, it } from 'vitest';
import { MADL_TOUR } from '../../../testing/foreign-models.ts';
import { openFiles } from '../../../testing/opening.ts';
import { loadZ3 } from '../../../workers/node-z3.ts';
import { checkNetlist } from '../../deadlock/portfolio.ts';
import { restore } from '../../document/restore.ts';
import { show } from '../../language/values.ts';
import { channelNamed, netlistOf } from '../../netlist/elaborate.ts';
import { Random } from '../../simulation/random.ts';
import { localJob } from '../../solver/job.ts';

const open = (text: string, parameters = {}) => openFiles({ 'm.madl': text }, parameters);
const diagramOf = async (text: string, parameters = {}) => restore((await open(text, parameters)).diagram);

async function coloursOn(channel: string, text: string) {
  const netlist = netlistOf(await diagramOf(text));
  return channelNamed(netlist, channel)
    .colours.map((colour) => show(netlist.palette[colour]))
    .sort();
}

async function verdictOf(text: string) {
  return (await checkNetlist(netlistOf(await diagramOf(text)), localJob(loadZ3))).verdict;
}

const AB = 'const a; const b; enum AB {a; b};';

describe('a MaDL model', () => {
  it('has its types and functions as a person would write them', async () => {
    expect((await diagramOf(MADL_TOUR)).definitions).toEqual([
      'type Kind = req | rsp',
      'type Pkt = {kind: Kind, dst: 0..1}',
      'type Msg = data(Pkt) | idle',
      'function reply(p): Pkt = {kind: rsp, dst: (p.dst + 1) % 2}',
      'function home(p, id) = p.dst == id',
      'function wrap(p): Msg = if p.kind == rsp then data(p) else idle',
    ]);
  });

  it('keeps the names of channels and labels, and numbers the other instances', async () => {
    const { parts, channels } = netlistOf(await diagramOf(MADL_TOUR));
    expect(channels.map(({ name }) => name)).toEqual(
      expect.arrayContaining(['ring[0]', 'ring[1]', 'Stop_2.here']),
    );
    expect(parts.map(({ name }) => name)).toEqual(expect.arrayContaining(['Stop_1.inbox', 'Stop_2.Merge_1']));
  });

  it('has one sheet for a macro whose integers leave the structure alone', async () => {
    const [top, ...sheets] = (await diagramOf(MADL_TOUR)).sheets;
    expect(sheets.map(({ name }) => name)).toEqual(['Stop']);
    expect(top.parts).toMatchObject([{ arguments: { id: 0 } }, { arguments: { id: 1 } }]);
  });

  it('has a sheet for each distinct body of a macro', async () => {
    const { sheets } = await diagramOf(`const t;
      macro M(int n, chan i) { if (n == 0) { Sink(i); } else { Sink(Queue(n + 1, i)); }; };
      for (int k = 0; k < 9; k++) { M(k, Source(t)); };`);
    expect(sheets.map(({ name }) => name)).toEqual(['main', 'M', 'M 2']);
    expect(sheets[2].parts).toContainEqual(expect.objectContaining({ size: 'n + 1' }));
  });

  it('keeps a parameter open unless it decides the structure', async () => {
    const { diagram, notes } = await open(MADL_TOUR, { SIZE: 5 });
    expect(diagram.sheets[0].parameters).toEqual([{ name: 'SIZE', value: 5 }]);
    expect(notes).toEqual([expect.stringContaining('STOPS = 2')]);
    expect((await diagramOf(MADL_TOUR, { STOPS: 1 })).sheets[0].parts).toHaveLength(1);
    await expect(open(MADL_TOUR, { STOP: 1 })).rejects.toThrow('no parameter "STOP". Did you mean "STOPS"?');
  });

  it('fixes a parameter that decides the structure only inside a macro', async () => {
    const { sheets } = await diagramOf(`const t; param int N = 1;
      macro M(int n) { for (int k = 0; k < n; k++) { Sink(Source(t)); }; };
      M(1); M(N);`);
    expect(sheets[0].parameters).toEqual([]);
  });

  it('is not confused by a macro’s integer that hides a parameter', async () => {
    const text = `struct P {x: [3:0]};
      macro M(int N) => chan o {
        function f(p: P): P { x = N + TWICE; };
        let o := Queue(TWICE, Function(f, Source(P)));
      };
      chan c := M(1); Sink(c);
      param int N = 3; param int TWICE = 2 * N;`;
    expect(await coloursOn('c', text)).toEqual(['{x: 7}']);
    expect(netlistOf(await diagramOf(text)).parts).toContainEqual(
      expect.objectContaining({ behaviour: expect.objectContaining({ size: 6 }) }),
    );
  });

  it('may use names that mean something else in Garland', async () => {
    const text = `const in; const max; const token; enum bool {in; max; token}; param int p = 1;
      struct never {is: bool; then: [0:0]};
      function min(in: never): never { is = max; then = p; };
      chan c, d := Switch(Function(min, Source(never)), never.then == p && never.is == max, otherwise);
      Sink(c); Sink(d);`;
    expect(await coloursOn('c', text)).toEqual(["{'is': max, 'then': 1}"]);
  });

  it('gives "otherwise" what no other case takes, wherever it stands', async () => {
    const text = `${AB} chan x, y := Switch(Source(AB), otherwise, a); Sink(x); Sink(y);`;
    expect([await coloursOn('x', text), await coloursOn('y', text)]).toEqual([['b'], ['a']]);
  });

  it('compares unions by their outer tags', async () => {
    const text = `const some; union U {some: [0:0]; none: struct {}};
      pred same(x: U, y: U) { x == y }; pred has(u: U) { u == some };
      function zero(u: U): U { some { 0 } };
      chan s, n := Switch(Source(U), has, otherwise);
      chan hit, miss := Match(same, Function(zero, n), s); Sink(hit); Sink(miss);`;
    expect(await coloursOn('hit', text)).toEqual(['some(0)', 'some(1)']);
  });

  it('passes the packet to the predicate of a Match before the key', async () => {
    const text = `${AB} pred first(x: AB, y: AB) { x == a };
      chan hit, miss := Match(first, Source(b), Source(AB)); Sink(hit); Sink(miss);`;
    expect([await coloursOn('hit', text), await coloursOn('miss', text)]).toEqual([['a'], ['b']]);
  });

  it('builds nested records from paths, and switches over tags', async () => {
    const text = `${AB} struct In {x: [1:0]; y: [1:0]}; struct Out {at: In; kind: AB};
      function f(p: AB): Out { at.x = switch p { case a: 1; case b: 2; }; kind = p; at.y = 3; };
      chan c := Function(f, Source(AB)); Sink(c);`;
    expect(await coloursOn('c', text)).toEqual([
      '{at: {x: 1, y: 3}, kind: a}',
      '{at: {x: 2, y: 3}, kind: b}',
    ]);
  });

  it('holds a function to its result type, but not to its argument’s', async () => {
    const text = (result: string) => `const t; struct P {x: [0:0]};
      function f(p: P): P { x = ${result}; }; chan c := Function(f, Source(t)); Sink(c);`;
    expect(await coloursOn('c', text('1'))).toEqual(['{x: 1}']);
    await expect(coloursOn('c', text('2'))).rejects.toThrow('outside its type');
  });

  it('takes only the macros of a file that it uses, once', async () => {
    const { diagram } = await openFiles({
      'top/m.madl': 'const t; uses lib.a; uses lib.b; A(); B();',
      'top/lib/a.madl': 'const t; uses b; macro A() { B(); }; DeadSink(Source(t));',
      'top/lib/b.madl': 'macro B() { Sink(Source(t)); };',
    });
    expect(netlistOf(diagram).parts.map(({ name }) => name)).toEqual([
      'A_1.B_1.Source_1',
      'A_1.B_1.Sink_1',
      'B_1.Source_1',
      'B_1.Sink_1',
    ]);
  });

  it('computes what a plain reading of MaDL’s precedence does, on random conditions', async () => {
    const random = new Random(1);
    type Sample = [text: string, value: (x: number) => number];
    const row = (operators: string[], operand: () => Sample): Sample => {
      let left = operand();
      while (random.chance(0.3)) {
        const operator = random.pick(operators);
        const [[a, f], [b, g]] = [left, operator === '%' ? ([`3`, () => 3] as Sample) : operand()];
        left = [`${a} ${operator} ${b}`, (x) => OPERATIONS[operator](f(x), g(x))];
      }
      return left;
    };
    const wrapped = ([text, value]: Sample): Sample => [`(${text})`, value];
    const leaf = (depth: number): Sample => {
      if (depth > 0 && random.chance(0.25)) return wrapped(number(depth - 1));
      return random.pick<Sample>([
        ['p.x', (x) => x],
        ['N', () => 2],
        ['M', () => -1],
        ['5', () => 5],
      ]);
    };
    const number = (depth: number) => row(['%'], () => row(['+', '-'], () => row(['*'], () => leaf(depth))));
    const test = (depth: number): Sample => {
      if (depth > 0 && random.chance(0.3)) return wrapped(condition(depth - 1));
      if (random.chance(0.2)) {
        const [text, value] = test(depth);
        return [`!${text}`, (x) => 1 - value(x)];
      }
      const [[a, f], operator, [b, g]] = [number(1), random.pick(['<', '==', '>=']), number(1)] as const;
      return [`${a} ${operator} ${b}`, (x) => OPERATIONS[operator](f(x), g(x))];
    };
    const condition = (depth: number) => row(['&&', '||'], () => test(depth));
    for (let round = 0; round < 200; round++) {
      const [text, value] = condition(2);
      const model = `param int N = 2; param int M = N - 3; struct P {x: [2:0]}; pred f(p: P) { ${text} };
        chan yes, no := Switch(Source(P), f, otherwise); Sink(yes); Sink(no);`;
      const wanted = [0, 1, 2, 3, 4, 5, 6, 7].filter(value).map((x) => `{x: ${x}}`);
      expect(await coloursOn('yes', model), text).toEqual(wanted);
    }
  });
});

const OPERATIONS: Record<string, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '%': (a, b) => ((a % b) + b) % b,
  '<': (a, b) => Number(a < b),
  '==': (a, b) => Number(a === b),
  '>=': (a, b) => Number(a >= b),
  '&&': (a, b) => a && b,
  '||': (a, b) => a || b,
};

describe('a process', () => {
  it('writes any value of a type, when its one patient source lets it', async () => {
    const text = `${AB} process Any() => chan o { state s() { trans { AB -> o; next s(); }; }; };
      chan c := Any(); Sink(c);`;
    expect(await coloursOn('c', text)).toEqual(['a', 'b']);
    const sources = (await diagramOf(text)).sheets[0].parts.filter(({ kind }) => kind === 'source');
    expect(sources).toMatchObject([{ mode: 'fair', patient: true }]);
  });

  it('leaves a packet of another type waiting', async () => {
    const text = (type: string) => `${AB}
      process Eat(chan i) { state s() { trans { ${type} x <- i; next s(); }; }; }; Eat(Source(AB));`;
    expect([await verdictOf(text('AB')), await verdictOf(text('a'))]).toEqual(['deadlock-free', 'deadlock']);
  });

  it('has no more states than in MaDL', async () => {
    const { parts } = netlistOf(await diagramOf(MADL_TOUR));
    // Free, or busy with the one response that is for this stop.
    expect(parts.findLast(({ kind }) => kind === 'machine')?.states).toHaveLength(2);
  });
});

describe('stores that are not FIFO', () => {
  const swapped = (store: string) => `${AB}
    process AThenB(chan t) => chan o {
      state one() { trans { a x <- t; a -> o; next two(); }; };
      state two() { trans { a x <- t; b -> o; next one(); }; };
    };
    process BThenA(chan i) {
      state one() { trans { b x <- i; next two(); }; };
      state two() { trans { a x <- i; next one(); }; };
    };
    BThenA(${store}(2, AThenB(Source(a))));`;

  it('a Buffer lets a packet overtake, where a Queue does not', async () => {
    expect(await verdictOf(swapped('Queue'))).toBe('deadlock');
    expect(await verdictOf(swapped('Buffer'))).toBe('deadlock-free');
    expect((await open(swapped('Buffer'))).notes).toEqual([expect.stringContaining('Buffer')]);
  });

  it('a GuardQueue bars its second input while it holds a packet', async () => {
    const text = (queued: string) => `${AB} enum None {};
      process OnlyB(chan i) { state s() { trans { b x <- i; next s(); }; }; };
      OnlyB(GuardQueue(2, PatientSource(${queued}), Source(b))[g]);`;
    const netlist = netlistOf(await diagramOf(text('a')));
    const unwatched = {
      ...netlist,
      channels: netlist.channels.map((one) => ({ ...one, watched: one.name === 'Source_1.o' })),
    };
    expect((await checkNetlist(unwatched, localJob(loadZ3))).verdict).toBe('deadlock');
    expect(await verdictOf(text('None'))).toBe('deadlock-free');
  });
});
