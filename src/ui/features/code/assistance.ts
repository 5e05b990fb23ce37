// What is wrong with the text in a field, and which names would fit, by the compiler's own rules.
import type { Diagram, Sheet } from '../../../document/diagram.ts';
import { InputError, LanguageError, type TextRange } from '../../../language/errors.ts';
import type { Scope } from '../../../language/scope.ts';
import { KEYWORDS } from '../../../language/tokens.ts';
import { globalScope } from '../../../netlist/names.ts';
import type { ExpressionInputProps } from '../../components/expression-input.tsx';

/** A field, and where in the diagram it is. `value` is the text that the diagram holds. */
export interface Setting extends Pick<ExpressionInputProps, 'sort' | 'variables' | 'value'> {
  readonly diagram: Diagram;
  readonly sheet: Sheet;
}

export interface Fault {
  readonly message: string;
  readonly range?: TextRange;
}

export interface Suggestion {
  readonly name: string;
  readonly kind: 'variable' | 'field' | 'parameter' | 'tag' | 'function' | 'type' | 'keyword';
}

/** Always a new one, because reading a type or a definition declares names in it. */
function scopeOf({ diagram, sheet, sort, value }: Setting): Scope {
  if (sort !== 'definition') {
    return globalScope(diagram).scope.inside(sheet.parameters.map((one) => [one.name, one.value]));
  }
  const position = diagram.definitions.indexOf(value);
  const definitions = diagram.definitions.slice(0, position < 0 ? undefined : position);
  return globalScope({ ...diagram, definitions, sheets: [{ ...diagram.sheets[0], parts: [] }] }).scope;
}

/** An empty field stands for its default, and is not a fault. */
export function faultIn(text: string, setting: Setting): Fault | undefined {
  if (text.trim() === '') return undefined;
  const { sort, variables = [] } = setting;
  const scope = scopeOf(setting);
  const read = {
    expression: () => scope.expression(text, variables),
    condition: () => scope.condition(text, variables),
    integer: () => scope.integer(text),
    type: () => scope.type(text),
    definition: () => scope.define(text),
  }[sort];
  try {
    read();
    return undefined;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { message: error.message, range: error instanceof LanguageError ? error.range : undefined };
  }
}

/** The names that may follow `before`, which is the text up to the word that is being typed. */
export function suggestionsAfter(before: string, setting: Setting): Suggestion[] {
  const listed = (kind: Suggestion['kind'], names: Iterable<string>): Suggestion[] =>
    [...new Set(names)].map((name) => ({ name, kind }));
  const { sort, variables = [], diagram } = setting;
  if (/(?<!\.)\.$/.test(before)) return listed('field', fieldNames(diagram));
  if (sort === 'definition' && before.trim() === '') return listed('keyword', ['type', 'function']);

  const scope = scopeOf(setting);
  const known = [...new Set([...scope.all(), 'bool'])].map((name) => ({ name, kind: kindOf(name, scope) }));
  const only = (...kinds: Suggestion['kind'][]): Suggestion[] =>
    known.filter(({ kind }) => kinds.includes(kind));
  if (sort === 'integer') return only('parameter');
  if (sort === 'type' || /^\s*type\s|\bis\s+$/.test(before)) return only('type', 'tag', 'parameter');
  const bound = [...before.matchAll(BINDINGS)].flatMap(
    ([, local, operands]) => local ?? operands.match(OPERANDS) ?? [],
  );
  return [
    ...listed('variable', [...variables, ...bound]),
    ...(sort === 'definition' ? known : only('parameter', 'tag', 'function')),
    ...listed('keyword', KEYWORDS),
  ];
}

const BINDINGS = /\blet\s+([\p{L}\p{N}_]+)|^\s*function\s+[^\s(]+\s*(\([^=]*)=/gu;
const OPERANDS = /(?<=[(,]\s*)[\p{L}_][\p{L}\p{N}_]*/gu;
const FIELDS = /(?<=[{,]\s*)[\p{L}_][\p{L}\p{N}_]*(?=\s*:)/gu;

/** Packets are typed by the values that flow, so any field of any record in the diagram may be meant. */
function fieldNames({ definitions, sheets }: Diagram): string[] {
  const textsIn = (value: unknown): string[] => {
    if (typeof value === 'string') return value.match(/\{.*\}/gs) ?? [];
    return typeof value === 'object' && value ? Object.values(value).flatMap(textsIn) : [];
  };
  const records = textsIn([definitions, sheets.map(({ parts }) => parts)]);
  return records.flatMap((text) => text.match(FIELDS) ?? []);
}

function kindOf(name: string, scope: Scope): Suggestion['kind'] {
  if (scope.parameter(name) !== undefined) return 'parameter';
  if (scope.callable(name)) return 'function';
  return scope.isTag(name) ? 'tag' : 'type';
}
