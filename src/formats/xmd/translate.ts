// Writes XMD's and WickedXmas's expressions in Garland's language.
import { atom, binary, choice, field, isOfType, not, type Phrase, recordOf } from '../../language/phrases.ts';
import { isName } from '../../language/tokens.ts';
import type { Term } from './parser.ts';

/** The type that declares a model's symbols. */
export const SYMBOL_TYPE = 'Symbol';

const PACKET = atom('p');
const RESERVED = ['p', 'bool', 'never', SYMBOL_TYPE];

function memberText(member: string | number): string {
  return typeof member === 'number' || (isName(member) && !RESERVED.includes(member))
    ? `${member}`
    : `'${member}'`;
}

export function setText(members: Iterable<string | number>): string {
  return [...members].map(memberText).join(' | ') || 'never';
}

/** As in C, a number holds unless it is 0. */
export function conditionOf(term: Term): Phrase {
  switch (term.kind) {
    case 'truth':
      return atom(term.value);
    case 'not':
      return not(conditionOf(term.operand));
    case 'logic':
      return binary(term.operator, conditionOf(term.left), conditionOf(term.right));
    case 'comparison':
      return binary(term.operator, valueFrom(term.left), valueFrom(term.right));
    case 'range':
      return isOfType(valueFrom(term.operand), `${term.min}..${term.max}`);
    case 'set':
      return isOfType(valueFrom(term.operand), setText(term.members));
    case 'choice':
      return choice(conditionOf(term.condition), conditionOf(term.consequent), conditionOf(term.alternative));
    default:
      return binary('!=', valueFrom(term), atom(0));
  }
}

/** As in C, a condition counts as 1 or 0. */
export function valueFrom(term: Term): Phrase {
  switch (term.kind) {
    case 'number':
      return atom(term.value);
    case 'field':
      return field(PACKET, term.name);
    case 'arithmetic':
      return binary(term.operator, valueFrom(term.left), valueFrom(term.right));
    case 'choice':
      return choice(conditionOf(term.condition), valueFrom(term.consequent), valueFrom(term.alternative));
    case 'renaming':
      return renamed(valueFrom(term.operand), term.pairs);
    case 'packet': {
      const fields = [...term.fields].map(([name, value]): [string, Phrase] => [name, valueFrom(value)]);
      if (!term.keepsOthers) return recordOf(fields);
      return fields.length === 0 ? PACKET : recordOf(fields, PACKET);
    }
    default:
      return choice(conditionOf(term), atom(1), atom(0));
  }
}

function renamed(value: Phrase, pairs: readonly [string, string][]): Phrase {
  const fallback = pairs.find(([from]) => from === '_')?.[1];
  return pairs
    .filter(([, to]) => to !== fallback)
    .reduceRight(
      (otherwise, [from, to]) => choice(isOfType(value, memberText(from)), atom(memberText(to)), otherwise),
      fallback ? atom(memberText(fallback)) : value,
    );
}
