// Turns a source's condition into a type and what is left to say, so that wide fields are never listed.
import { allOf, anyOf, atom, isOfType, type Phrase, recordOf } from '../../language/phrases.ts';
import { TOKEN } from '../../language/values.ts';
import { type Findings, LARGEST, type Term } from './parser.ts';
import { conditionOf, setText } from './translate.ts';

/** The fields that a file declares, with their numbers of values. */
export type FieldSizes = ReadonlyMap<string, number>;

export interface Offers {
  readonly colours: string;
  readonly where?: string;
}

/** What a test allows of one field. Whatever it leaves out is unbounded. */
interface Bound {
  readonly min?: number;
  readonly max?: number;
  readonly members?: readonly (string | number)[];
}

/** A symbol that a field can have when the condition only says which it has not. */
export const OTHER_SYMBOL = 'other';

/** With `hasAllFields` a packet has every declared field; otherwise it has those that its condition mentions. */
export function offersOf(
  alternatives: readonly Term[],
  sizes: FieldSizes,
  hasAllFields: boolean,
  findings: Findings,
): Offers {
  const conditions: readonly Term[] =
    alternatives.length > 0 ? alternatives : [{ kind: 'truth', value: true }];
  const offers = conditions.map((condition) => {
    const fields = new Set([...(hasAllFields ? sizes.keys() : []), ...fieldsIn(condition)]);
    const bounds = boundsOf(condition);
    const types = [...fields].map((name): [string, Phrase] => {
      const bound = bounds.get(name) ?? {};
      const declared = sizes.has(name) && (hasAllFields || bound.max === undefined);
      return [
        name,
        atom(
          typeOf(
            declared ? meet(bound, { max: (sizes.get(name) as number) - 1 }) : bound,
            findings.symbols.get(name),
          ),
        ),
      ];
    });
    const rest = conjunctsOf(condition).filter(
      (term) => !exactBound(term) && !(term.kind === 'truth' && term.value),
    );
    return { type: fields.size > 0 ? recordOf(types).text : TOKEN, rest: rest.map(conditionOf) };
  });
  const colours = [...new Set(offers.map(({ type }) => type))].join(' | ');
  if (offers.every(({ rest }) => rest.length === 0)) return { colours };
  const tests = offers.map(({ type, rest }) =>
    allOf(offers.length > 1 ? [isOfType(atom('p'), type), ...rest] : rest),
  );
  return { colours, where: anyOf(tests).text };
}

function typeOf({ min = 0, max = LARGEST, members }: Bound, symbols?: ReadonlySet<string>): string {
  if (members) return setText(members.filter((one) => typeof one === 'string' || (one >= min && one <= max)));
  if (symbols) return setText(new Set([...symbols, OTHER_SYMBOL]));
  const least = Math.max(min, 0);
  return least > max ? 'never' : least === max ? `${max}` : `${least}..${max}`;
}

function conjunctsOf(term: Term): Term[] {
  return term.kind === 'logic' && term.operator === '&&'
    ? [...conjunctsOf(term.left), ...conjunctsOf(term.right)]
    : [term];
}

function fieldsIn(term: Term): string[] {
  if (term.kind === 'field') return [term.name];
  if ('left' in term) return [term.left, term.right].flatMap(fieldsIn);
  if (term.kind === 'choice') return [term.condition, term.consequent, term.alternative].flatMap(fieldsIn);
  return 'operand' in term ? fieldsIn(term.operand) : [];
}

/** Bounds that hold of every packet that meets the condition. */
function boundsOf(term: Term): Map<string, Bound> {
  const exact = exactBound(term);
  if (exact) return new Map([exact]);
  if (term.kind === 'choice') return either(boundsOf(term.consequent), boundsOf(term.alternative));
  if (term.kind !== 'logic') return new Map();
  const [left, right] = [boundsOf(term.left), boundsOf(term.right)];
  if (term.operator === '||') return either(left, right);
  for (const [name, bound] of right) left.set(name, meet(left.get(name) ?? {}, bound));
  return left;
}

/** The bound that says just what a test says, if there is one. */
function exactBound(term: Term): [field: string, bound: Bound] | undefined {
  if ((term.kind === 'range' || term.kind === 'set') && term.operand.kind === 'field') {
    return [
      term.operand.name,
      term.kind === 'set' ? { members: term.members } : { min: term.min, max: term.max },
    ];
  }
  if (term.kind !== 'comparison' || term.left.kind !== 'field' || term.right.kind !== 'number')
    return undefined;
  const { value } = term.right;
  const bound = {
    '<': { max: value - 1 },
    '<=': { max: value },
    '>': { min: value + 1 },
    '>=': { min: value },
    '==': { min: value, max: value },
    '!=': undefined,
  }[term.operator];
  return bound && [term.left.name, bound];
}

function meet(a: Bound, b: Bound): Bound {
  const both = <T>(x: T | undefined, y: T | undefined, combine: (x: T, y: T) => T): T | undefined =>
    x === undefined || y === undefined ? (x ?? y) : combine(x, y);
  return {
    min: both(a.min, b.min, Math.max),
    max: both(a.max, b.max, Math.min),
    members: both(a.members, b.members, (x, y) => x.filter((member) => y.includes(member))),
  };
}

function either(left: ReadonlyMap<string, Bound>, right: ReadonlyMap<string, Bound>): Map<string, Bound> {
  const both = <T>(x: T | undefined, y: T | undefined, combine: (x: T, y: T) => T): T | undefined =>
    x === undefined || y === undefined ? undefined : combine(x, y);
  return new Map(
    [...left].map(([name, a]) => {
      const b = right.get(name) ?? {};
      const members = both(a.members, b.members, (x, y) => [...new Set([...x, ...y])]);
      return [name, { min: both(a.min, b.min, Math.min), max: both(a.max, b.max, Math.max), members }];
    }),
  );
}
