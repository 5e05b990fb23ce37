// Puts a new part where the user means it: at a point, on a wire, or at the end of one.
import type { Diagram, Part, Sheet, WireEnd } from '../../document/diagram.ts';
import { moved } from '../../document/edits/arranging.ts';
import { adopted } from '../../document/edits/clipping.ts';
import { newPart, patched, withNote, withPart } from '../../document/edits/items.ts';
import { withSheet } from '../../document/edits/sheets.ts';
import { connected, openPorts, type Side, spliced } from '../../document/edits/wiring.ts';
import {
  type Box,
  centreOf,
  distance,
  GRID,
  inflate,
  isLevel,
  OUTWARD,
  overlaps,
  type Point,
  roundUp,
  shift,
  sideTowards,
  snap,
  stepOut,
} from '../../drawing/geometry.ts';
import { anchorOf } from '../../drawing/sheet.ts';
import { extentOf } from '../../drawing/symbol.ts';
import { symbolOf } from '../../drawing/symbols.ts';
import { middleOf } from '../../drawing/wires.ts';
import { currentDrawing, segmentNear, type WireHit } from '../canvas/drawing.ts';
import { usePointer, useScene } from '../canvas/scene.ts';
import { currentDiagram, replaceDiagram, useDocument } from '../state/document.ts';
import { showDialog } from '../state/layout.ts';
import { usePreferences } from '../state/preferences.ts';
import { createStore } from '../state/store.ts';
import { changeSheet, currentSheet, currentSubject, revealHere } from '../state/view.ts';
import type { Offer } from './offers.ts';

const LEAD = 6 * GRID;
const MIN_LEAD = 4 * GRID;
const ROTATIONS = { right: undefined, bottom: 90, left: 180, top: 270 } as const;

export interface Placement {
  readonly at: Point;
  /** The new part is wired to `end`, by the first of the ports that it `needs` for that. */
  readonly plug?: { readonly end: WireEnd; readonly needs: Side };
  readonly wire?: WireHit;
  /** Set if the user did not choose the point, so that the part may step aside for others. */
  readonly loose?: boolean;
}

/** Where the part that is being asked for will go. */
export const usePlacement = createStore<Placement>({ at: { x: 0, y: 0 } });

export function askForPart(placement: Placement): void {
  if (useDocument.getState().readOnly) return;
  usePlacement.setState(placement, true);
  showDialog('add');
}

export function onGrid({ x, y }: Point): Point {
  const step = usePreferences.getState().snap ? GRID : 1;
  return { x: snap(x, step), y: snap(y, step) };
}

export function pointerOrCentre(): Point {
  return usePointer.getState().at ?? centreOf(useScene.getState().visible);
}

/** After the selected part, on the selected wire, or else under the pointer. */
export function naturalPlacement(): Placement {
  const subject = currentSubject();
  const { parts, wires } = currentDrawing();
  const drawn = subject.kind === 'wire' && wires.get(subject.wire.id);
  if (drawn) {
    const at = middleOf(drawn.points);
    return { at, wire: { drawn, segment: segmentNear(drawn, at, 1) }, loose: true };
  }
  const [open] =
    subject.kind === 'part' ? openPorts(currentDiagram(), currentSheet(), 'outputs', [subject.part]) : [];
  const anchor = open && anchorOf(parts, open.end);
  if (anchor) return { at: stepOut(anchor, LEAD), plug: { end: open.end, needs: 'inputs' }, loose: true };
  return { at: pointerOrCentre(), loose: true };
}

