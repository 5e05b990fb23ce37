// A trace as a link carries it: a row for each choice, in the order of their names, which outlasts a release.
import * as z from 'zod';
import type { Choice, Circuit } from '../../circuit/circuit.ts';
import { Interpreter } from '../../circuit/interpreter.ts';
import { InputError } from '../../language/errors.ts';
import type { Trace } from '../../simulation/trace.ts';
import { checksum } from './codec.ts';

const MAX_CYCLES = 100_000;

const count = z.int().min(0);

export const linkedTrace = z.object({
  /** A checksum of the choices' names and ranges. */
  fit: z.string(),
  length: count.max(MAX_CYCLES),
  rows: z.array(z.array(count)),
  loopStart: count.optional(),
});

export type LinkedTrace = z.output<typeof linkedTrace>;

export function packTrace(circuit: Circuit, { cycles, loopStart }: Trace): LinkedTrace {
  if (cycles.length > MAX_CYCLES) throw new InputError(`A link holds at most ${MAX_CYCLES} cycles.`);
  const choices = byName(circuit);
  const rows = choices.map(([index]) => cycles.map((values) => values[index]));
  return { fit: fitOf(choices), length: cycles.length, rows, loopStart };
}

/** Every value in range is a legal choice, so what passes here is a true run of the circuit. */
export function unpackTrace(circuit: Circuit, { fit, length, rows, loopStart }: LinkedTrace): Trace {
  const choices = byName(circuit);
  const fits = ([, { range }]: Numbered, k: number): boolean =>
    rows[k]?.length === length && rows[k].every((value) => value < range);
  if (fit !== fitOf(choices) || !choices.every(fits)) throw misfit();
  const cycles = Array.from({ length }, () => new Array<number>(choices.length));
  for (const [k, [index]] of choices.entries())
    for (const [at, value] of rows[k].entries()) cycles[at][index] = value;
  if (loopStart === undefined) return { cycles };
  if (!closesLoop(circuit, cycles, loopStart)) throw misfit();
  return { cycles, loopStart };
}

function closesLoop(circuit: Circuit, cycles: Trace['cycles'], loopStart: number): boolean {
  const interpreter = new Interpreter(circuit);
  let start: string | undefined;
  for (const [cycle, choices] of cycles.entries()) {
    if (cycle === loopStart) start = interpreter.state().join();
    interpreter.settle(choices);
    interpreter.tick();
  }
  return start === interpreter.state().join();
}

type Numbered = [index: number, choice: Choice];

function byName({ choices }: Circuit): Numbered[] {
  return [...choices.entries()].sort(([, a], [, b]) => Number(a.name > b.name) - Number(a.name < b.name));
}

function fitOf(choices: readonly Numbered[]): string {
  return checksum(choices.map(([, { name, range }]) => `${name}:${range}`).join());
}

function misfit(): InputError {
  return new InputError("The link's trace is not a run of its diagram.");
}
