// What a schema cannot tell about a setting: its label, its help, and the names that it may use.
// A setting that is not listed here is still edited, under its own name.
import type { Part } from '../../document/diagram.ts';
import { Namer } from '../../document/edits/names.ts';
import type { SettingPath } from '../../document/edits/settings.ts';
import { wiresOf } from '../../primitives/controller.ts';
import { letters } from '../../primitives/primitive.ts';
import type { ExpressionInputProps } from '../components/expression-input.tsx';

export interface Advice {
  readonly label?: string;
  readonly hint?: string;
  /** What leaving it empty means. */
  readonly placeholder?: string;
  readonly sort?: ExpressionInputProps['sort'];
  readonly variables?: readonly string[];
  /** For a name that refers to something else in the part. */
  readonly options?: readonly string[];
  /** The value that it gets when it is added. */
  readonly blank?: unknown;
}

const CONDITION_ON_PACKET: Advice = { sort: 'condition', variables: ['p'] };

/** By the setting's path, with `#` for an index. */
const COMMON: Readonly<Record<string, Advice>> = {
  colours: { sort: 'type', hint: 'A type, such as req | rsp.' },
  where: { ...CONDITION_ON_PACKET, placeholder: 'every p' },
  patient: { hint: 'It may wait for ever, as a token source does.' },
  expression: { variables: ['p'], hint: 'The packet is p.' },
  'outputs.#': { variables: ['p'], blank: 'p' },
  conditions: { hint: 'The first that holds is taken.' },
  'conditions.#': CONDITION_ON_PACKET,
  condition: { sort: 'condition', variables: ['m', 'd'] },
  initial: { label: 'Initial packets' },
  side: { placeholder: 'by its direction', hint: 'Where it is drawn on an instance.' },
  traffic: { label: 'Traffic in simulation' },
  'traffic.weights.#.when': CONDITION_ON_PACKET,
  arrival: { label: 'Arrival curve', hint: 'At most burst + rate × t packets in t cycles.' },
  service: { label: 'Service curve', hint: 'Consumes at this rate, after at most this delay.' },
  maxDelay: { placeholder: 'unbounded' },
};

export function adviceFor(part: Part, path: SettingPath): Advice {
  const key = path.map((step) => (typeof step === 'number' ? '#' : step)).join('.');
  return particular(part, path)[key] ?? COMMON[key] ?? {};
}

function particular(part: Part, path: SettingPath): Record<string, Advice> {
  if (part.kind === 'join')
    return { result: { variables: letters(part.inputs), hint: 'Of the inputs a, b, …' } };
  if (part.kind === 'joitch') return { 'conditions.#': { sort: 'condition', variables: ['a', 'b'] } };
  if (part.kind === 'controller') {
    const state = { options: part.states.map(({ name }) => name), placeholder: 'any' };
    const { inputs, outputs } = wiresOf(part);
    return {
      'outputs.#': { blank: new Namer(part.outputs).claim('o') },
      lanes: { hint: 'Each is a channel that passes through it.' },
      'lanes.#.name': { blank: new Namer(part.lanes.map(({ name }) => name)).claim('a') },
      'lanes.#.ways': { hint: 'The outputs to steer among.' },
      'lanes.#.ways.#': { blank: new Namer(part.lanes.flatMap(({ ways }) => ways)).claim('way') },
      rows: { hint: `Input: ${inputs.join(' ') || 'none'}. Output: ${outputs.join(' ') || 'none'}.` },
      'rows.#.input': { blank: '-'.repeat(inputs.length) },
      'rows.#.output': { blank: '0'.repeat(outputs.length) },
      'rows.#.from': state,
      'rows.#.to': state,
    };
  }
  if (part.kind !== 'machine') return {};
  const states = part.states.map(({ name }) => name);
  const own = part.variables.map(({ name }) => name);
  const variables = part.transitions[path[1] as number]?.read ? [...own, 'p'] : own;
  const state = { options: states, blank: states[0] };
  return {
    'inputs.#': { blank: new Namer(part.inputs).claim('i') },
    'outputs.#': { blank: new Namer(part.outputs).claim('o') },
    states: { hint: 'It starts in the first.' },
    'states.#.name': { blank: new Namer(states).claim(`s${states.length}`) },
    'variables.#.name': { blank: new Namer(own).claim('n') },
    'variables.#.type': { sort: 'type', blank: '0..3' },
    'variables.#.initial': { blank: '0' },
    'transitions.#.from': state,
    'transitions.#.to': state,
    'transitions.#.read': { options: part.inputs, placeholder: 'nothing' },
    'transitions.#.write': { options: part.outputs, placeholder: 'nothing' },
    'transitions.#.guard': { sort: 'condition', variables, placeholder: 'true' },
    'transitions.#.value': { variables, placeholder: variables.includes('p') ? 'p' : 'token' },
    'transitions.#.updates.#.variable': { options: own, blank: own[0] },
    'transitions.#.updates.#.value': { variables, blank: own[0] },
  };
}

/** `maxDelay` reads `Max delay`. */
export function labelOf(key: string): string {
  const words = key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return words[0].toUpperCase() + words.slice(1);
}
