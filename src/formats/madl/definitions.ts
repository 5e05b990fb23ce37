// Collects the imported types and functions, under names that clash with nothing in Garland's language.
import { BUILT_INS } from '../../language/operations.ts';
import { isName } from '../../language/tokens.ts';
import { TOKEN } from '../../language/values.ts';
import { faultAt, type Token } from '../cursor.ts';
import type { Vocabulary } from './syntax.ts';

const MAX_TEXT = 90_000;
/** What the primitives call their packets. */
const PACKETS: readonly string[] = ['p', 'a', 'b', 'm', 'd'];

const isBuiltIn = (name: string): boolean => BUILT_INS.has(name) || name === 'bool' || name === 'never';

/** The text of an expression or a definition, which must fit in a document. */
export function bounded(text: string, at: Token): string {
  if (text.length > MAX_TEXT) throw faultAt(at, `This comes to more than ${MAX_TEXT} characters.`);
  return text;
}

export class Definitions {
  private readonly types: string[] = [];
  private readonly functions: string[] = [];
  private readonly byText = new Map<string, string>();
  private readonly names = new Set([TOKEN]);
  private readonly variants = new Map<string, number>();
  /** The tags in use that no type has declared. */
  private readonly constants = new Set<string>();
  private readonly members = new Set([TOKEN]);

  constructor(private readonly vocabulary: Vocabulary) {}

  all(): string[] {
    const constants = [...this.constants].filter((tag) => !this.members.has(tag));
    if (constants.length === 0) return [...this.types, ...this.functions];
    return [`type ${this.claim('Constant')} = ${constants.join(' | ')}`, ...this.types, ...this.functions];
  }

  /** Adds a definition unless it is there already, and returns its name. `rest` is the text after the name. */
  define(kind: 'type' | 'function', wanted: string, rest: string): string {
    const key = `${kind} ${wanted}${rest}`;
    const known = this.byText.get(key);
    if (known) return known;
    const name = this.claim(wanted);
    this.byText.set(key, name);
    (kind === 'type' ? this.types : this.functions).push(`${kind} ${name}${rest}`);
    return name;
  }

  /** A tag as it is written where `variables` are visible. */
  tag(name: string, variables: readonly string[] = []): string {
    const { tags, integers } = this.vocabulary;
    const isFree = isName(name) && !isBuiltIn(name) && !integers.has(name) && !variables.includes(name);
    if (!isFree || !tags.has(name)) return `'${name}'`;
    this.constants.add(name);
    return name;
  }

  /** Records that a type's definition declares these tags. */
  declared(tags: readonly string[]): void {
    for (const tag of tags) this.members.add(tag);
  }

  parameter(name: string): string {
    return isName(name) && !PACKETS.includes(name) ? name : this.unlike(`${name}Value`, PACKETS);
  }

  /** A variable's name, which hides no parameter and is none of `taken`. */
  variable(name: string, taken: readonly string[]): string {
    const isFree = isName(name) && !taken.includes(name) && !this.vocabulary.integers.has(name);
    return isFree ? name : this.unlike(`${name}_`, taken);
  }

  private unlike(name: string, taken: readonly string[]): string {
    let free = name;
    while (taken.includes(free) || this.isReserved(free)) free += '_';
    return free;
  }

  private isReserved(name: string): boolean {
    const { tags, integers } = this.vocabulary;
    return !isName(name) || isBuiltIn(name) || tags.has(name) || integers.has(name);
  }

  private claim(wanted: string): string {
    let name = wanted;
    while (this.names.has(name) || this.isReserved(name)) {
      const variant = (this.variants.get(wanted) ?? 1) + 1;
      this.variants.set(wanted, variant);
      name = `${wanted}_${variant}`;
    }
    this.names.add(name);
    return name;
  }
}
