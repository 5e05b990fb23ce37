// Translates MaDL's expressions over packets, and its functions and predicates.
import { append } from '../../language/multimap.ts';
import { suggestion } from '../../language/nearest.ts';
import {
  atom,
  binary,
  call,
  choice,
  field,
  isOfType,
  not,
  type Phrase,
  recordOf,
} from '../../language/phrases.ts';
import { faultAt, type Token } from '../cursor.ts';
import { bounded } from './definitions.ts';
import { calculateAt, type Integer, isArithmetic, phraseOn } from './integers.ts';
import type { Scope } from './scope.ts';
import type { Assignment, Expression, ExpressionOf, StatementOf } from './syntax.ts';
import { hasPayloads, isEmptyStruct, type PacketType, typeOf } from './types.ts';

export interface Term extends Phrase {
  /** Its declared type. MaDL does not hold packets to it, so it only guides how the term is written. */
  readonly type?: PacketType;
}

export interface Callable {
  readonly name: string;
  readonly arity: number;
  /** Absent for a predicate. */
  readonly result?: PacketType;
  /** The integers of the macros and loops around it. Garland's functions are global, so they become arguments. */
  readonly captured: ReadonlyMap<Integer, string>;
}

export interface Context {
  readonly scope: Scope;
  /** By their names in MaDL. */
  readonly variables: ReadonlyMap<string, Term>;
  /** Every variable name that is visible in the translation. */
  readonly taken: readonly string[];
  /** In a switch's case, the name of any type stands for the packet. */
  readonly typesArePackets?: boolean;
  integer(integer: Integer, name: string): Phrase;
}

const MAX_VARIABLES = 200;
const EMPTY = recordOf([]);

/** The context of a part's setting, in which its packets have the names `taken`. */
export function settingContext(scope: Scope, taken: readonly string[]): Context {
  return { scope, variables: new Map(), taken, integer: (integer) => phraseOn(scope, integer) };
}

export function defineFunction(
  { name, variables, result, body }: StatementOf<'function'>,
  scope: Scope,
): Callable {
  const { definitions } = scope.session;
  const taken: string[] = [];
  const claim = (free: string): string => {
    if (taken.push(free) > MAX_VARIABLES)
      throw faultAt(name, `This has more than ${MAX_VARIABLES} arguments.`);
    return free;
  };
  const terms = variables.map((variable): [string, Term] => [
    variable.name.text,
    { ...atom(claim(definitions.variable(variable.name.text, taken))), type: typeOf(variable.type, scope) },
  ]);
  const captured = new Map<Integer, string>();
  const integer = (used: Integer, wanted: string): Phrase => {
    if (used.isGlobal) return used.phrase;
    const plain = definitions.parameter(wanted);
    const clashes = taken.includes(plain) || scope.outermost().find('integer', wanted) !== undefined;
    const free = captured.get(used) ?? claim(clashes ? definitions.variable(plain, taken) : plain);
    captured.set(used, free);
    return atom(free);
  };
  const { text } = translate(body, { scope, variables: new Map(terms), taken, integer });
  const type = result && typeOf(result, scope);
  const rest = `(${taken.join(', ')})${type ? `: ${type.text}` : ''} = ${text}`;
  return {
    name: definitions.define('function', name.text, bounded(rest, name)),
    arity: terms.length,
    result: type,
    captured,
  };
}

export function apply(at: Token, callee: Callable, operands: readonly Phrase[], context: Context): Term {
  if (operands.length !== callee.arity) {
    throw faultAt(at, `"${at.text}" takes ${callee.arity}, not ${operands.length}, arguments.`);
  }
  const integers = [...callee.captured].map(([integer, name]) => context.integer(integer, name));
  return { ...call(callee.name, [...operands, ...integers]), type: callee.result };
}

export function translate(node: Expression, context: Context): Term {
  const { session } = context.scope;
  const term = session.descend(node.at, () => translateNode(node, context));
  bounded(term.text, node.at);
  return term;
}

