// A trace as a file: JSON with a line for each cycle, which holds its choices and a checksum of its channels.
import * as z from 'zod';
import { requireFormat, validate } from '../document/restore.ts';
import { InputError } from '../language/errors.ts';
import { keyOf } from '../language/values.ts';
import type { Fabric } from '../netlist/lower.ts';
import { hash, mix } from './hash.ts';
import { replay, type Trace } from './trace.ts';

const FORMAT = 'garland-trace';
const VERSION = 1;

const fileSchema = z.object({
  length: z.int().min(0),
  loopStart: z.int().min(0).optional(),
  choices: z.array(z.string()),
  cycles: z.array(z.unknown()),
});
const cycleSchema = z.tuple([z.array(z.int().min(0)), z.int()]);

type TraceFile = z.output<typeof fileSchema>;

export function writeTrace(fabric: Fabric, trace: Trace): string {
  const checksum = checksummer(fabric);
  const lines: string[] = [];
  replay(fabric, trace, (values, cycle) =>
    lines.push(JSON.stringify([Array.from(trace.cycles[cycle]), checksum(values)])),
  );
  const head = JSON.stringify({
    format: FORMAT,
    version: VERSION,
    length: trace.cycles.length,
    loopStart: trace.loopStart,
    choices: fabric.circuit.choices.map((choice) => choice.name),
  });
  return `${head.slice(0, -1)},"cycles":[\n${lines.join(',\n')}\n]}\n`;
}

/** Replays the trace, and throws `InputError` with the first cycle that does not fit the fabric. */
export function readTrace(fabric: Fabric, text: string): Trace {
  const file = parse(text);
  const columns = columnsOf(fabric, file.choices);
  const checksum = checksummer(fabric);
  const interpreter = replay(fabric, { cycles: [] });
  let loopState: string | undefined;
  const cycles = file.cycles.map((line, cycle) => {
    const [written, expected] = cycleSchema.safeParse(line).data ?? [];
    if (written?.length !== columns.length) throw misfit(cycle, 'it does not hold a value for each choice');
    const choices = columns.map((column) => written[column]);
    const wrong = fabric.circuit.choices.find(({ range }, index) => choices[index] >= range);
    if (wrong) throw misfit(cycle, `"${wrong.name}" must be below ${wrong.range}`);
    if (cycle === file.loopStart) loopState = interpreter.state().join();
    interpreter.settle(choices);
    if (checksum(interpreter.values) !== expected)
      throw misfit(cycle, 'the channels differ from those recorded, so it belongs to another diagram');
    interpreter.tick();
    return choices;
  });
  if (cycles.length !== file.length)
    throw misfit(Math.min(cycles.length, file.length), `it holds ${cycles.length} of ${file.length} cycles`);
  if (file.loopStart === undefined) return { cycles };
  if (loopState !== interpreter.state().join())
    throw misfit(cycles.length, `it does not return to the state of cycle ${file.loopStart}`);
  return { cycles, loopStart: file.loopStart };
}

function misfit(cycle: number, cause: string): InputError {
  return new InputError(`The trace does not fit at cycle ${cycle}: ${cause}.`);
}

function parse(text: string): TraceFile {
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    if (text.includes(FORMAT)) throw misfit(wholeCycles(text), 'the file is cut or damaged there');
  }
  requireFormat(data, 'trace', FORMAT, VERSION);
  return validate(fileSchema, data);
}

function wholeCycles(text: string): number {
  const lines = text.split('\n').slice(1);
  const broken = lines.findIndex((line) => !/^\[\[[\d,]*\],\d+\],?\s*$/.test(line));
  return broken < 0 ? lines.length : broken;
}

/** Where each of the circuit's choices stands in the file. */
function columnsOf({ circuit }: Fabric, names: readonly string[]): number[] {
  const unused = new Map(names.map((name, column) => [name, column]));
  const columns = circuit.choices.map(({ name }) => {
    const column = unused.get(name);
    if (column === undefined) throw misfit(0, `it lacks "${name}", so it belongs to another diagram`);
    unused.delete(name);
    return column;
  });
  const [extra] = unused.keys();
  if (extra !== undefined) throw misfit(0, `it sets "${extra}", so it belongs to another diagram`);
  return columns;
}

/** A sum over names and values, so that neither positions nor the order of the parts matter. */
function checksummer({ netlist, channels }: Fabric): (values: Int32Array) => number {
  const names = netlist.channels.map((channel) => hash(channel.name));
  const colours = netlist.palette.map((value) => hash(keyOf(value)));
  return (values) =>
    channels.reduce((sum, { irdy, trdy, data }, index) => {
      const offer = values[irdy] ? colours[values[data]] : 0;
      return (sum + mix(mix(names[index] + values[trdy]) ^ offer)) & 0xffff;
    }, 0);
}
