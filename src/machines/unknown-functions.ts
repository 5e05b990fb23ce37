// Functions of which only the signature is known, and every definition that they could have.
import type { Diagram } from '../document/diagram.ts';
import { InputError, LimitError, within } from '../language/errors.ts';
import { parseDefinition } from '../language/parser.ts';
import type { TypeSyntax } from '../language/syntax.ts';
import { globalScope } from '../netlist/names.ts';
import { literal, valuesOf } from './literals.ts';

const MAX_INTERPRETATIONS = 4096;
const MAX_ARGUMENTS = 200;

export interface UnknownFunction {
  readonly name: string;
  /** Such as `f(a: bool, b: 0..2): bool`. */
  readonly signature: string;
  /** For each combination of arguments, the condition that recognises it. */
  readonly cases: readonly string[];
  readonly results: readonly string[];
}

export function unknownFunction(signature: string, diagram: Diagram): UnknownFunction {
  return within(`Black box "${signature}"`, () => {
    const text = `function ${signature} = 0`;
    const definition = parseDefinition(text);
    const { scope } = globalScope(diagram);
    const listed = (type: TypeSyntax | undefined): string[] => {
      if (!type) throw new InputError('Give every type, as in f(a: bool): 0..3.');
      return valuesOf(scope.type(text.slice(type.from, type.to)), 'It').map(literal);
    };
    const { parameters = [], result = undefined } = definition.kind === 'function' ? definition : {};
    let cases: string[][] = [[]];
    for (const { name, type } of parameters) {
      cases = listed(type).flatMap((value) => cases.map((others) => [...others, `${name} == ${value}`]));
      if (cases.length > MAX_ARGUMENTS)
        throw new LimitError(`It takes more than ${MAX_ARGUMENTS} different arguments.`);
    }
    const results = listed(result);
    if (cases.length === 0 || results.length === 0) throw new InputError('One of its types has no value.');
    return { name: definition.name, signature, cases: cases.map((tests) => tests.join(' && ')), results };
  });
}

export function countInterpretations(functions: readonly UnknownFunction[]): number {
  const count = functions.reduce(
    (product, { cases, results }) => product * results.length ** cases.length,
    1,
  );
  if (count <= MAX_INTERPRETATIONS) return count;
  throw new LimitError(
    `The black boxes could be more than ${MAX_INTERPRETATIONS} different functions. Narrow their types.`,
  );
}

/** A definition of each function. The digits of `number` choose the results. */
export function interpretation(functions: readonly UnknownFunction[], number: number): string[] {
  let rest = number;
  return functions.map(({ signature, cases, results }) => {
    const chosen = cases.map(() => {
      const result = results[rest % results.length];
      rest = Math.floor(rest / results.length);
      return result;
    });
    const otherwise = chosen[chosen.length - 1];
    const branches = cases.flatMap((test, k) =>
      chosen[k] === otherwise ? [] : [`if ${test} then ${chosen[k]} else `],
    );
    return `function ${signature} = ${branches.join('')}${otherwise}`;
  });
}

/** Each definition takes the place of the diagram's own of that name, or else follows its types. */
export function withDefinitions(diagram: Diagram, added: readonly string[]): Diagram {
  const nameOf = (text: string): string | undefined => /^\s*function\s+([^\s(]+)/.exec(text)?.[1];
  const definitions = [...diagram.definitions];
  for (const text of added) {
    const own = definitions.findIndex((other) => nameOf(other) === nameOf(text));
    if (own >= 0) definitions[own] = text;
    else definitions.splice(definitions.findLastIndex((other) => nameOf(other) === undefined) + 1, 0, text);
  }
  return { ...diagram, definitions };
}