export function addPart(offer: Offer, { at, plug, wire, loose }: Placement): void {
  const { diagram, sketch } = withSheetsOf(offer);
  const before = diagram.sheets.find(({ id }) => id === currentSheet().id) as Sheet;
  const fresh = newPart(before, { ...sketch, ...onGrid(at) }, offer.stem);
  const plugged = plug && facing(diagram, fresh, plug);
  const splices = wire && offer.splices;
  const aimed = plugged?.part ?? fresh;
  const part =
    loose && !splices ? shift(aimed, clearing(shift(extentOf(symbolOf(aimed, diagram)), aimed))) : aimed;
  let sheet = withPart(before, part);
  if (splices) sheet = droppedOnWire(diagram, sheet, part, wire);
  else if (plugged) sheet = connected(sheet, ...plugged.ends);
  replaceDiagram(`Add ${offer.title}`, withSheet(diagram, sheet));
  revealHere([part.id]);
}

export function addNote(): void {
  const at = onGrid(pointerOrCentre());
  const free = shift(at, clearing({ ...at, width: 120, height: 20 }));
  changeSheet('Add a note', (sheet) => withNote(sheet, { ...free, text: '' }));
  revealHere(
    currentSheet()
      .notes.slice(-1)
      .map(({ id }) => id),
  );
}

function withSheetsOf({ home, sketch }: Offer): { diagram: Diagram; sketch: Offer['sketch'] } {
  if (!home || sketch.kind !== 'subcircuit') return { diagram: currentDiagram(), sketch };
  const { diagram, renamed } = adopted(currentDiagram(), home, sketch.sheet);
  return { diagram, sketch: { ...sketch, sheet: renamed } };
}

/** Turns a part to face the port that it is plugged into, with its own port where its centre was. */
function facing(
  diagram: Diagram,
  part: Part,
  { end, needs }: NonNullable<Placement['plug']>,
): { part: Part; ends: [WireEnd, WireEnd] } | undefined {
  const { x, y } = OUTWARD[anchorOf(currentDrawing().parts, end)?.side ?? 'right'];
  const turned = {
    ...part,
    rotation: ROTATIONS[sideTowards(needs === 'inputs' ? { x, y } : { x: -x, y: -y })],
  };
  const port = symbolOf(turned, diagram).ports.find(({ direction }) => `${direction}s` === needs);
  if (!port) return undefined;
  const own = { part: part.id, port: port.id };
  return {
    part: shift(turned, { x: -port.x, y: -port.y }),
    ends: needs === 'inputs' ? [end, own] : [own, end],
  };
}

/** How far down a box must go to be clear of every part and note. */
function clearing(box: Box): Point {
  const { parts, notes } = currentDrawing();
  const taken = [...[...parts.values()].map(({ extent }) => extent), ...notes.map((note) => note.box)];
  const collides = (y: number): boolean =>
    taken.some((other) => overlaps(other, inflate(shift(box, { x: 0, y }), 4)));
  let y = 0;
  while (collides(y)) y += 2 * GRID;
  return { x: 0, y };
}

/** Lays a part of the sheet along a wire and wires it in. A straight wire that is too short is stretched. */
export function droppedOnWire(
  diagram: Diagram,
  sheet: Sheet,
  part: Part,
  { drawn, segment }: WireHit,
): Sheet {
  const [a, b] = drawn.points.slice(segment);
  const side = sideTowards({ x: b.x - a.x, y: b.y - a.y });
  const axis = isLevel(side) ? 'x' : 'y';
  const sign = OUTWARD[side][axis];
  const length = symbolOf({ ...part, rotation: undefined }, diagram).width;
  const lacking =
    drawn.points.length === 2 ? Math.max(0, roundUp(length + 2 * MIN_LEAD - distance(a, b))) : 0;
  const along = lacking > 0 ? a[axis] + sign * (MIN_LEAD + length / 2) : part[axis];
  const beyond = sheet.parts.filter((other) => sign * (other[axis] - b[axis]) > 0).map(({ id }) => id);
  const stretched = moved(sheet, new Set(beyond), { x: 0, y: 0, [axis]: sign * lacking });
  const parts = patched(stretched.parts, part.id, {
    x: a.x,
    y: a.y,
    [axis]: along,
    rotation: ROTATIONS[side],
  });
  return spliced(diagram, { ...stretched, parts }, drawn.wire, part);
}
