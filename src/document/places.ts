// Follows a path of instances to the sheet that it shows.
import type { Diagram, Place, Sheet } from './diagram.ts';

export type Path = Place['path'];

/** The top sheet, then the sheet of each instance on the path, for as long as the path exists. */
export function sheetsAlong(diagram: Diagram, path: Path): Sheet[] {
  const sheets = [diagram.sheets[0]];
  for (const id of path) {
    const part = sheets[sheets.length - 1].parts.find((candidate) => candidate.id === id);
    const inner = part?.kind === 'subcircuit' && diagram.sheets.find((sheet) => sheet.id === part.sheet);
    if (!inner) break;
    sheets.push(inner);
  }
  return sheets;
}

export function sheetAt(diagram: Diagram, path: Path): Sheet {
  return sheetsAlong(diagram, path).at(-1) as Sheet;
}

export function samePath(a: Path, b: Path): boolean {
  return a.length === b.length && a.every((id, depth) => id === b[depth]);
}

/** What shows a place in the instance at `path`: the item itself, or the closed instance that holds it. */
export function shownAs(place: Place, path: Path): string | undefined {
  if (!path.every((id, depth) => id === place.path[depth])) return undefined;
  return place.path[path.length] ?? place.id;
}
