// What the names in a MaDL block stand for.
import { suggestion } from '../../language/nearest.ts';
import { faultAt, type Token } from '../cursor.ts';
import type { Integer } from './integers.ts';
import type { Session } from './session.ts';
import type { Channel, SheetBuilder } from './sheet-builder.ts';
import type { StatementOf } from './syntax.ts';
import type { Callable } from './terms.ts';
import type { PacketType } from './types.ts';

/** Each kind of name has a space of its own. Integers and functions are worked out when first needed. */
interface Meanings {
  integer: () => Integer;
  type: PacketType;
  function: () => Callable;
  macro: { syntax: StatementOf<'macro' | 'process'>; scope: Scope };
  channel: { sheet: SheetBuilder; members: Channel[]; isBus: boolean };
}

export type Macro = Meanings['macro'];

const MAX_SUGGESTED = 1000;

export class Scope {
  private readonly names = new Map<string, Meanings[keyof Meanings]>();

  constructor(
    readonly session: Session,
    readonly sheet: SheetBuilder,
    readonly parent?: Scope,
    /** What tells this round of a loop from the others, in the names of its channels and parts. */
    readonly suffix: string = '',
  ) {}

  inner(sheet: SheetBuilder, suffix = ''): Scope {
    return new Scope(this.session, sheet, this, suffix);
  }

  outermost(): Scope {
    return this.parent?.outermost() ?? this;
  }

  declare<Kind extends keyof Meanings>(kind: Kind, name: Token, meaning: Meanings[Kind]): void {
    const key = `${kind} ${name.text}`;
    if (this.names.has(key)) throw faultAt(name, `The ${kind} "${name.text}" is declared twice.`);
    this.names.set(key, meaning);
  }

  find<Kind extends keyof Meanings>(kind: Kind, name: string): Meanings[Kind] | undefined {
    const key = `${kind} ${name}`;
    for (let scope: Scope | undefined = this; scope; scope = scope.parent) {
      const meaning = scope.names.get(key);
      if (meaning) return meaning as Meanings[Kind];
    }
    return undefined;
  }

  get<Kind extends keyof Meanings>(kind: Kind, name: Token): Meanings[Kind] {
    const meaning = this.find(kind, name.text);
    if (meaning) return meaning;
    throw faultAt(name, `There is no ${kind} "${name.text}".${suggestion(name.text, this.known(kind))}`);
  }

  known(kind: keyof Meanings): string[] {
    const own = [...this.names.keys()].filter((key) => key.startsWith(kind));
    const names = [...own.map((key) => key.slice(kind.length + 1)), ...(this.parent?.known(kind) ?? [])];
    return names.slice(0, MAX_SUGGESTED);
  }

  /** Works a declaration out once, on first use. */
  lazily<T>(name: Token, compute: () => T): () => T {
    let result: T | undefined;
    let started = false;
    return () => {
      if (result !== undefined) return result;
      if (started) throw faultAt(name, `"${name.text}" is defined in terms of itself.`);
      started = true;
      result = compute();
      return result;
    };
  }
}
