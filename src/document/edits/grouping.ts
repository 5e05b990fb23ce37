// Turns some parts of a sheet into a subcircuit, which behaves as they did.
import { type Diagram, emptySheet, type Part, type Sheet, type Wire, type WireEnd } from '../diagram.ts';
import { inputId, outputId, portsOf } from '../ports.ts';
import { middleOf, type Position } from './arranging.ts';
import { type Ids, newPart, only } from './items.ts';
import { Namer, namerOf } from './names.ts';
import { isPort, withSheet } from './sheets.ts';
import { END_ON, endKey, type Side } from './wiring.ts';

const PORT_DISTANCE = 100;
const PORT_PITCH = 40;

/** Where a port of a part is drawn. */
export type Locate = (end: WireEnd) => Position;

interface Crossing {
  /** The port inside, and the sheet's port that leads to it. */
  readonly end: WireEnd;
  readonly port: Part;
}

/** The instance is the last part of the sheet. The sheet's own ports stay where they are. */
export function grouped(diagram: Diagram, sheet: Sheet, chosen: Ids, locate: Locate): Diagram {
  const ids = new Set(
    [...sheet.parts.filter((part) => !isPort(part)), ...sheet.notes].flatMap(({ id }) =>
      chosen.has(id) ? id : [],
    ),
  );
  const content = only(sheet, ids);
  const namer = namerOf(content);
  const [inputs, outputs] = (['inputs', 'outputs'] as const).map((side) =>
    crossings(diagram, content, side, namer, locate),
  );
  const id = new Namer(diagram.sheets.flatMap((other) => [other.id, other.name])).claim('block');
  // The top sheet's parameters are visible everywhere; those of another have to be handed down.
  const parameters = sheet.id === diagram.sheets[0].id ? [] : sheet.parameters;
  const inner: Sheet = {
    ...emptySheet(id),
    parameters,
    parts: [...content.parts, ...[...inputs, ...outputs].map(({ port }) => port)],
    wires: [
      ...content.wires,
      ...inputs.map(({ end, port }) => ({
        id: namer.claim('w1'),
        from: { part: port.id, port: outputId(0) },
        to: end,
      })),
      ...outputs.map(({ end, port }) => ({
        id: namer.claim('w1'),
        from: end,
        to: { part: port.id, port: inputId(0) },
      })),
    ],
    notes: content.notes,
  };

  const handedDown = Object.fromEntries(parameters.map(({ name }) => [name, name]));
  const instance = newPart(
    sheet,
    { kind: 'subcircuit', sheet: id, arguments: handedDown, ...middleOf(sheet, ids) },
    'block',
  );
  const outside = new Map(
    [...inputs, ...outputs].map(({ end, port }) => [endKey(end), { part: instance.id, port: port.id }]),
  );
  const replug = (wire: Wire): Wire[] => {
    if (ids.has(wire.from.part) === ids.has(wire.to.part)) return ids.has(wire.from.part) ? [] : [wire];
    const [from, to] = [wire.from, wire.to].map((end) => outside.get(endKey(end)) ?? end);
    return [{ ...wire, from, to, bends: undefined }];
  };
  const outer = {
    ...sheet,
    parts: [...sheet.parts.filter((part) => !ids.has(part.id)), instance],
    wires: sheet.wires.flatMap(replug),
    notes: sheet.notes.filter((note) => !ids.has(note.id)),
  };
  return withSheet({ ...diagram, sheets: [...diagram.sheets, inner] }, outer);
}

/** Every port that no wire inside takes becomes a port of the sheet, from top to bottom. */
function crossings(diagram: Diagram, content: Sheet, side: Side, namer: Namer, locate: Locate): Crossing[] {
  const all = content.parts.flatMap((part) =>
    portsOf(part, diagram)[side].map(({ id }) => ({ part: part.id, port: id })),
  );
  const inside = new Set(content.wires.map((wire) => endKey(wire[END_ON[side]])));
  const open = all.filter((end) => !inside.has(endKey(end)));
  const xs = [...content.parts, ...all.map(locate)].map(({ x }) => x).sort((a, b) => a - b);
  const [kind, stem, x] =
    side === 'inputs'
      ? (['input', 'in', xs[0] - PORT_DISTANCE] as const)
      : (['output', 'out', xs[xs.length - 1] + PORT_DISTANCE] as const);
  let y = Number.NEGATIVE_INFINITY;
  return open
    .toSorted((a, b) => locate(a).y - locate(b).y)
    .map((end) => {
      y = Math.max(locate(end).y, y + PORT_PITCH);
      return { end, port: { kind, id: namer.claim(open.length > 1 ? `${stem}1` : stem), x, y } };
    });
}
