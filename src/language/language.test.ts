import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { enumerate, Splits } from './enumeration.ts';
import { LanguageError, LimitError } from './errors.ts';
import { Scope } from './scope.ts';
import { Undecided } from './spans.ts';
import { keyOf, show } from './values.ts';

function scope() {
  const names = Scope.create([['N', 4]]);
  names.define('type Kind = req | rsp');
  names.define('type Packet = {kind: Kind, dst: 0..N-1}');
  names.define('type Message = data(Packet) | idle');
  names.define('function reply(p: Packet): Packet = {...p, kind: rsp, dst: p.dst + 1}');
  return names;
}

const evaluate = (text) => show(scope().expression(text)([]));

describe('expressions', () => {
  it.each([
    ['1 + 2 * 3 - 4', '3'],
    ['-7 / 2', '-4'],
    ['-7 % N', '1'],
    ['true || false && false', 'true'],
    ['!1 == 2', 'true'],
    ['if N > 3 then req else rsp', 'req'],
    ['let x = N * 2 in min(x, 5) + abs(-1)', '6'],
    ['reply({kind: req, dst: 1})', '{kind: rsp, dst: 2}'],
    ['{a: 1, b: 2} == {b: 2, a: 1}', 'true'],
    ['data({kind: req, dst: 3}).data.dst', '3'],
    ['data({kind: req, dst: 3}) is data', 'true'],
    ['{kind: req, dst: 4} is Packet', 'false'],
    ['rsp is req | rsp && 3 is 0..N', 'true'],
    ["tag('if'(1))", "'if'"],
    ['let größe = 2 in größe // a comment', '2'],
  ])('%s is %s', (text, value) => expect(evaluate(text)).toBe(value));

  it.each([
    ['rqe', 'Unknown name "rqe". Did you mean', [0, 3]],
    ['1 + true', 'Expected a number, found a boolean', [4, 8]],
    ['req == 1', 'Expected a tag, found a number', [7, 8]],
    ['N = 1', 'Write "==" to compare', [2, 3]],
    ['(1 + 2', 'Expected ")", found the end', [6, 6]],
    ['{a: 1}.b', '{a: 1} has no field "b"', [0, 8]],
    ['1 # 2', 'Unexpected character "#"', [2, 3]],
  ])('%s is refused at its place', (text, message, [from, to]) => {
    expect(() => evaluate(text)).toThrow(message);
    expect(() => evaluate(text)).toThrow(
      expect.objectContaining({ range: expect.objectContaining({ from, to }) }),
    );
  });

  it('do not wrap round', () => {
    expect(() => evaluate('reply({kind: req, dst: 3})')).toThrow('the result would be {kind: rsp, dst: 4}');
    expect(() => evaluate('9007199254740991 + 1')).toThrow('beyond 2^53');
    expect(() => evaluate('1 % 0')).toThrow('Division by zero');
  });

  it('are refused when they nest, chain or expand without measure', () => {
    for (const text of ['('.repeat(200_000), '-'.repeat(200_000), `1${'+1'.repeat(50_000)}`]) {
      expect(() => evaluate(text)).toThrow(LanguageError);
    }
    const doubling = (first, next) => () => {
      const names = Scope.create();
      names.define(first);
      for (let k = 1; k < 60; k++) names.define(next(k));
    };
    expect(doubling('function f0(x) = x', (k) => `function f${k}(x) = f${k - 1}(x) + f${k - 1}(x)`)).toThrow(
      'too long',
    );
    expect(doubling('type T0 = a', (k) => `type T${k} = {l: T${k - 1}, r: T${k - 1}}`)).toThrow('more than');
    expect(() => scope().define('function f(x) = f(x)')).toThrow('Unknown name "f"');
  });
});

describe('types', () => {
  const values = (text) => enumerate(scope().type(text));

  it('list their values', () => {
    expect(values('Message')).toHaveLength(9);
    expect(values('bool | N | never').map(show)).toEqual(['false', 'true', '4']);
    expect(new Set(values('Packet').map(keyOf)).size).toBe(8);
  });

  it('keep a wide field whole', () => {
    expect(values('{k: Kind, w: 0..4294967295}').map(show)).toEqual([
      '{k: req, w: 0..4294967295}',
      '{k: rsp, w: 0..4294967295}',
    ]);
  });

  it('are refused when even that leaves too many values', () => {
    const flags = Array.from({ length: 40 }, (_, k) => `f${k}: bool`);
    expect(() => values(`{${flags}}`)).toThrow(LimitError);
  });
});

describe('a wide integer', () => {
  const constant = fc.integer({ min: 1, max: 1500 });
  const { term } = fc.letrec((tie) => ({
    term: fc.oneof(
      { maxDepth: 3 },
      fc.constant('p'),
      fc
        .tuple(
          tie('term'),
          fc.constantFrom('+', '-', '*', '/', '%'),
          fc.oneof(
            constant,
            fc.nat(6).map((n) => n + 1),
          ),
        )
        .map((t) => `(${t.join(' ')})`),
      fc.tuple(constant, fc.constantFrom('+', '-'), tie('term')).map((t) => `(${t.join(' ')})`),
    ),
  }));
  const condition = fc.tuple(
    term,
    fc.constantFrom('==', '!=', '<', '<=', '>', '>='),
    fc.oneof(constant, term),
  );

  it('is split until each piece decides a condition as all its values do', () => {
    fc.assert(
      fc.property(condition, (parts) => {
        const holds = scope().condition(parts.join(' '), ['p']);
        const splits = new Splits();
        for (let undecided = true; undecided; ) {
          undecided = false;
          const pieces = enumerate({ kind: 'range', min: 0, max: 1100 }, splits).map((piece) => {
            try {
              return [piece, holds([piece])];
            } catch (error) {
              if (!(error instanceof Undecided)) throw error;
              splits.learn(error);
              undecided = true;
              return [];
            }
          });
          if (undecided) continue;
          const decided = new Map();
          for (const [piece, answer] of pieces) {
            for (let n = piece.min ?? piece; n <= (piece.max ?? piece); n += piece.step ?? 1)
              decided.set(n, answer);
          }
          expect(decided.size).toBe(1101);
          expect([...decided].filter(([n, answer]) => holds([n]) !== answer)).toEqual([]);
        }
      }),
      { seed: 1, numRuns: 150 },
    );
  });
});
