// Opens a KISS2 file as a diagram with one controller.
import { anything, meet, overlap, split } from '../../circuit/cubes.ts';
import { Sketch } from '../../document/sketch.ts';
import { InputError } from '../../language/errors.ts';
import { append } from '../../language/multimap.ts';
import { refuseTooManyRows } from '../../primitives/controller.ts';
import type { Opened, SourceFile } from '../format.ts';
import { decodeText } from '../text.ts';
import { parseKiss2, type Row } from './parse.ts';

export function readKiss2(file: SourceFile): Opened {
  const { inputs, outputs, states, rows, notes } = parseKiss2(file.name, decodeText(file));
  refuseTooManyRows({ states, rows });
  const sketch = new Sketch();
  sketch.diagram.title = 'State table';
  sketch.add({
    kind: 'controller',
    name: 'machine',
    lanes: [],
    inputs: [...inputs],
    outputs: [...outputs],
    states: states.map((name) => ({ name })),
    rows: reconciled(file.name, states, rows).map(({ from, input, to, output }) => ({
      ...(from !== undefined && { from }),
      input,
      ...(to !== undefined && { to }),
      output,
    })),
  });
  return { diagram: sketch.diagram, placed: true, notes };
}

/** In KISS2 every row that applies must be obeyed, whereas a controller takes any one. So rows that overlap must be alike. */
function reconciled(file: string, states: readonly string[], rows: readonly Row[]): readonly Row[] {
  const byState = new Map<string | undefined, Row[]>();
  for (const row of rows) append(byState, row.from, row);
  const common = byState.get(undefined) ?? [];
  const applying = states.map((state) =>
    [...common, ...(byState.get(state) ?? [])].sort((a, b) => a.line - b.line),
  );
  const uneven = applying.map((own, k) => hasUnevenOverlap(file, states[k], own));
  if (!uneven.includes(true)) return rows;
  return applying.flatMap((own, k) =>
    (uneven[k] ? combined(own) : own).map((row) => ({ ...row, from: states[k] })),
  );
}

/** Whether one row says more than another that it overlaps. Throws if they contradict each other. */
function hasUnevenOverlap(file: string, state: string, rows: readonly Row[]): boolean {
  let uneven = false;
  for (const [position, row] of rows.entries()) {
    for (let k = 0; k < position; k++) {
      const earlier = rows[k];
      if (!overlap(row.input, earlier.input)) continue;
      const cause = contradiction(earlier, row);
      if (cause) {
        const where = `in state "${state}" on input ${meet(row.input, earlier.input)}`;
        throw new InputError(
          `${file}:${row.line}: lines ${earlier.line} and ${row.line} conflict: ${where} they give ${cause}.`,
        );
      }
      uneven ||= row.to !== earlier.to || row.output !== earlier.output;
    }
  }
  return uneven;
}

function contradiction(a: Row, b: Row): string | undefined {
  if (a.to !== undefined && b.to !== undefined && a.to !== b.to)
    return `the next states "${a.to}" and "${b.to}"`;
  return overlap(a.output, b.output) ? undefined : `the outputs ${a.output} and ${b.output}`;
}

function combined(rows: readonly Row[]): Row[] {
  return split(anything(rows[0].input.length), rows, (row) => row.input)
    .filter(({ items }) => items.length > 0)
    .map(({ cube, items }) => ({
      ...items[0],
      input: cube,
      to: items.find((row) => row.to !== undefined)?.to,
      output: items.map((row) => row.output).reduce(meet),
    }));
}
