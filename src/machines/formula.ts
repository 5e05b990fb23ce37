// Parses conditions on a cycle, and Boolean combinations of "eventually always" and "infinitely often".
import { FALSE, TRUE } from '../circuit/circuit.ts';
import { InputError, LimitError } from '../language/errors.ts';
import type { Condition } from './cycles.ts';
import { negation, type Signals } from './signals.ts';

export type Formula =
  | { readonly kind: 'signal'; readonly name: string }
  | { readonly kind: 'not' | 'often' | 'settled'; readonly operand: Formula }
  | { readonly kind: 'and' | 'or'; readonly left: Formula; readonly right: Formula };

/** A run on which each of `settled` eventually always holds, and each of `often` holds infinitely often. */
export interface Term {
  readonly settled: readonly Condition[];
  readonly often: readonly Condition[];
}

const MAX_TOKENS = 1000;
const MAX_TERMS = 1024;

const TOKEN =
  /(?:infinitely\s+often|eventually\s+always)(?![^\s(!'])|&&|\|\||->|(?:'[^']*'|(?!->)[^\s!&|()'])+|\S/g;
const SPELLINGS: ReadonlyMap<string, string> = new Map([
  ['!', 'not'],
  ['&&', 'and'],
  ['||', 'or'],
  ['->', 'implies'],
  ['GF', 'infinitely often'],
  ['FG', 'eventually always'],
]);
const PREFIXES: ReadonlyMap<string, 'not' | 'often' | 'settled'> = new Map([
  ['not', 'not'],
  ['infinitely often', 'often'],
  ['eventually always', 'settled'],
]);

export function parseFormula(text: string): Formula {
  const tokens = text.match(TOKEN) ?? [];
  if (tokens.length > MAX_TOKENS) throw new InputError(`It has more than ${MAX_TOKENS} words.`);
  let position = 0;
  const next = (): string =>
    SPELLINGS.get(tokens[position]) ?? tokens[position]?.replace(/^(\w+)\s+/, '$1 ') ?? '';
  const accept = (word: string): boolean => next() === word && ++position > 0;
  const fail = (expected: string): never => {
    throw new InputError(`Expected ${expected}, found ${next() ? `"${tokens[position]}"` : 'the end'}.`);
  };

  const implication = (): Formula => {
    const left = chain('or', () => chain('and', unary));
    return accept('implies')
      ? { kind: 'or', left: { kind: 'not', operand: left }, right: implication() }
      : left;
  };
  const chain = (kind: 'and' | 'or', operand: () => Formula): Formula => {
    let left = operand();
    while (accept(kind)) left = { kind, left, right: operand() };
    return left;
  };
  const unary = (): Formula => {
    const kind = PREFIXES.get(next());
    if (kind && accept(next())) return { kind, operand: unary() };
    if (accept('(')) {
      const inner = implication();
      return accept(')') ? inner : fail('")"');
    }
    if (/^(and|or|implies|[)&|']?)$/.test(next())) fail('a signal');
    return { kind: 'signal', name: tokens[position++].replaceAll("'", '') };
  };

  const formula = implication();
  return position === tokens.length ? formula : fail('"and", "or" or "implies"');
}

/** A signal's name as it is written in a formula. */
export function quoted(name: string): string {
  return /[\s!&|()]|->/.test(name) ? `'${name}'` : name;
}

export function signalsIn(formula: Formula): string[] {
  if (formula.kind === 'signal') return ['true', 'false'].includes(formula.name) ? [] : [formula.name];
  return 'operand' in formula ? signalsIn(formula.operand) : [formula.left, formula.right].flatMap(signalsIn);
}

export function conditionOf(formula: Formula, signals: Signals): Condition {
  switch (formula.kind) {
    case 'signal':
      if (formula.name === 'true' || formula.name === 'false')
        return () => (formula.name === 'true' ? TRUE : FALSE);
      return signals.get(formula.name);
    case 'not':
      return negation(conditionOf(formula.operand, signals));
    case 'and':
    case 'or': {
      const [left, right] = [formula.left, formula.right].map((side) => conditionOf(side, signals));
      return (c) => (formula.kind === 'and' ? c.and(left(c), right(c)) : c.or(left(c), right(c)));
    }
    default:
      throw new InputError(
        '"Eventually always" and "infinitely often" cannot stand inside a condition on one cycle.',
      );
  }
}

/** The ways in which a run can give the formula the value `wanted`. */
export function termsOf(formula: Formula, wanted: boolean, signals: Signals): Term[] {
  switch (formula.kind) {
    case 'signal':
      throw new InputError(`Put "eventually always" or "infinitely often" before "${formula.name}".`);
    case 'not':
      return termsOf(formula.operand, !wanted, signals);
    case 'often':
    case 'settled': {
      const holds = conditionOf(formula.operand, signals);
      const atoms = [wanted ? holds : negation(holds)];
      return [
        (formula.kind === 'often') === wanted ? { often: atoms, settled: [] } : { often: [], settled: atoms },
      ];
    }
    default: {
      const [left, right] = [formula.left, formula.right].map((side) => termsOf(side, wanted, signals));
      if ((formula.kind === 'or') === wanted) return [...left, ...right];
      if (left.length * right.length > MAX_TERMS)
        throw new LimitError(`It can fail in more than ${MAX_TERMS} ways.`);
      return left.flatMap((a) =>
        right.map((b) => ({ settled: [...a.settled, ...b.settled], often: [...a.often, ...b.often] })),
      );
    }
  }
}
