// A fabric at the level of messages: one request at a time travels from a source to a sink, and time is ignored.
import type { Diagram } from '../document/diagram.ts';
import { InputError } from '../language/errors.ts';
import type { Scope } from '../language/scope.ts';
import { keyOf, TOKEN, type Value } from '../language/values.ts';
import { diagnose, subjectOf } from '../netlist/diagnostics.ts';
import { flatten } from '../netlist/flatten.ts';
import type { FlatPart, Wiring } from '../netlist/netlist.ts';
import { machine } from '../primitives/machine.ts';
import type { JunctionBehaviour } from '../primitives/primitive.ts';
import { Settings } from '../primitives/settings.ts';
import { Numbering, Unfolding } from './automaton.ts';
import type { Machine } from './blocks.ts';
import { valuesOf } from './literals.ts';
import { type Move, SILENT } from './solve.ts';

/** A packet on one of a part's ports. */
export interface Message {
  readonly port: number;
  readonly value: Value;
}

/** The part whose answers are still open. */
export interface Unknown {
  readonly part: number;
  /** Each letter that can follow on this message, with its reply if it has one. */
  answers(message: Message): readonly (readonly [letter: number, reply?: Message])[];
}

/** The label of the steps after which no request is open. Any other has the empty label. */
export const ANSWERED = '1';

interface Reaction {
  readonly reply?: Message;
  readonly state: Value;
}

interface Situation {
  /** Of each part. */
  readonly states: readonly Value[];
  /** What the specification may do about the open request; between requests, the states that it may be in. */
  readonly expected: readonly Reaction[];
  readonly travelling?: { readonly channel: number; readonly value: Value };
}

type Emit = (move: Move, to: Situation) => void;

export class Conversation {
  readonly wiring: Wiring;
  private readonly specification: JunctionBehaviour;
  /** By the specification's ports. */
  private readonly sources: readonly FlatPart[];
  private readonly sinks: readonly FlatPart[];

  constructor(diagram: Diagram, scope: Scope, specification: Machine) {
    const { wiring, diagnostics } = flatten(diagram, scope);
    if (diagnostics.length > 0) throw new InputError(diagnostics[0].message);
    this.wiring = wiring;
    for (const part of wiring.parts) blaming(subjectOf(part), () => requireOneMessage(part));
    this.specification = blaming('The specification', () => {
      const behaviour = machine.build(specification, new Settings(scope)) as JunctionBehaviour;
      requireOneMessage({ behaviour });
      return behaviour;
    });
    this.sources = specification.inputs.map((port) => this.outerPart('source', port));
    this.sinks = specification.outputs.map((port) => this.outerPart('sink', port));
  }

  moves(unknown?: Unknown): Unfolding<Situation, Move> {
    const states = this.wiring.parts.map(
      ({ behaviour }) => (behaviour.role === 'junction' && behaviour.initialState) || TOKEN,
    );
    const start = { states, expected: [{ state: this.specification.initialState ?? TOKEN }] };
    return new Unfolding(new Numbering('The conversation', keyOfSituation), [start], (situation, emit) => {
      if (situation.travelling) this.deliver(situation, situation.travelling, emit, unknown);
      else this.request(situation, emit);
    });
  }

  /** Only requests that the specification takes are made, and none has to be. */
  private request({ states, expected: before }: Situation, emit: Emit): void {
    emit({ ...step(), label: ANSWERED }, { states, expected: before });
    for (const [port, { behaviour, name, outputs }] of this.sources.entries()) {
      if (behaviour.role !== 'source') continue;
      for (const value of valuesOf(behaviour.type, `"${name}"`).filter(behaviour.emits)) {
        const expected = blaming('The specification', () =>
          before.flatMap(({ state }) => reactions(this.specification, { port, value }, state)),
        );
        if (expected.length > 0)
          emit(step(), { states, expected, travelling: { channel: outputs[0], value } });
      }
    }
  }

  private deliver(
    situation: Situation,
    { channel, value }: NonNullable<Situation['travelling']>,
    emit: Emit,
    unknown?: Unknown,
  ): void {
    const { part: index, port } = this.wiring.channels[channel].to;
    const part = this.wiring.parts[index];
    const { behaviour } = part;
    const pass = (letter: number, reply: Message | undefined, states = situation.states): void => {
      if (!reply) emit(...this.conclude({ ...situation, states }, letter));
      else
        emit(step(letter), {
          ...situation,
          states,
          travelling: { channel: part.outputs[reply.port], value: reply.value },
        });
    };
    if (index === unknown?.part)
      for (const [letter, reply] of unknown.answers({ port, value })) pass(letter, reply);
    else if (behaviour.role === 'sink')
      emit(...this.conclude(situation, SILENT, { port: this.sinks.indexOf(part), value }));
    else if (behaviour.role !== 'junction') pass(SILENT, { port: 0, value });
    else {
      const possible = blaming(subjectOf(part), () =>
        reactions(behaviour, { port, value }, situation.states[index]),
      );
      if (possible.length === 0) emit({ ...step(), unsafe: true }, situation);
      for (const { reply, state } of possible) pass(SILENT, reply, situation.states.with(index, state));
    }
  }

  private conclude(situation: Situation, letter: number, answer?: Message): [Move, Situation] {
    const fitting = situation.expected.filter(({ reply }) => keyOfMessage(reply) === keyOfMessage(answer));
    const move = { label: ANSWERED, letter, unsafe: fitting.length === 0 };
    return [
      move,
      move.unsafe
        ? situation
        : { states: situation.states, expected: fitting.map(({ state }) => ({ state })) },
    ];
  }

  private outerPart(role: 'source' | 'sink', name: string): FlatPart {
    const { parts, channels } = this.wiring;
    const names = (part: FlatPart): string[] => [part.name, channels[part.outputs[0] ?? part.inputs[0]].name];
    const found = parts.find((part) => part.behaviour.role === role && names(part).includes(name));
    if (found) return found;
    throw new InputError(
      `The specification's port "${name}" must have the name of a ${role}, or of its channel.`,
    );
  }
}

function step(letter = SILENT): Move {
  return { label: '', letter, unsafe: false };
}

function reactions(junction: JunctionBehaviour, { port, value }: Message, state: Value): Reaction[] {
  return junction.options.flatMap(({ reads, writes }, option) => {
    const outcome = reads[0] === port ? junction.apply(option, [value], state) : undefined;
    const reply = outcome && writes.length > 0 ? { port: writes[0], value: outcome.packets[0] } : undefined;
    return outcome ? [{ reply, state: outcome.state ?? state }] : [];
  });
}

function requireOneMessage({ behaviour }: Pick<FlatPart, 'behaviour'>): void {
  const breaks =
    behaviour.role === 'junction'
      ? behaviour.withholds ||
        behaviour.options.some(({ reads, writes }) => reads.length !== 1 || writes.length > 1)
      : behaviour.role === 'queue' && behaviour.initial.length > 0;
  if (breaks)
    throw new InputError('at the level of messages, each step must take one message and send at most one.');
}

function blaming<Result>(subject: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw new InputError(diagnose(error, subject, []).message);
  }
}

export function keyOfMessage(message?: Message): string {
  return message ? `${message.port} ${keyOf(message.value)}` : '';
}

function keyOfSituation({ states, expected, travelling }: Situation): string {
  const options = new Set(expected.map(({ reply, state }) => `${keyOfMessage(reply)} ${keyOf(state)}`));
  return JSON.stringify([
    states.map(keyOf),
    [...options].sort(),
    travelling && [travelling.channel, keyOf(travelling.value)],
  ]);
}
