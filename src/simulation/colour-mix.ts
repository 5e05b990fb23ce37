// How often a source offers each of its colours, and which colour a scripted value is.
import type { CircuitBuilder } from '../circuit/builder.ts';
import type { Choice, Signal } from '../circuit/circuit.ts';
import { InputError } from '../language/errors.ts';
import { isRecord, show, type Value } from '../language/values.ts';
import { type Netlist, type NetPart, offeredColours } from '../netlist/netlist.ts';
import type { Traffic } from '../primitives/traffic.ts';

/** Probabilities are whole multiples of one in this many. */
export const CERTAIN = 2 ** 30;

/** Draws a position among the source's colours by Walker's alias method, which costs the same for any number. */
export function drawColour(c: CircuitBuilder, netlist: Netlist, choice: Choice, traffic?: Traffic): Signal {
  const part = netlist.parts[choice.part];
  const weights = valuesOf(netlist, part).map((value) => valuesIn(value) * (traffic?.weight?.(value) ?? 1));
  const total = weights.reduce((a, b) => a + b);
  if (total === 0) throw new InputError(`Source "${part.name}", traffic.weights: every colour weighs 0.`);
  const drawn = c.choice(choice, choice.range, choice.matters);
  if (weights.every((weight) => weight === weights[0])) return drawn;

  const { kept, aliases } = aliasTables(weights.map((weight) => (weight * weights.length) / total));
  const coin = c.choice({ ...choice, name: `${choice.name}.coin` }, CERTAIN, choice.matters);
  return c.mux(c.less(coin, c.table(drawn, kept)), drawn, c.table(drawn, aliases));
}

/** The position among the source's colours of the one that stands for `value`. */
export function positionOf(netlist: Netlist, part: NetPart, value: Value): number {
  const position = valuesOf(netlist, part).findIndex((colour) => covers(colour, value));
  if (position >= 0) return position;
  throw new InputError(`Source "${part.name}", traffic.script: it never offers ${show(value)}.`);
}

function valuesOf(netlist: Netlist, part: NetPart): Value[] {
  return offeredColours(netlist, part).map((colour) => netlist.palette[colour]);
}

/** `shares` average 1. Each below that keeps its share of its own column, and gives the rest to a larger one. */
function aliasTables(shares: number[]): { kept: Map<number, number>; aliases: Map<number, number> } {
  const kept = new Map(shares.map((_, index) => [index, CERTAIN]));
  const aliases = new Map<number, number>();
  const small = [...shares.keys()].filter((index) => shares[index] < 1);
  const large = [...shares.keys()].filter((index) => shares[index] >= 1);
  for (const index of small) {
    const donor = large.at(-1);
    if (donor === undefined) break;
    kept.set(index, Math.round(shares[index] * CERTAIN));
    aliases.set(index, donor);
    shares[donor] -= 1 - shares[index];
    if (shares[donor] < 1) small.push(...large.splice(-1));
  }
  return { kept, aliases };
}

/** A colour with a wide field stands for many values. */
function valuesIn(colour: Value): number {
  if (typeof colour !== 'object') return 1;
  if (colour.kind === 'span') return (colour.max - colour.min) / colour.step + 1;
  if (colour.kind === 'tagged') return valuesIn(colour.payload);
  return [...colour.fields.values()].reduce<number>((product, field) => product * valuesIn(field), 1);
}

function covers(colour: Value, value: Value | undefined): boolean {
  if (typeof colour !== 'object' || value === undefined) return colour === value;
  switch (colour.kind) {
    case 'span': {
      const { min, max, step } = colour;
      return typeof value === 'number' && value >= min && value <= max && (value - min) % step === 0;
    }
    case 'tagged':
      if (typeof value !== 'object' || value.kind !== 'tagged') return false;
      return value.tag === colour.tag && covers(colour.payload, value.payload);
    case 'record':
      if (!isRecord(value) || value.fields.size !== colour.fields.size) return false;
      return [...colour.fields].every(([name, field]) => covers(field, value.fields.get(name)));
  }
}
