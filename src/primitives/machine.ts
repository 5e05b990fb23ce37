// The state machine: it takes one enabled transition a cycle if there is one, any of them.
import * as z from 'zod';
import { suggestion } from '../language/nearest.ts';
import { contains, type Type } from '../language/types.ts';
import { record, show, type TaggedValue, TOKEN, type Value } from '../language/values.ts';
import { choosing } from './choosing.ts';
import { coordinate, expression, MAX_PORTS, name, placement } from './fields.ts';
import type { Behaviour, Option, Outcome, Primitive } from './primitive.ts';
import { SettingError, type Settings } from './settings.ts';

const transition = z.strictObject({
  from: name,
  to: name,
  /** The input whose packet it takes, which its expressions call `p`. */
  read: name.optional(),
  guard: expression.optional(),
  write: name.optional(),
  /** What it writes: by default the packet that it read, or else a token. */
  value: expression.optional(),
  /** New values of variables, all computed from the old ones. */
  updates: z.array(z.strictObject({ variable: name, value: expression })).optional(),
});

const schema = z.strictObject({
  kind: z.literal('machine'),
  ...placement,
  inputs: z.array(name).max(MAX_PORTS).default(['i']),
  outputs: z.array(name).max(MAX_PORTS).default(['o']),
  /** The first is the initial state. The position is that in the state diagram. */
  states: z
    .array(z.strictObject({ name, x: coordinate.optional(), y: coordinate.optional() }))
    .min(1)
    .default([{ name: 's0' }]),
  variables: z.array(z.strictObject({ name, type: expression, initial: expression })).default([]),
  transitions: z.array(transition).default([{ from: 's0', to: 's0', read: 'i', write: 'o' }]),
});

type Machine = z.output<typeof schema>;

interface Transition extends Option {
  take(packets: readonly Value[], state: Value): Outcome | undefined;
}

/** A machine's state is the name of its control state, tagged onto a record of its variables if it has any. */
export const machine: Primitive<typeof schema> = {
  title: 'State machine',
  help: 'Takes one enabled transition a cycle. A transition may read an input and write an output.',
  schema,
  ports: ({ inputs, outputs }) => ({ inputs, outputs }),
  types: (part) => part.variables.map((variable) => variable.type),
  build(part, settings): Behaviour {
    refuseRepeats('inputs', part.inputs);
    refuseRepeats('outputs', part.outputs);
    refuseRepeats(
      'states',
      part.states.map((state) => state.name),
    );
    refuseRepeats('variables', ['p', ...part.variables.map((variable) => variable.name)]);
    const types = part.variables.map((variable, k) => settings.type(`variables.${k}.type`, variable.type));
    const initial = part.variables.map((variable, k) => {
      const setting = `variables.${k}.initial`;
      return within(types[k], settings.expression(setting, variable.initial)([]), setting);
    });
    const transitions = part.transitions.map((_, index) => compile(part, index, types, settings));
    return {
      ...choosing(transitions, (option, packets, state) => transitions[option].take(packets, state)),
      initialState: pack(part, part.states[0].name, initial),
    };
  },
};

function compile(part: Machine, index: number, types: readonly Type[], settings: Settings): Transition {
  const {
    from,
    to,
    read,
    write,
    guard = 'true',
    value = read ? 'p' : TOKEN,
    updates = [],
  } = part.transitions[index];
  const at = `transitions.${index}`;
  const variables = part.variables.map((variable) => variable.name);
  const states = part.states.map((state) => state.name);
  positionOf(from, states, `${at}.from`);
  positionOf(to, states, `${at}.to`);
  refuseRepeats(
    `${at}.updates`,
    updates.map((update) => update.variable),
  );
  const visible = read ? [...variables, 'p'] : variables;
  const allowed = settings.condition(`${at}.guard`, guard, visible);
  const written = write ? [settings.expression(`${at}.value`, value, visible)] : [];
  const assignments = updates.map((update, k) => {
    const setting = `${at}.updates.${k}.value`;
    const target = positionOf(update.variable, variables, `${at}.updates.${k}.variable`);
    return { setting, target, compute: settings.expression(setting, update.value, visible) };
  });
  return {
    reads: read ? [positionOf(read, part.inputs, `${at}.read`)] : [],
    writes: write ? [positionOf(write, part.outputs, `${at}.write`)] : [],
    take(packets, state): Outcome | undefined {
      const [control, before] = unpack(state);
      const values = [...before, ...packets];
      if (control !== from || !allowed(values)) return undefined;
      const after = [...before];
      for (const { setting, target, compute } of assignments)
        after[target] = within(types[target], compute(values), setting);
      return { packets: written.map((compute) => compute(values)), state: pack(part, to, after) };
    },
  };
}

function pack({ variables }: Machine, control: string, values: readonly Value[]): Value {
  if (variables.length === 0) return control;
  return { kind: 'tagged', tag: control, payload: record(variables.map(({ name }, k) => [name, values[k]])) };
}

function unpack(state: Value): [control: string, variables: Value[]] {
  if (typeof state === 'string') return [state, []];
  const { tag, payload } = state as TaggedValue & { payload: ReturnType<typeof record> };
  return [tag, [...payload.fields.values()]];
}

function within(type: Type, value: Value, setting: string): Value {
  if (contains(type, value)) return value;
  throw new SettingError(setting, `The variable would be ${show(value)}, which is outside its type.`);
}

function positionOf(wanted: string, names: readonly string[], setting: string): number {
  const position = names.indexOf(wanted);
  if (position < 0) throw new SettingError(setting, `There is no "${wanted}".${suggestion(wanted, names)}`);
  return position;
}

export function refuseRepeats(setting: string, names: readonly string[]): void {
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(name)) throw new SettingError(setting, `The name "${name}" is already in use.`);
    seen.add(name);
  }
}