function translateNode(node: Expression, context: Context): Term {
  const { scope, taken } = context;
  const inner = (operand: Expression): Term => translate(operand, context);
  switch (node.kind) {
    case 'literal':
      return atom(node.value);
    case 'path':
      return node.fields.reduce(member, named(node.at, context));
    case 'element':
      throw faultAt(node.at, 'Expected a value, found a channel.');
    case 'call': {
      const callee = scope.session.descend(node.at, scope.get('function', node.at), 5);
      return apply(node.at, callee, node.operands.map(inner), context);
    }
    case 'not':
      return not(inner(node.operand));
    case 'binary':
      return operation(node, inner(node.left), inner(node.right));
    case 'if':
      return choice(inner(node.condition), inner(node.consequent), inner(node.alternative));
    case 'switch':
      return cases(node, context);
    case 'tagged': {
      const tag = scope.session.definitions.tag(node.at.text, taken);
      const payload = inner(node.payload);
      return payload.text === EMPTY.text ? atom(tag) : call(tag, [payload]);
    }
    case 'assignments':
      return assemble(node.assignments, context);
  }
}

function named(name: Token, { scope, variables, taken, typesArePackets, integer }: Context): Term {
  const variable = variables.get(name.text);
  if (variable) return variable;
  const declared = scope.find('integer', name.text);
  if (declared) return integer(declared(), name.text);
  const type = scope.find('type', name.text);
  if (type?.type.kind === 'tag') return { ...atom(scope.session.definitions.tag(name.text, taken)), type };
  if (type && typesArePackets) return { ...atom('p'), type };
  const advice = type
    ? ' It is a type.'
    : suggestion(name.text, [...variables.keys(), ...scope.known('integer'), ...scope.known('type')]);
  throw faultAt(name, `There is no variable, integer or constant "${name.text}".${advice}`);
}

function member(of: Term, name: Token): Term {
  const type = of.type?.members.get(name.text);
  if (of.type && !type) {
    throw faultAt(
      name,
      `${of.type.text} has no field "${name.text}".${suggestion(name.text, of.type.members.keys())}`,
    );
  }
  return { ...(type && isEmptyStruct(type) ? EMPTY : field(of, name.text)), type };
}

function operation({ at, operator }: ExpressionOf<'binary'>, left: Term, right: Term): Phrase {
  if (isArithmetic(operator) && [left, right].every(({ text }) => /^-?\d+$/.test(text))) {
    return atom(calculateAt(at, operator, Number(left.text), Number(right.text)));
  }
  if (operator !== '==' && operator !== '!=') return binary(operator, left, right);
  // MaDL compares unions by their outer tags alone.
  const [a, b] = [left, right].map((side) =>
    side.type && hasPayloads(side.type) ? call('tag', [side]) : side,
  );
  return binary(operator, a, b);
}

/** The cases cover every tag, so the last needs no test. */
function cases({ subject, cases: all }: ExpressionOf<'switch'>, context: Context): Phrase {
  const value = translate(subject, context);
  const covered = new Set(all.map(({ tag }) => tag.text));
  const missing = [...(value.type?.members.keys() ?? [])].find((tag) => !covered.has(tag));
  if (missing) throw faultAt(subject.at, `This switch has no case for "${missing}".`);
  const bodies: Phrase[] = all.map(({ body }) => translate(body, context));
  return bodies.reduceRight((otherwise, body, index) =>
    choice(isOfType(value, context.scope.session.definitions.tag(all[index].tag.text)), body, otherwise),
  );
}

/** Builds a record from `f = …; g.h = …;`. */
function assemble(assignments: readonly Assignment[], context: Context): Phrase {
  const byField = new Map<string, Assignment[]>();
  for (const assignment of assignments) append(byField, assignment.path[0].text, assignment);
  return recordOf(
    [...byField].map(([name, group]) => {
      const [{ path, value }, second] = group;
      if (!second && path.length === 1) return [name, translate(value, context)];
      if (group.some((other) => other.path.length === 1)) {
        throw faultAt(second.path[0], `The field "${name}" is assigned twice.`);
      }
      const deeper = group.map((other) => ({ ...other, path: other.path.slice(1) }));
      return [name, context.scope.session.descend(path[0], () => assemble(deeper, context), 3)];
    }),
  );
}
