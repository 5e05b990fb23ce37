// Translates MaDL's packet types.
import { atom, recordOf } from '../../language/phrases.ts';
import type { Type } from '../../language/types.ts';
import { faultAt, type Token } from '../cursor.ts';
import { bounded } from './definitions.ts';
import { numberOf } from './integers.ts';
import type { Scope } from './scope.ts';
import type { StatementOf, TypeSyntax } from './syntax.ts';

export interface PacketType {
  /** As Garland's language writes it. */
  readonly text: string;
  readonly type: Type;
  /** A struct's fields, or the payloads of a union's tags. */
  readonly members: ReadonlyMap<string, PacketType>;
  /** How many nodes it has, with the types that it names written out. */
  readonly size: number;
}

const MAX_BITS = 52;
const MAX_SIZE = 5000;
const MAX_DEPTH = 100;
const NOTHING: PacketType = {
  text: '{}',
  type: { kind: 'record', fields: new Map() },
  members: new Map(),
  size: 1,
};

export function isEmptyStruct({ type }: PacketType): boolean {
  return type.kind === 'record' && type.fields.size === 0;
}

/** Whether some value of the type is a tag with a payload. */
export function hasPayloads({ type, members }: PacketType): boolean {
  return type.kind === 'union' && ![...members.values()].every(isEmptyStruct);
}

export function constantType({ text: name }: Token, { session }: Scope): PacketType {
  return {
    text: session.definitions.tag(name),
    type: { kind: 'tag', name },
    members: new Map([[name, NOTHING]]),
    size: 1,
  };
}

export function namedType({ name, type }: StatementOf<'type'>, scope: Scope): PacketType {
  const { definitions } = scope.session;
  const resolved = typeOf(type, scope);
  if (depthOf(resolved) > MAX_DEPTH) throw faultAt(name, `This type is nested more than ${MAX_DEPTH} deep.`);
  scope.session.spend(name, resolved.size);
  if (resolved.type.kind === 'union') definitions.declared([...resolved.members.keys()]);
  return { ...resolved, text: definitions.define('type', name.text, ` = ${bounded(resolved.text, name)}`) };
}

function depthOf({ members }: PacketType): number {
  return 1 + Math.max(0, ...[...members.values()].map(depthOf));
}

export function typeOf(syntax: TypeSyntax, scope: Scope): PacketType {
  if (syntax.kind === 'name') return scope.get('type', syntax.at);
  if (syntax.kind === 'bits')
    return bits(Math.abs(numberOf(syntax.high, scope) - numberOf(syntax.low, scope)) + 1, scope);
  const members = new Map<string, PacketType>();
  let size = 1;
  for (const { name, type } of syntax.members) {
    if (members.has(name.text)) throw faultAt(name, `"${name.text}" is declared twice in this type.`);
    const member = type ? scope.session.descend(name, () => typeOf(type, scope)) : NOTHING;
    members.set(name.text, member);
    size += member.size;
    if (size > MAX_SIZE) throw faultAt(name, `This type has more than ${MAX_SIZE} parts.`);
  }
  return { ...(syntax.kind === 'struct' ? struct(members) : union(members, scope)), members, size };
}

function bits(width: number, { session }: Scope): PacketType {
  if (width > MAX_BITS)
    session.notes.add(`Fields of more than ${MAX_BITS} bits are narrowed to ${MAX_BITS}.`);
  const max = 2 ** Math.min(width, MAX_BITS) - 1;
  return { text: `0..${max}`, type: { kind: 'range', min: 0, max }, members: new Map(), size: 1 };
}

function struct(members: ReadonlyMap<string, PacketType>): Pick<PacketType, 'text' | 'type'> {
  const fields = [...members];
  return {
    text: recordOf(fields.map(([name, { text }]) => [name, atom(text)])).text,
    type: { kind: 'record', fields: new Map(fields.map(([name, { type }]) => [name, type])) },
  };
}

function union(
  members: ReadonlyMap<string, PacketType>,
  { session }: Scope,
): Pick<PacketType, 'text' | 'type'> {
  const tags = [...members].map(([name, payload]): Pick<PacketType, 'text' | 'type'> => {
    const tag = session.definitions.tag(name);
    if (isEmptyStruct(payload)) return { text: tag, type: { kind: 'tag', name } };
    return { text: `${tag}(${payload.text})`, type: { kind: 'tag', name, payload: payload.type } };
  });
  return {
    text: tags.map(({ text }) => text).join(' | ') || 'never',
    type: { kind: 'union', members: tags.map(({ type }) => type) },
  };
}
