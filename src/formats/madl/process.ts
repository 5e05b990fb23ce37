// Translates a process into a state machine. The parameters of its states become the machine's variables.
import type { PartOf } from '../../document/diagram.ts';
import { suggestion } from '../../language/nearest.ts';
import { allOf, atom, call, isOfType, type Phrase, recordOf } from '../../language/phrases.ts';
import type { Type } from '../../language/types.ts';
import { MAX_PORTS } from '../../primitives/fields.ts';
import { faultAt, type Token } from '../cursor.ts';
import { bounded } from './definitions.ts';
import { channelsOf, isBareName } from './operands.ts';
import type { Scope } from './scope.ts';
import type { Channel, Unplaced } from './sheet-builder.ts';
import type { Expression, StatementOf, StateSyntax, TransitionSyntax, Variable } from './syntax.ts';
import { type Context, settingContext, type Term, translate } from './terms.ts';
import { type PacketType, typeOf } from './types.ts';

type Machine = PartOf<'machine'>;
type Transition = Machine['transitions'][number];

interface Slot {
  readonly name: string;
  readonly type: PacketType;
  readonly at: Token;
}

export interface ProcessPorts {
  readonly inputs: readonly Channel[];
  readonly outputs: readonly Channel[];
}

const MAX_WRITTEN = 4096;
const MAX_VARIABLES = 200;

/** If some transition reads nothing, the machine has one more input than the process, for a source of tokens. */
export function machineOf(
  syntax: StatementOf<'process'>,
  ports: ProcessPorts,
  scope: Scope,
): Unplaced<Machine> {
  return new ProcessTranslator(syntax, ports, scope).machine();
}

class ProcessTranslator {
  /** States share a variable where their parameters have the same name and type. */
  private readonly slots = new Map<string, Slot>();
  private readonly states = new Map<string, Slot[]>();
  private readonly taken = ['p'];
  private tick = 'tick';

  constructor(
    private readonly syntax: StatementOf<'process'>,
    private readonly ports: ProcessPorts,
    private readonly scope: Scope,
  ) {
    while (ports.inputs.some(({ name }) => name === this.tick)) this.tick += '_';
  }

  machine(): Unplaced<Machine> {
    const { name, states } = this.syntax;
    const [inputs, outputs] = [this.ports.inputs, this.ports.outputs].map((side) =>
      side.map((port) => port.name as string),
    );
    if (Math.max(inputs.length + 1, outputs.length) > MAX_PORTS)
      throw faultAt(name, 'This process has too many ports.');
    if (states.length === 0) throw faultAt(name, 'A process needs a state.');
    if (states[0].variables.length > 0)
      throw faultAt(states[0].name, 'The first state cannot have parameters.');
    for (const state of states) this.declare(state);
    const transitions = states.flatMap((state) =>
      state.transitions.flatMap((one) => this.transitions(state, one)),
    );
    return {
      kind: 'machine',
      inputs: transitions.some(({ read }) => read === this.tick) ? [...inputs, this.tick] : inputs,
      outputs,
      states: states.map((state) => ({ name: state.name.text })),
      variables: [...this.slots.values()].map((slot) => ({
        name: slot.name,
        type: slot.type.text,
        initial: this.rest(slot),
      })),
      transitions,
    };
  }

  private declare({ name, variables }: StateSyntax): void {
    if (this.states.has(name.text)) throw faultAt(name, `The state "${name.text}" is declared twice.`);
    this.scope.session.spend(name, 1 + variables.length);
    const slots = variables.map((variable) => this.slot(variable));
    if (new Set(slots).size < slots.length)
      throw faultAt(name, 'Two parameters of this state have one name.');
    this.states.set(name.text, slots);
  }

  private slot({ name: at, type: syntax }: Variable): Slot {
    const type = typeOf(syntax, this.scope);
    const key = `${at.text} ${type.text}`;
    const known = this.slots.get(key);
    if (known) return known;
    const slot = { name: this.scope.session.definitions.variable(at.text, this.taken), type, at };
    if (this.taken.push(slot.name) > MAX_VARIABLES)
      throw faultAt(at, `A process can have at most ${MAX_VARIABLES} variables.`);
    this.slots.set(key, slot);
    return slot;
  }

