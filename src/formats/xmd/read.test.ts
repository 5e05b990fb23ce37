import { describe, expect, it } from 'vitest';
import { corpusFiles, openCorpusFile, openFiles } from '../../../testing/opening.ts';
import { hasCorpus } from '../../../testing/outside.ts';
import type { Diagram } from '../../document/diagram.ts';
import { restore } from '../../document/restore.ts';
import { show } from '../../language/values.ts';
import { channelNamed, elaborate, netlistOf } from '../../netlist/elaborate.ts';
import { Random } from '../../simulation/random.ts';

const node = (id: string, type: string, to: string[] = [], rest = {}) => ({
  id,
  type,
  outs: to.map((end) => ({ id: end.split(':')[0], in_port: end.split(':')[1] ?? 0 })),
  ...rest,
});
const source = (id: string, init_types: string, to: string, rest = {}) =>
  node(id, 'source', [to], { fields: [{ init_types }], ...rest });
const network = (...NETWORK: object[]) => JSON.stringify({ NETWORK });

function carried(diagram: Diagram, channel: string) {
  const netlist = netlistOf(restore(diagram));
  return channelNamed(netlist, channel)
    .colours.map((colour) => show(netlist.palette[colour]))
    .sort();
}

const pipe = (condition: string, map = '') =>
  openFiles({
    'm.fjson': network(
      source('s', condition, 'f'),
      node('f', 'function', ['k'], { fields: [{ function: map }] }),
      node('k', 'sink'),
    ),
  });

