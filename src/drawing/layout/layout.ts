// Gives every part of a diagram a position, so that an import reads like a drawing.
import type { Diagram, Note, Part, Sheet } from '../../document/diagram.ts';
import type { Job } from '../../solver/job.ts';
import { type Box, roundUp, type Side, snap } from '../geometry.ts';
import { drawNote } from '../notes.ts';
import type { PartSymbol } from '../symbol.ts';
import { symbolOf } from '../symbols.ts';
import { Layered } from './layered.ts';
import { findMesh, type Router } from './mesh.ts';
import { boundsOfPlan, type Plan, type Symbols } from './plan.ts';
import { planTiles } from './tiles.ts';

/** Lays out the sheets with these ids, or all. Only positions, orientations, bends and ports' sides change. */
export async function layOut(
  diagram: Diagram,
  job: Pick<Job, 'report' | 'breathe'>,
  ids: readonly string[] = diagram.sheets.map(({ id }) => id),
): Promise<Diagram> {
  const wanted = new Set(ids);
  const upright = diagram.sheets.map((sheet) =>
    wanted.has(sheet.id) ? { ...sheet, parts: sheet.parts.map(unturned) } : sheet,
  );
  const meshes = upright.map((sheet) => (wanted.has(sheet.id) ? findMesh(sheet, diagram) : undefined));
  const sheets = withSides(
    upright,
    meshes.flatMap((routers) => routers ?? []),
  );
  const layered = new Layered();
  for (const [index, sheet] of sheets.entries()) {
    if (!wanted.has(sheet.id)) continue;
    job.report({ message: `Laying out ${sheet.name}`, fraction: index / sheets.length });
    await job.breathe();
    const [routers, symbols] = [meshes[index], symbolsOn(sheet, sheets)];
    const plan = await (routers ? planTiles(sheet, routers, layered, symbols) : layered.plan(sheet, symbols));
    sheets[index] = follow(plan, sheet, boundsOfPlan(plan, symbols));
  }
  return { ...diagram, sheets };
}

function unturned({ rotation: _rotation, flipped: _flipped, ...part }: Part): Part {
  return part;
}

function withSides(sheets: readonly Sheet[], routers: readonly Router[]): Sheet[] {
  const sides = new Map(routers.map((router) => [router.part.sheet, router.sides]));
  const facing = (part: Part, side: Side | undefined): Part =>
    side && (part.kind === 'input' || part.kind === 'output') ? { ...part, side } : part;
  return sheets.map((sheet) => {
    const chosen = sides.get(sheet.id);
    return chosen ? { ...sheet, parts: sheet.parts.map((part) => facing(part, chosen.get(part.id))) } : sheet;
  });
}

function symbolsOn(sheet: Sheet, sheets: Sheet[]): Symbols {
  const known = new Map<Part, PartSymbol>();
  return (part) => {
    const symbol = known.get(part) ?? symbolOf(part, { sheets }, sheet);
    known.set(part, symbol);
    return symbol;
  };
}

function follow(plan: Plan, sheet: Sheet, bounds: Box): Sheet {
  const placed = new Map(plan.parts.map((part) => [part.id, part]));
  return {
    ...sheet,
    parts: sheet.parts.map((part) => placed.get(part.id) ?? part),
    wires: sheet.wires.map(({ bends: _bends, ...wire }) => {
      const corners = plan.bends.get(wire.id);
      return corners ? { ...wire, bends: corners.map(({ x, y }) => [x, y]) } : wire;
    }),
    notes: stackedBelow(sheet.notes, bounds),
  };
}

function stackedBelow(notes: readonly Note[], { x, y, height }: Box): Note[] {
  let top = roundUp(y + height + 30);
  return notes.map((note) => {
    const moved = { ...note, x: snap(x), y: top };
    top += roundUp(drawNote(note).box.height + 10);
    return moved;
  });
}
