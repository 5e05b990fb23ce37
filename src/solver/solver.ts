// One incremental conversation with Z3.
import type { Job } from './job.ts';
import { type Bool, equal, lessOrEqual, type Num, num, type Term, YES } from './terms.ts';
import { SolverError, type Z3, type Z3Context } from './z3.ts';

export type Answer = 'sat' | 'unsat' | 'unknown';

export interface SolverOptions {
  /** `QF_FD` puts the SAT solver behind purely boolean problems. */
  readonly logic?: 'QF_FD';
  readonly cores?: boolean;
}

/** The older arithmetic solver without relevancy is two to three times quicker on counts and flags. */
const TUNING = '(set-option :smt.relevancy 0)(set-option :smt.arith.solver 2)';
const FIRST_EFFORT = 1_000_000;

export class Solver {
  private readonly context: Z3Context;
  /** The declarations and assertions in force. Those from `sent` on have not reached Z3 yet. */
  private readonly commands: string[] = [];
  private readonly scopes: number[] = [];
  private sent = 0;
  private symbols = 0;

  constructor(
    z3: Z3,
    private readonly options: SolverOptions = {},
  ) {
    this.context = z3.open();
    // The push selects the incremental solver. The other one starts timer threads.
    this.context.run(
      `(set-option :produce-unsat-cores ${options.cores ?? false})${TUNING}${this.logic}(push)`,
    );
  }

  bool(hint = 'b'): Bool {
    return this.declare(hint, 'Bool') as Bool;
  }

  integer(hint: string, min: number, max: number): Num {
    const variable = this.declare(hint, 'Int') as Num;
    this.assert(lessOrEqual(num(min), variable));
    this.assert(lessOrEqual(variable, num(max)));
    return variable;
  }

  /** A real number that is not negative. */
  amount(hint: string): Num {
    const variable = this.declare(hint, 'Real') as Num;
    this.assert(lessOrEqual(num(0), variable));
    return variable;
  }

  /** A symbol for `term`, so that using it many times costs little. */
  define(term: Bool, hint = 'd'): Bool {
    if (!term.startsWith('(')) return term;
    const symbol = this.bool(hint);
    this.assert(equal(symbol, term));
    return symbol;
  }

  defineNumber(term: Num, hint = 'n'): Num {
    if (!term.startsWith('(')) return term;
    const symbol = this.declare(hint, 'Int') as Num;
    this.assert(equal(symbol, term));
    return symbol;
  }

  assert(term: Bool): void {
    if (term !== YES) this.commands.push(`(assert ${term})`);
  }

  push(): void {
    this.send('(push)');
    this.scopes.push(this.commands.length);
  }

  pop(): void {
    this.send('(pop)');
    this.sent = this.commands.length = this.scopes.pop() ?? 0;
  }

  /** `effort` is Z3's resource limit, 0 for none; a timeout would need a thread. Assumptions are literals. */
  check(assumptions: readonly Bool[] = [], effort = 0): Answer {
    const query = `(set-option :rlimit ${effort})(check-sat-assuming (${assumptions.join(' ')}))(set-option :rlimit 0)`;
    const answer = this.send(query).trim();
    if (answer === 'sat' || answer === 'unsat' || answer === 'unknown') return answer;
    throw new SolverError(`Z3 gave no answer: ${answer.slice(0, 200)}`);
  }

  /** Z3 cannot be interrupted, so it is asked again and again with more effort. It keeps what it has learnt. */
  async decide(assumptions: readonly Bool[], job: Pick<Job, 'breathe'>): Promise<'sat' | 'unsat'> {
    for (let effort = FIRST_EFFORT; ; effort = Math.min(Math.ceil(effort * 1.5), 2 ** 31)) {
      await job.breathe();
      const answer = this.check(assumptions, effort);
      if (answer !== 'unknown') return answer;
    }
  }

  /** After `sat`: the terms' values, with 1 and 0 for true and false. */
  values(terms: readonly Term[]): number[] {
    if (terms.length === 0) return [];
    const lines = this.send(terms.map((term) => `(eval ${term} :completion true)`).join(''))
      .trim()
      .split('\n');
    const values = lines.map((line) =>
      /^[tf]/.test(line) ? Number(line === 'true') : Number(line.replace(/[() ]/g, '')),
    );
    if (values.length !== terms.length || values.some(Number.isNaN))
      throw new SolverError('Z3 gave no model.');
    return values;
  }

  /** After `unsat`: those of the assumptions that were needed. Needs the `cores` option. */
  core(): Set<Bool> {
    return new Set(this.send('(get-unsat-core)').match(/\(not [^()]+\)|[^\s()]+/g) as Bool[] | null);
  }

  /** A script that asks any Z3 the same question. */
  script(assumptions: readonly Bool[] = []): string {
    const assumed = assumptions.map((term) => `(assert ${term})`);
    return `${[this.logic, ...this.commands, ...assumed, '(check-sat)'].join('\n').trim()}\n`;
  }

  close(): void {
    this.context.close();
  }

  private get logic(): string {
    return this.options.logic ? `(set-logic ${this.options.logic})` : '';
  }

  /** A hint may be user's text, so only its plain characters are kept, and a number makes it unique. */
  private declare(hint: string, sort: string): string {
    const symbol = `${hint
      .replace(/[^\w.]+/g, '_')
      .replace(/^(?![a-z])/i, 'v')
      .slice(0, 60)}!${this.symbols++}`;
    this.commands.push(`(declare-const ${symbol} ${sort})`);
    return symbol;
  }

  private send(query: string): string {
    const pending = this.commands.slice(this.sent).join('\n');
    this.sent = this.commands.length;
    return this.context.run(pending + query);
  }
}

/** Runs `use` with a fresh solver, and frees it afterwards. */
export async function withSolver<T>(
  z3: Z3,
  options: SolverOptions,
  use: (solver: Solver) => T | Promise<T>,
): Promise<T> {
  const solver = new Solver(z3, options);
  try {
    return await use(solver);
  } finally {
    solver.close();
  }
}
