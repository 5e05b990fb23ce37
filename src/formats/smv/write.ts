// Writes a fabric as one SMV module. CTL can say "no continuation transfers it", so deadlock is stated exactly.

import { CircuitBuilder } from '../../circuit/builder.ts';
import type { Gate, Signal } from '../../circuit/circuit.ts';
import type { Diagram } from '../../document/diagram.ts';
import { append } from '../../language/multimap.ts';
import { show } from '../../language/values.ts';
import { netlistOf } from '../../netlist/elaborate.ts';
import { lower } from '../../netlist/lower.ts';
import type { WriteOptions } from '../format.ts';
import { assertionClaims, type Claim, lemmaClaims } from '../properties.ts';
import { oneLine } from '../text.ts';
import { Identifiers } from '../verilog/identifiers.ts';

export function writeSmv(diagram: Diagram, { switches }: Pick<WriteOptions, 'switches'>): string {
  const fabric = lower(netlistOf(diagram));
  const { channels, palette } = fabric.netlist;
  const c = new CircuitBuilder(fabric.circuit);
  const [assertions, lemmas] = [
    assertionClaims(c, fabric),
    switches.has('lemmas') ? lemmaClaims(c, fabric) : [],
  ];
  const claimed = [...assertions, ...lemmas].map(({ holds }) => holds);
  const { circuit, final } = c.finish([
    ...fabric.channels.flatMap((signals) => Object.values(signals)),
    ...claimed,
  ]);

  const identifiers = new Identifiers();
  const stems = channels.map(({ name }) => identifiers.claimStem(name, ['_irdy', '_trdy', '_data']));
  const variables = [...circuit.choices, ...circuit.registers];
  const terms = new Terms(
    circuit.gates,
    new Map(variables.map(({ signal, name }) => [signal, identifiers.claim(name)])),
  );
  const stated = (keyword: string, claims: readonly Claim[]): string[] =>
    claims.flatMap(({ name, holds }) => [`-- ${oneLine(name)}`, `${keyword} ${terms.truth(final(holds))};`]);

  return [
    `-- The fabric "${oneLine(diagram.title)}", written by Garland. Variables without "next" are free choices.`,
    ...palette.map((value, colour) => `-- Colour ${colour} is ${oneLine(show(value))}.`),
    'MODULE main',
    ...section(
      'VAR',
      variables.map(
        ({ signal }) =>
          `${terms.name(signal)} : ${terms.isBoolean(signal) ? 'boolean' : `0..${circuit.gates[signal].max}`};`,
      ),
    ),
    ...section('DEFINE', [
      ...circuit.gates.flatMap(({ operands }, signal) =>
        operands.length > 0 ? [`${terms.name(signal)} := ${terms.definition(signal)};`] : [],
      ),
      ...fabric.channels.flatMap(({ irdy, trdy, data }, k) => [
        `${stems[k]}_irdy := ${terms.truth(final(irdy))};`,
        `${stems[k]}_trdy := ${terms.truth(final(trdy))};`,
        `${stems[k]}_data := ${terms.number(final(data))};`,
      ]),
    ]),
    ...section(
      'ASSIGN',
      circuit.registers.flatMap(({ signal, next, initial }) => [
        `init(${terms.name(signal)}) := ${terms.literal(initial, signal)};`,
        `next(${terms.name(signal)}) := ${terms.fitted(next, signal)};`,
      ]),
    ),
    ...stated('INVAR', lemmas),
    ...stated('INVARSPEC', assertions),
    '-- Freedom from deadlock: each watched channel can always come to transfer, or to offer no more.',
    ...stems.flatMap((stem, k) =>
      channels[k].watched ? [`CTLSPEC AG EF ((${stem}_irdy & ${stem}_trdy) | AG !${stem}_irdy);`] : [],
    ),
    '',
  ].join('\n');
}

function section(keyword: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? [keyword, ...lines.map((line) => `  ${line}`)] : [];
}

/** A signal with at most two values is a boolean, and any other an integer. */
class Terms {
  constructor(
    private readonly gates: readonly Gate[],
    private readonly variables: ReadonlyMap<Signal, string>,
  ) {}

  isBoolean(signal: Signal): boolean {
    return this.gates[signal].max <= 1;
  }

  /** Every other name has an underscore, so these cannot clash. */
  name(signal: Signal): string {
    return this.variables.get(signal) ?? `n${signal}`;
  }

  literal(value: number, like: Signal): string {
    return this.isBoolean(like) ? (value ? 'TRUE' : 'FALSE') : String(value);
  }

  truth(signal: Signal): string {
    const { op, max } = this.gates[signal];
    if (op === 'constant') return max ? 'TRUE' : 'FALSE';
    return this.isBoolean(signal) ? this.name(signal) : `(${this.name(signal)} > 0)`;
  }

  number(signal: Signal): string {
    const { op, max } = this.gates[signal];
    if (op === 'constant') return String(max);
    return this.isBoolean(signal) ? `toint(${this.name(signal)})` : this.name(signal);
  }

  /** SMV refuses an assignment that could leave the variable's range, even from a state that is never reached. */
  fitted(signal: Signal, into: Signal): string {
    if (this.isBoolean(into)) return this.truth(signal);
    const [value, { max }] = [this.number(signal), this.gates[into]];
    return this.gates[signal].max > max ? `(${value} > ${max} ? ${max} : ${value})` : value;
  }

  definition(signal: Signal): string {
    const { op, operands, entries = new Map() } = this.gates[signal];
    const [a, b, c] = operands;
    const counted = (value: string): string => (this.isBoolean(signal) ? `(${value}) > 0` : value);
    switch (op) {
      case 'not':
        return `!${this.truth(a)}`;
      case 'and':
      case 'or':
        return `${this.truth(a)} ${op === 'and' ? '&' : '|'} ${this.truth(b)}`;
      case 'equal':
      case 'less':
        return `${this.number(a)} ${op === 'equal' ? '=' : '<'} ${this.number(b)}`;
      case 'add':
        return counted(`${this.number(a)} + ${this.number(b)}`);
      case 'subtract':
        return counted(`${this.number(a)} > ${this.number(b)} ? ${this.number(a)} - ${this.number(b)} : 0`);
      case 'mux':
        return `${this.truth(a)} ? ${this.fitted(b, signal)} : ${this.fitted(c, signal)}`;
      default: {
        const keysOf = new Map<number, number[]>();
        for (const [key, value] of entries) append(keysOf, value, key);
        const cases = [...keysOf].map(
          ([value, keys]) => `${this.number(a)} in {${keys.join(', ')}} : ${this.literal(value, signal)};`,
        );
        return `case ${cases.join(' ')} TRUE : ${this.literal(0, signal)}; esac`;
      }
    }
  }
}