describe('an XMD network', () => {
  it.each([
    ['n < 8/4 && k in {a}', '', ['{n: 0, k: a}', '{n: 1, k: a}']],
    ['n = [2..4] and n != 3', 'm := n * 2 - 1', ['{m: 3}', '{m: 7}']],
    ['k in {a, b, p}', 'k := k with {a: b, _: c}', ['{k: b}', '{k: c}']],
    ['k notin {a}', 'k := k with {b: c}', ['{k: c}', '{k: other}']],
    ['n < 2', 'if n == 0 then m := 5 else m := n, o := n', ['{m: 1, o: 1}', '{m: 5}']],
    ['n < 3 && n != 1 -> (k, n < 3), m == 1', '', ['{m: 1}', '{n: 0}', '{n: 2}']],
    ['', '', ['token']],
  ])('offers %s, and maps it by %s', async (condition, map, colours) => {
    expect(carried((await pipe(condition, map)).diagram, 'f.o')).toEqual(colours);
  });

  it('keeps wide fields symbolic, and says when it narrows them', async () => {
    const { diagram, notes, placed } = await pipe(
      'payload < 4294967296 && n >= 18 && n < 9223372036854775807',
    );
    expect(carried(diagram, 'f.o')).toEqual([`{payload: 0..4294967295, n: 18..${2 ** 52 - 1}}`]);
    expect([notes, placed]).toEqual([[expect.stringContaining('2^52')], false]);
  });

  it('says when a remainder may differ from that of C', async () => {
    expect((await pipe('n < 4', 'n := (n + 1) % 4')).notes).toEqual([]);
    expect((await pipe('n < 4', 'n := (n - 1) % 4')).notes).toEqual([expect.stringContaining('rounds down')]);
  });

  it('offers just the packets that meet a random condition', async () => {
    const random = new Random(1);
    type Sample = [text: string, holds: (packet: Record<string, number>) => boolean];
    const test = (depth: number): Sample => {
      const [f, c] = [random.pick(['x', 'y']), random.below(5)];
      if (depth > 0 && random.chance(0.4)) {
        const [text, holds] = condition(depth - 1);
        return random.chance(0.3) ? [`!(${text})`, (p) => !holds(p)] : [`(${text})`, holds];
      }
      return random.pick<Sample>([
        [`${f} < ${c}`, (p) => p[f] < c],
        [`${f} >= ${c}`, (p) => p[f] >= c],
        [`${f} = ${c}`, (p) => p[f] === c],
        [`${f} != ${c}`, (p) => p[f] !== c],
        [`${f} in [1..${c}]`, (p) => p[f] >= 1 && p[f] <= c],
        [`${f} in {0, ${c}}`, (p) => p[f] === 0 || p[f] === c],
        [`${f} notin {2, ${c}}`, (p) => p[f] !== 2 && p[f] !== c],
      ]);
    };
    const choice = (depth: number): Sample => {
      const [[a, f], [b, g], [c, h]] = [test(depth), test(0), test(0)];
      return random.chance(0.2) ? [`${a} ? ${b} : ${c}`, (p) => (f(p) ? g(p) : h(p))] : [a, f];
    };
    const condition = (depth: number): Sample => {
      let left = choice(depth);
      while (random.chance(0.5)) {
        const [[a, f], [b, g]] = [left, choice(depth)];
        left = random.chance(0.5)
          ? [`${a} and ${b}`, (p) => f(p) && g(p)]
          : [`${a} || ${b}`, (p) => f(p) || g(p)];
      }
      return left;
    };
    const packets = [0, 1, 2, 3].flatMap((x) => [0, 1, 2, 3].map((y) => ({ x, y })));
    for (let round = 0; round < 300; round++) {
      const [text, holds] = condition(2);
      const { diagram } = await pipe(`x < 4 && y < 4 && (${text})`);
      expect(carried(diagram, 's.o'), text).toEqual(
        packets.filter(holds).map(({ x, y }) => `{x: ${x}, y: ${y}}`),
      );
    }
  });

  it('passes on the input of a join that is not the token', async () => {
    const join = node('j', 'join', ['k'], { fields: [{ function: 0 }] });
    const { diagram } = await openFiles({
      'm.json': network(source('t', 'n = 0', 'j:0'), source('d', 'n = 1', 'j:1'), join, node('k', 'sink')),
    });
    expect(carried(diagram, 'j.o')).toEqual(['{n: 1}']);
  });

  it('numbers a subnetwork’s ports by their ids, the shorter first', async () => {
    const port = { required: 1 };
    const { diagram } = await openFiles({
      'd/m.json': network(
        source('first', 'n = 0', 'c:0'),
        source('second', 'n = 1', 'c:1'),
        node('c', 'composite', ['k'], { subnetwork: 'inner.json' }),
        node('k', 'sink'),
      ).replace(/]}$/, ',]}'),
      'd/inner.json': network(
        source('in10', '', 'q', port),
        source('in9', '', 'drop', port),
        node('q', 'queue', ['out'], { fields: [{ size: '2' }] }),
        node('drop', 'sink'),
        node('out', 'sink', [], port),
      ),
    });
    expect(carried(diagram, 'c.q.o')).toEqual(['{n: 1}']);
  });

  const uses = (subnetwork: string) => network(node('c', 'composite', [], { subnetwork }));

  it.each<[Record<string, string>, string]>([
    [
      { 'm.json': uses('a.json') },
      'm.json: component "c": The subnetwork needs the file a.json, which is missing.',
    ],
    [{ 'm.json': uses('a.json'), 'a.json': uses('m.json') }, 'in a cycle: m.json → a.json → m.json.'],
    [
      Object.fromEntries(
        ['a', 'b', 'c', 'd'].map((name, k) => {
          const inner = k < 3 ? { type: 'composite', subnetwork: `${'bcd'[k]}.json` } : { type: 'sink' };
          return [`${name}.json`, network(...Array.from({ length: 30 }, (_, id) => ({ id, ...inner })))];
        }),
      ),
      'a.json: the design unfolds to more than 200000 parts.',
    ],
    [{ 'm.json': '{"name": "a package"}' }, 'm.json: this JSON is no diagram'],
    [{ 'm.json': '{"NETWORK": [\n{"id"' }, 'm.json:2:6: the file is cut short.'],
    [{ 'm.json': '['.repeat(200_000) }, 'nested too deeply'],
    [{ 'm.json': network(node('x', 'router')) }, 'm.json: NETWORK[0].type:'],
    [
      { 'm.json': network(source('s', 'n <', 'k')) },
      'component "s", condition:1:4: Expected a value, found the end.',
    ],
    [{ 'm.json': network(source('s', '('.repeat(40_000), 'k')) }, 'nested more than 200 deep'],
    [{ 'm.json': network(source('s', '', 'k')) }, 'a channel ends at "k", but there is no such component.'],
    [
      { 'm.json': network(source('s', '', 'k:1'), node('k', 'sink')) },
      '"k" has 1 inputs, but a channel needs number 2.',
    ],
    [{ 'm.json': network(node('k', 'sink'), node('k', 'sink')) }, 'two components are called "k".'],
  ])('refuses bad input %#', async (files, message) => {
    await expect(openFiles(files)).rejects.toThrow(message);
  });
});

