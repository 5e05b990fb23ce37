// Resolves an expression's names, checks its sorts, and turns it into a closure.
import { LanguageError, type TextRange } from './errors.ts';
import { suggestion } from './nearest.ts';
import {
  asBoolean,
  asInteger,
  asRecord,
  type Callable,
  equal,
  fieldOf,
  ORDERINGS,
  type Sort,
} from './operations.ts';
import { calculate } from './spans.ts';
import type { Expression, TypeSyntax } from './syntax.ts';
import { contains, type Type } from './types.ts';
import { record, type Value } from './values.ts';

/** The names that an expression may use, beside its own variables. */
export interface Names {
  parameter(name: string): number | undefined;
  callable(name: string): Callable | undefined;
  isTag(name: string): boolean;
  resolve(type: TypeSyntax): Type;
  all(): string[];
}

export interface Compiled {
  readonly sort: Sort;
  readonly run: (variables: readonly Value[]) => Value;
}

const MAX_DEPTH = 1000;
const MAX_COST = 100_000;

type Node<Kind> = Extract<Expression, { kind: Kind }>;

export class Compiler {
  cost = 0;
  private depth = 0;

  constructor(private readonly names: Names) {}

  compile(node: Expression, variables: readonly string[], wanted: Sort = 'any'): Compiled {
    if (++this.depth > MAX_DEPTH || ++this.cost > MAX_COST)
      throw new LanguageError('This is too long.', node);
    const compiled = this.translate(node, variables);
    this.depth--;
    if (!agree(compiled.sort, wanted))
      throw new LanguageError(`Expected a ${wanted}, found a ${compiled.sort}.`, node);
    return compiled;
  }

  private translate(node: Expression, variables: readonly string[]): Compiled {
    switch (node.kind) {
      case 'literal':
        return { sort: typeof node.value === 'number' ? 'number' : 'boolean', run: () => node.value };
      case 'name':
        return this.name(node, variables);
      case 'tag':
        return this.tag(node.name, node.payload, variables);
      case 'call':
        return this.call(node, variables);
      case 'field': {
        const of = this.compile(node.of, variables).run;
        return { sort: 'any', run: (values) => fieldOf(of(values), node.name, node) };
      }
      case 'record': {
        const base = node.base && this.compile(node.base, variables, 'record').run;
        const fields = node.fields.map(
          ([name, field]) => [name, this.compile(field, variables).run] as const,
        );
        const run = (values: readonly Value[]): Value =>
          record([
            ...(base ? asRecord(base(values), node.base).fields : []),
            ...fields.map(([name, field]) => [name, field(values)] as const),
          ]);
        return { sort: 'record', run };
      }
      case 'unary': {
        const sort = node.operator === '!' ? 'boolean' : 'number';
        const operand = this.compile(node.operand, variables, sort).run;
        if (sort === 'boolean') return { sort, run: (values) => !asBoolean(operand(values), node.operand) };
        return { sort, run: (values) => calculate('-', 0, asInteger(operand(values), node.operand)) };
      }
      case 'binary':
        return this.binary(node, variables);
      case 'is': {
        const operand = this.compile(node.operand, variables).run;
        const type = this.names.resolve(node.type);
        return { sort: 'boolean', run: (values) => contains(type, operand(values)) };
      }
      case 'if': {
        const condition = this.compile(node.condition, variables, 'boolean').run;
        const [yes, no] = [node.consequent, node.alternative].map((branch) =>
          this.compile(branch, variables),
        );
        return {
          sort: yes.sort === no.sort ? yes.sort : 'any',
          run: (values) => (asBoolean(condition(values), node.condition) ? yes : no).run(values),
        };
      }
      case 'let': {
        const value = this.compile(node.value, variables).run;
        const { sort, run } = this.compile(node.body, [...variables, node.name]);
        return { sort, run: (values) => run([...values, value(values)]) };
      }
    }
  }

  private name(node: Node<'name'>, variables: readonly string[]): Compiled {
    const index = variables.lastIndexOf(node.name);
    if (index >= 0) return { sort: 'any', run: (values) => values[index] };
    const parameter = this.names.parameter(node.name);
    if (parameter !== undefined) return { sort: 'number', run: () => parameter };
    if (this.names.isTag(node.name)) return this.tag(node.name, undefined, variables);
    throw unknownName(node, [...variables, ...this.names.all()]);
  }

  private tag(tag: string, payload: Expression | undefined, variables: readonly string[]): Compiled {
    if (!payload) return { sort: 'tag', run: () => tag };
    const { run } = this.compile(payload, variables);
    return { sort: 'tag', run: (values) => ({ kind: 'tagged', tag, payload: run(values) }) };
  }

  private call(node: Node<'call'>, variables: readonly string[]): Compiled {
    const callee = this.names.callable(node.name);
    if (!callee && !this.names.isTag(node.name)) throw unknownName(node, this.names.all());
    const arity = callee?.arity ?? 1;
    if (node.operands.length !== arity) {
      throw new LanguageError(`"${node.name}" takes ${arity}, not ${node.operands.length}, arguments.`, node);
    }
    if (!callee) return this.tag(node.name, node.operands[0], variables);
    this.cost += callee.cost;
    const operands = node.operands.map((operand) => this.compile(operand, variables).run);
    return { sort: callee.sort, run: (values) => callee.call(operands.map((operand) => operand(values))) };
  }

  private binary({ operator, left, right }: Node<'binary'>, variables: readonly string[]): Compiled {
    const both = (sort: Sort): Compiled['run'][] =>
      [left, right].map((side) => this.compile(side, variables, sort).run);
    switch (operator) {
      case '&&':
      case '||': {
        const [a, b] = both('boolean');
        const decisive = operator === '||';
        return {
          sort: 'boolean',
          run: (values) => (asBoolean(a(values), left) === decisive ? decisive : asBoolean(b(values), right)),
        };
      }
      case '==':
      case '!=': {
        const a = this.compile(left, variables);
        const b = this.compile(right, variables, a.sort);
        const wanted = operator === '==';
        return { sort: 'boolean', run: (values) => equal(a.run(values), b.run(values)) === wanted };
      }
      case '<':
      case '<=':
      case '>':
      case '>=': {
        const [a, b] = both('number');
        const holds = ORDERINGS[operator];
        return {
          sort: 'boolean',
          run: (values) => holds(asInteger(a(values), left), asInteger(b(values), right)),
        };
      }
      default: {
        const [a, b] = both('number');
        return {
          sort: 'number',
          run: (values) => calculate(operator, asInteger(a(values), left), asInteger(b(values), right)),
        };
      }
    }
  }
}

function agree(a: Sort, b: Sort): boolean {
  return a === b || a === 'any' || b === 'any';
}

export function unknownName(node: TextRange & { name: string }, known: string[]): LanguageError {
  const advice =
    suggestion(node.name, known) || ` Declare it in a type, or write '${node.name}' for a new tag.`;
  return new LanguageError(`Unknown name "${node.name}".${advice}`, { from: node.from, to: node.to });
}
