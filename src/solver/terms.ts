// Builds SMT-LIB terms, folding the trivial cases.

declare const sort: unique symbol;
export type Bool = string & { readonly [sort]: 'Bool' };
/** An integer or a real. */
export type Num = string & { readonly [sort]: 'Num' };
export type Term = Bool | Num;

export const YES = 'true' as Bool;
export const NO = 'false' as Bool;

export function not(a: Bool): Bool {
  if (a === YES || a === NO) return a === YES ? NO : YES;
  return `(not ${a})` as Bool;
}

function connect(symbol: string, terms: Iterable<Bool>, neutral: Bool, dominant: Bool): Bool {
  const kept = new Set(terms);
  kept.delete(neutral);
  if (kept.has(dominant)) return dominant;
  return kept.size <= 1 ? ([...kept][0] ?? neutral) : (`(${symbol} ${[...kept].join(' ')})` as Bool);
}

export function all(terms: Iterable<Bool>): Bool {
  return connect('and', terms, YES, NO);
}

export function any(terms: Iterable<Bool>): Bool {
  return connect('or', terms, NO, YES);
}

export function implies(premise: Bool, conclusion: Bool): Bool {
  if (premise === YES) return conclusion;
  return premise === NO || conclusion === YES ? YES : (`(=> ${premise} ${conclusion})` as Bool);
}

export function equal<T extends Term>(a: T, b: T): Bool {
  return a === b ? YES : (`(= ${a} ${b})` as Bool);
}

export function ite<T extends Term>(condition: Bool, high: T, low: T): T {
  if (condition === YES || high === low) return high;
  return condition === NO ? low : (`(ite ${condition} ${high} ${low})` as T);
}

export function atMost(limit: number, terms: readonly Bool[]): Bool {
  return terms.length <= limit ? YES : (`((_ at-most ${limit}) ${terms.join(' ')})` as Bool);
}

/** That the weights of the true terms add up to `total`. */
export function weighs(total: bigint, terms: readonly (readonly [bigint, Bool])[]): Bool {
  // Z3 wants positive weights, and -w·t is w·(not t) - w.
  const shifted = terms.reduce((rest, [weight]) => (weight < 0n ? rest - weight : rest), total);
  const weights = terms.map(([weight]) => (weight < 0n ? -weight : weight));
  const literals = terms.map(([weight, term]) => (weight < 0n ? not(term) : term));
  return `((_ pbeq ${shifted} ${weights.join(' ')}) ${literals.join(' ')})` as Bool;
}

export function num(value: number | bigint): Num {
  return (value < 0 ? `(- ${-value})` : String(value)) as Num;
}

export function sum(terms: readonly Num[]): Num {
  return terms.length <= 1 ? (terms[0] ?? num(0)) : (`(+ ${terms.join(' ')})` as Num);
}

export function times(factor: number | bigint, term: Num): Num {
  return Number(factor) === 1 ? term : (`(* ${num(factor)} ${term})` as Num);
}

export function lessOrEqual(a: Num, b: Num): Bool {
  return `(<= ${a} ${b})` as Bool;
}