describe('a WickedXmas design', () => {
  const design = (shapes: [type: string, setting?: string][], ...links: string[]) =>
    JSON.stringify({
      packet_types: { x: 3, y: 2 },
      shapes: shapes.map(([type, setting], k) => ({
        oldShapeID: k,
        type,
        label: `n${k}`,
        posX: 200 * k,
        posY: 0,
        orientation: 1,
        functions: [setting ?? '', ''],
        fileName: setting,
      })),
      connections: links.map((link) => {
        const [oldSourceDesignerShapeID, sourceConnectorName, oldSinkDesignerShapeID, sinkConnectorName] =
          link.split(' ');
        return { oldSourceDesignerShapeID, sourceConnectorName, oldSinkDesignerShapeID, sinkConnectorName };
      }),
    });

  it('reads C, wires drawn backwards, and subnetworks on another machine', async () => {
    const { diagram, placed } = await openFiles({
      'm.wck': design(
        [
          ['Source', '{p in PacketDomain | p_x == 0 || p_x == 2 && p_y}'],
          ['CompositeObject', 'C:\\designs\\flip.wck'],
          ['Switch', 'return p_x == p_y;'],
          ['Sink'],
          ['Sink'],
        ],
        '1 In0 0 Out1',
        '1 Out0 2 In1',
        '2 Out1 3 In1',
        '2 Out2 4 In1',
      ),
      'flip.wck': design(
        [['In'], ['Function', 'ret_y = (p_y == 0 ? 1 : 0);'], ['Out']],
        '0 Out1 1 In1',
        '1 Out1 2 In1',
      ),
    });
    expect(placed).toBe(true);
    expect(diagram.sheets.map(({ name }) => name)).toEqual(['main', 'flip']);
    expect(carried(diagram, 'n2.a')).toEqual(['{x: 0, y: 0}']);
    expect(carried(diagram, 'n2.b')).toEqual(['{x: 0, y: 1}', '{x: 2, y: 0}']);
  });
});

it.skipIf(!hasCorpus)('opens the whole XMD corpus, with its positions and its faults', async () => {
  const problems: Record<string, string> = {};
  const files = corpusFiles('xmd', /\.(f?json|wck)$/);
  for (const file of files) {
    const { diagram, placed } = await openCorpusFile(file);
    expect(placed, file).toBe(!file.endsWith('.fjson'));
    const { netlist, diagnostics } = elaborate(restore(diagram));
    if (!netlist) problems[file] = diagnostics[0].message;
  }
  expect(files).toHaveLength(32);
  expect(problems).toEqual({
    // The function "dst := src" drops the field that the next switch tests.
    'xmd/comp1.json': expect.stringContaining('has no field "src"'),
    'xmd/composite2.json': expect.stringContaining('has no field "src"'),
    // No channel leads to this sink.
    'xmd/mymesh.json': 'Sink "zzz": input i is not connected.',
  });
});
