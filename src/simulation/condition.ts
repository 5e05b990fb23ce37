// A condition on one cycle of a run, such as `q1.occupancy == 2 && link.blocked`.
import { InputError, LanguageError } from '../language/errors.ts';
import { suggestion } from '../language/nearest.ts';
import type { Scope } from '../language/scope.ts';
import { Undecided } from '../language/spans.ts';
import { show, tagOf, type Value } from '../language/values.ts';
import type { Fabric } from '../netlist/lower.ts';
import { wavesOf } from './waves.ts';

export type Condition = (values: Int32Array, cycle: number) => boolean;

type Reading = (values: Int32Array) => Value | undefined;

/** A tag in single quotes, which is left alone, or a name, bare or in double quotes, with its fields. */
const PATH = /'[^']*'|("[^"]*"|[\p{L}_][\p{L}\p{N}_]*)((?:\.[\p{L}\p{N}_]+)+)/gu;

/** It does not hold while a channel whose data it needs offers nothing. */
export function compileCondition(text: string, fabric: Fabric, scope: Scope): Condition {
  const known = readingsOf(fabric);
  const readings: Reading[] = [];
  const source = text.replace(PATH, (whole, name?: string, fields?: string) => {
    if (name === undefined) return whole;
    const path = name.replaceAll('"', '') + fields;
    let end = path.length;
    while (end > 0 && !known.has(path.slice(0, end))) end = path.lastIndexOf('.', end - 1);
    const reading = end > 0 && known.get(path.slice(0, end));
    if (!reading) throw new InputError(`There is no signal "${path}".${suggestion(path, known.keys())}`);
    return `signal${readings.push(reading)}${path.slice(end)}`;
  });
  const states = new Set(
    fabric.netlist.parts.flatMap((part) => part.states.flatMap((state) => tagOf(state) ?? [])),
  );
  for (const state of states)
    if (text.includes(state) && scope.parameter(state) === undefined) scope.type(show(state));
  const holds = scope.condition(source, ['cycle', ...readings.map((_, k) => `signal${k + 1}`)]);

  return (values, cycle) => {
    const read = readings.map((reading) => reading(values));
    try {
      return holds([cycle, ...read.map((value) => value ?? '')]);
    } catch (error) {
      if (error instanceof Undecided)
        throw new InputError('The condition looks into a wide field that the fabric never reads.');
      if (error instanceof LanguageError && read.includes(undefined)) return false;
      throw error;
    }
  };
}

function readingsOf(fabric: Fabric): Map<string, Reading> {
  const waves = wavesOf(fabric).map(
    ({ owner, field, signal, valid, values: meanings }): [string, Reading] => [
      `${owner}.${field}`,
      field === 'irdy' || field === 'trdy'
        ? (values) => values[signal] === 1
        : (values) => (values[valid] ? (meanings?.[values[signal]] ?? values[signal]) : undefined),
    ],
  );
  const handshakes = fabric.channels.flatMap(({ irdy, trdy }, index): [string, Reading][] => {
    const { name } = fabric.netlist.channels[index];
    return [
      [`${name}.transfers`, (values) => values[irdy] === 1 && values[trdy] === 1],
      [`${name}.blocked`, (values) => values[irdy] === 1 && values[trdy] === 0],
    ];
  });
  return new Map([...waves, ...handshakes]);
}
