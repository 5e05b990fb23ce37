import { expect, it } from 'vitest';
import { openFiles } from '../../../testing/opening.ts';
import { InputError } from '../../language/errors.ts';

const DEEP = 200_000;
const lines = (count: number, line: (k: number) => string) =>
  Array.from({ length: count }, (_, k) => line(k)).join('\n');

async function refusal(files: Record<string, string | Uint8Array>) {
  const error = await openFiles(files).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  return error.message;
}

it.each([
  ['Sink(Source(t))', '2:16: Expected ";", found the end.'],
  ['Sink(Queue(2, Sou', '2:18: Expected "," or ")", found the end.'],
  ['Dear reader,', '2:1: Expected a MaDL statement, found "Dear".'],
  ['/* /* */', '2:1: This comment is never closed.'],
  ['Sink(Sorce(t));', '2:6: There is no primitive, macro or process "Sorce". Did you mean "Source"?'],
  ['chan c := Source(t);', '2:6: The channel "c" has no reader.'],
  ['chan c; Sink(c);', '2:6: The channel "c" has no writer.'],
  ['chan c := Source(t); Sink(c); Sink(c);', '2:36: The channel "c" already has a reader. Put a Fork on it.'],
  ['chan c := Vars(c);', '2:6: The channel "c" is driven only by itself.'],
  ['chan x, y := Source(t);', '2:14: "Source" has 1 output, but drives 2.'],
  ['Sink(Fork(Source(t)));', '2:6: "Fork" cannot be an argument: name its outputs with "chan".'],
  ['Sink(Queue(0, Source(t)));', '2:6: The size must be at least 1, not 0.'],
  ['Sink(Source(t), Source(t));', '2:17: "Sink" is given too many arguments.'],
  ['bus<2> w; Sink(w[2]);', '2:16: The bus "w" has 2 channels, so there is no w[2].'],
  ['chan c; macro M() { Sink(c); }; M();', '2:26: The channel "c" is outside this macro. Pass it in.'],
  ['macro M() { M(); }; M();', '2:13: The macro "M" contains itself.'],
  ['param int N = N + 1;', '2:11: "N" is defined in terms of itself.'],
  ['param int N = 1 % 0;', '2:17: Division by zero.'],
  ['function f(p: t): t { f(p) }; Sink(Function(f, Source(t)));', '2:10: "f" is defined in terms of itself.'],
  [
    'process P() { state s() { trans { next z(); }; }; }; P();',
    '2:40: There is no state "z". Did you mean "s"?',
  ],
  ['uses lib.ring;', '2:1: "uses lib.ring" needs the file lib/ring.madl, which is missing.'],
])('says where and why it refuses %s', async (text, message) => {
  expect(await refusal({ 'm.madl': `const t;\n${text}` })).toBe(`m.madl:${message}`);
});

it('says that a Cut closes a loop of data, and accepts one that does not', async () => {
  const model = (back: string) => `const t;
macro Loop(chan i) { chan x, y := Fork(Merge(i, Cut(${back}))); Sink(y); }; Loop(Source(t));`;
  expect(await refusal({ 'm.madl': model('x') })).toMatch(
    /^m.madl:2:49: This Cut is a plain wire, and closes a loop/,
  );
  await expect(openFiles({ 'm.madl': model('Queue(1, x)') })).resolves.toBeDefined();
});

it('names a cycle of files, and the file in which a fault lies', async () => {
  expect(await refusal({ 'm.madl': 'uses a;', 'a.madl': 'uses b;', 'b.madl': '\nuses a;' })).toContain(
    'b.madl:2:1: These files use each other in a cycle: a.madl → b.madl → a.madl.',
  );
  expect(await refusal({ 'm.madl': 'uses a; A();', 'a.madl': 'macro A() { Sink(x); };' })).toContain(
    'a.madl:1:18:',
  );
});

it('tells a library, and a binary file, from a network', async () => {
  expect(await refusal({ 'm.madl': 'macro M() {};' })).toContain('as a library does');
  expect(await refusal({ 'm.madl': new Uint8Array([1, 2, 3, 0, 200]) })).toBe(
    'm.madl: this is not a text file.',
  );
});

it.each<[string, () => string, RegExp]>([
  ['a billion rounds', () => 'for (int i = 0; i < 1000000000; i++) {};', /too large/],
  ['nested loops', () => `${'for (int i = 0; i < 9; i++) {'.repeat(12)}${'};'.repeat(12)}`, /too large/],
  ['a huge bus', () => 'bus<1000000000> w;', /too large/],
  ['deep instances', () => `Sink(${'Vars('.repeat(DEEP)}`, /nested more than/],
  ['deep brackets', () => `param int N = ${'('.repeat(DEEP)}`, /nested more than/],
  ['deep blocks', () => 'if (true) {'.repeat(DEEP), /nested more than/],
  ['deep types', () => 'struct S {f: '.concat('struct {f: '.repeat(DEEP)), /nested more than/],
  ['deep negation', () => `pred f() { ${'!'.repeat(DEEP)}`, /nested more than/],
  ['deep comments', () => '/* '.repeat(DEEP), /never closed/],
  ['a long sum', () => `param int N = 1${'+1'.repeat(DEEP)};`, /operators/],
  ['a long chain of parameters', () => lines(9000, (k) => `param int n${k} = n${k + 1};`), /too deeply/],
  [
    'a long chain of macros',
    () => `${lines(9000, (k) => `macro m${k}() { m${k + 1}(); };`)} m0();`,
    /too deeply/,
  ],
  [
    'a long chain of functions',
    () => `${lines(9000, (k) => `function f${k}(p: t): t { f${k + 1}(p) };`)} Sink(Function(f0, Source(t)));`,
    /too deeply/,
  ],
  [
    'doubling types',
    () => `const s0; ${lines(60, (k) => `struct s${k + 1} {a: s${k}; b: s${k}};`)}`,
    /more than 5000 parts/,
  ],
  [
    'doubling macros',
    () =>
      `macro m0() { Sink(Source(t)); }; ${lines(60, (k) => `macro m${k + 1}() { m${k}(); m${k}(); };`)} m60();`,
    /more than \d+ parts/,
  ],
  [
    'a wide type written by a process',
    () =>
      'struct W {x: [31:0]}; process P() => chan o { state s() { trans { W -> o; next s(); }; }; }; Sink(P());',
    /at most 4096 values/,
  ],
])('refuses %s', async (_, text, message) => {
  const said = await refusal({ 'm.madl': `const t;\n${text()}` });
  expect(said).toMatch(/^m.madl:\d+:\d+: /);
  expect(said).toMatch(message);
});