  private transitions(state: StateSyntax, { read, write, guards, next }: TransitionSyntax): Transition[] {
    const { scope } = this;
    const held = this.slotsOf(state.name);
    const variables = new Map<string, Term>(
      held.map(({ at, name, type }) => [at.text, { ...atom(name), type }]),
    );
    const type = read && typeOf(read.type, scope);
    if (read) variables.set(read.name.text, { ...atom('p'), type });
    const context = { ...settingContext(scope, this.taken), variables };
    const conditions = guards.map((guard): Phrase => translate(guard, context));
    if (type) conditions.unshift(isOfType(atom('p'), type.text));
    const updates = this.updates(held, next, context);
    const transition = {
      from: state.name.text,
      to: next.at.text,
      read: read ? this.port(read.channel, 'inputs') : this.tick,
      ...(conditions.length > 0 && { guard: bounded(allOf(conditions).text, state.name) }),
      ...(updates.length > 0 && { updates }),
    };
    scope.session.spend(next.at, 3);
    if (!write) return [transition];
    const port = this.port(write.channel, 'outputs');
    return this.written(write.value, context).map((value) => ({
      ...transition,
      write: port,
      value: value.text,
    }));
  }

  /** A variable that the next state lacks goes back to rest, so that equal states of the process stay equal. */
  private updates(
    held: readonly Slot[],
    next: TransitionSyntax['next'],
    context: Context,
  ): NonNullable<Transition['updates']> {
    const kept = this.slotsOf(next.at);
    if (kept.length !== next.operands.length) {
      throw faultAt(
        next.at,
        `The state "${next.at.text}" takes ${kept.length}, not ${next.operands.length}, arguments.`,
      );
    }
    return [
      ...kept.map(({ name }, k) => ({ variable: name, value: translate(next.operands[k], context).text })),
      ...held
        .filter((slot) => !kept.includes(slot))
        .map((slot) => ({ variable: slot.name, value: this.rest(slot) })),
    ].filter(({ variable, value }) => variable !== value);
  }

  /** To write a type is to write any one of its values. */
  private written(node: Expression, context: Context): Phrase[] {
    const isType = isBareName(node) && !context.variables.has(node.at.text);
    const type = isType ? this.scope.find('type', node.at.text) : undefined;
    if (!type) return [translate(node, context)];
    const values = this.valuesOf(type.type, MAX_WRITTEN + 1, node.at);
    if (values.length <= MAX_WRITTEN) return values;
    throw faultAt(
      node.at,
      `A process can write a type of at most ${MAX_WRITTEN} values. Read it from a Source.`,
    );
  }

  private rest({ type, at }: Slot): string {
    const [first] = this.valuesOf(type.type, 1, at);
    if (!first) throw faultAt(at, `The type of "${at.text}" has no values.`);
    return first.text;
  }

  /** The first `most` values of a type. */
  private valuesOf(type: Type, most: number, at: Token): Phrase[] {
    const { session } = this.scope;
    const values = this.listed(type, most, (inner) => this.valuesOf(inner, most, at)).slice(0, most);
    session.spend(at, values.length);
    return values;
  }

  private listed(type: Type, most: number, valuesOf: (inner: Type) => Phrase[]): Phrase[] {
    switch (type.kind) {
      case 'bool':
        return [atom(false), atom(true)];
      case 'range':
        return Array.from({ length: Math.min(most, type.max - type.min + 1) }, (_, k) => atom(type.min + k));
      case 'union':
        return type.members.flatMap(valuesOf);
      case 'tag': {
        const tag = this.scope.session.definitions.tag(type.name, this.taken);
        return type.payload ? valuesOf(type.payload).map((payload) => call(tag, [payload])) : [atom(tag)];
      }
      case 'record': {
        let rows: [string, Phrase][][] = [[]];
        for (const [name, field] of type.fields) {
          const values = valuesOf(field);
          rows = rows
            .slice(0, Math.ceil(most / values.length))
            .flatMap((row) => values.map((value): [string, Phrase][] => [...row, [name, value]]));
          this.scope.session.spend(this.syntax.name, rows.length);
        }
        return rows.map((row) => recordOf(row));
      }
    }
  }

  private slotsOf(state: Token): Slot[] {
    const slots = this.states.get(state.text);
    if (slots) return slots;
    throw faultAt(state, `There is no state "${state.text}".${suggestion(state.text, this.states.keys())}`);
  }

  private port(node: Expression, side: keyof ProcessPorts): string {
    const [channel, ...more] = channelsOf(node, this.scope);
    if (more.length === 0 && this.ports[side].includes(channel)) return channel.name as string;
    throw faultAt(node.at, `Expected one of the ${side} of "${this.syntax.name.text}".`);
  }
}
