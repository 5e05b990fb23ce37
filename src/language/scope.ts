// The names in force at one place in a diagram, and the way to compile text there.
import { Compiler, type Names, unknownName } from './compiler.ts';
import { LanguageError } from './errors.ts';
import { asBoolean, BUILT_INS, type Callable, type Sort } from './operations.ts';
import { parseDefinition, parseExpression, parseType } from './parser.ts';
import type { Definition, Expression, FunctionDefinition, TypeSyntax } from './syntax.ts';
import { contains, type Type } from './types.ts';
import { show, TOKEN, type Value } from './values.ts';

export type Evaluator<Result = Value> = (variables: readonly Value[]) => Result;

const BUILT_IN_TYPES: ReadonlyMap<string, Type> = new Map<string, Type>([
  ['bool', { kind: 'bool' }],
  ['never', { kind: 'union', members: [] }],
]);
const MAX_TYPE_SIZE = 20_000;
const MAX_CALL_DEPTH = 100;

/** What every scope of one diagram shares. */
interface Shared {
  readonly globals: ReadonlyMap<string, number>;
  readonly types: Map<string, { type: Type; size: number }>;
  readonly functions: Map<string, Callable & { depth: number }>;
  readonly tags: Set<string>;
  readonly parsed: Map<string, Expression>;
}

export class Scope implements Names {
  /** The longest chain of calls among the functions looked up since it was last reset. */
  private callDepth = 0;

  private constructor(
    private readonly shared: Shared,
    private readonly parameters: ReadonlyMap<string, number>,
  ) {}

  static create(parameters: Iterable<readonly [string, number]> = []): Scope {
    const globals = new Map(parameters);
    const shared = {
      globals,
      types: new Map(),
      functions: new Map(),
      tags: new Set([TOKEN]),
      parsed: new Map(),
    };
    return new Scope(shared, new Map());
  }

  /** The scope inside a subcircuit instance, which sees its own parameters and the global ones. */
  inside(parameters: Iterable<readonly [string, number]>): Scope {
    return new Scope(this.shared, new Map(parameters));
  }

  /** Adds `type T = …` or `function f(x) = …`. A definition sees only earlier ones, so none is recursive. */
  define(text: string): Definition {
    const definition = parseDefinition(text);
    const { name } = definition;
    const taken = definition.kind === 'type' ? this.namedType(name) : this.callable(name);
    if (taken) throw new LanguageError(`"${name}" is already defined.`);
    if (definition.kind === 'function') this.defineFunction(definition);
    else this.shared.types.set(name, this.sized(definition.type, true));
    return definition;
  }

  /** Reads a type. A name in it that means nothing yet becomes a tag. */
  type(text: string): Type {
    return this.sized(parseType(text), true).type;
  }

  expression(text: string, variables: readonly string[] = []): Evaluator {
    return this.compile(text, variables, 'any');
  }

  condition(text: string, variables: readonly string[] = []): Evaluator<boolean> {
    const run = this.compile(text, variables, 'boolean');
    return (values) => asBoolean(run(values));
  }

  integer(source: string | number): number {
    return typeof source === 'number' ? source : this.constantInteger(parseExpression(source));
  }

  parameter(name: string): number | undefined {
    return this.parameters.get(name) ?? this.shared.globals.get(name);
  }

  callable(name: string): Callable | undefined {
    const defined = this.shared.functions.get(name);
    this.callDepth = Math.max(this.callDepth, defined?.depth ?? 0);
    return defined ?? BUILT_INS.get(name);
  }

  isTag(name: string): boolean {
    return this.shared.tags.has(name);
  }

  resolve(type: TypeSyntax): Type {
    return this.sized(type, false).type;
  }

  all(): string[] {
    const { globals, types, functions, tags } = this.shared;
    return [this.parameters, globals, tags, functions, BUILT_INS, types].flatMap((names) => [
      ...names.keys(),
    ]);
  }

  private compile(text: string, variables: readonly string[], sort: Sort): Evaluator {
    const syntax = this.shared.parsed.get(text) ?? parseExpression(text);
    this.shared.parsed.set(text, syntax);
    return new Compiler(this).compile(syntax, variables, sort).run;
  }

  private constantInteger(syntax: Expression): number {
    const value = new Compiler(this).compile(syntax, [], 'number').run([]);
    if (typeof value === 'number') return value;
    throw new LanguageError(`Expected a number, found ${show(value)}.`, syntax);
  }

  private namedType(name: string): { type: Type; size: number } | undefined {
    const builtIn = BUILT_IN_TYPES.get(name);
    return builtIn ? { type: builtIn, size: 1 } : this.shared.types.get(name);
  }

  /** Resolves a type and counts its nodes, since types that name each other can grow exponentially. */
  private sized(root: TypeSyntax, declaresTags: boolean): { type: Type; size: number } {
    let size = 0;
    const resolve = (syntax: TypeSyntax): Type => {
      size++;
      switch (syntax.kind) {
        case 'name': {
          const named = this.namedType(syntax.name);
          size += named?.size ?? 0;
          if (named) return named.type;
          const value = this.parameter(syntax.name);
          if (value !== undefined) return { kind: 'range', min: value, max: value };
          if (!declaresTags && !this.isTag(syntax.name)) throw unknownName(syntax, this.all());
          return resolve({ ...syntax, kind: 'tag' });
        }
        case 'tag':
          if (declaresTags) this.shared.tags.add(syntax.name);
          return { kind: 'tag', name: syntax.name, payload: syntax.payload && resolve(syntax.payload) };
        case 'range':
          return {
            kind: 'range',
            min: this.constantInteger(syntax.min),
            max: this.constantInteger(syntax.max),
          };
        case 'record':
          return {
            kind: 'record',
            fields: new Map(syntax.fields.map(([name, field]) => [name, resolve(field)])),
          };
        case 'union':
          return { kind: 'union', members: syntax.members.map(resolve) };
      }
    };
    const type = resolve(root);
    if (size > MAX_TYPE_SIZE)
      throw new LanguageError(`This type has more than ${MAX_TYPE_SIZE} parts.`, root);
    return { type, size };
  }

  private defineFunction({ name, parameters, result, body }: FunctionDefinition): void {
    const checker = (syntax: TypeSyntax | undefined, what: string): ((value: Value) => Value) => {
      const type = syntax && this.sized(syntax, true).type;
      return (value) => {
        if (!type || contains(type, value)) return value;
        throw new LanguageError(`${what} would be ${show(value)}, which is outside its type.`);
      };
    };
    const checkOperands = parameters.map((parameter) => checker(parameter.type, `"${parameter.name}"`));
    const checkResult = checker(result, 'the result');
    const compiler = new Compiler(this);
    this.callDepth = 0;
    const { sort, run } = compiler.compile(
      body,
      parameters.map((parameter) => parameter.name),
    );
    const depth = this.callDepth + 1;
    if (depth > MAX_CALL_DEPTH) throw new LanguageError(`Calls are nested more than ${MAX_CALL_DEPTH} deep.`);
    const call = (operands: Value[]): Value => {
      try {
        return checkResult(run(operands.map((operand, index) => checkOperands[index](operand))));
      } catch (error) {
        // The range would point into the definition's text, not the caller's.
        throw error instanceof LanguageError ? new LanguageError(`In ${name}(): ${error.message}`) : error;
      }
    };
    this.shared.functions.set(name, { arity: parameters.length, sort, cost: compiler.cost, depth, call });
  }
}
