// Writes a diagram as a picture, laying out first whichever of its sheets have no positions.
import type { Diagram } from '../../document/diagram.ts';
import { sheetAt } from '../../document/places.ts';
import { layOut } from '../../drawing/layout/layout.ts';
import type { WriteOptions } from '../format.ts';
import { isPlaced } from '../native/read.ts';
import type { Finding } from './checked.ts';
import { oneOfEach, pictureOf } from './instances.ts';

export async function writeSvg(source: Diagram, { switches, job }: WriteOptions): Promise<string> {
  const finding: Finding = switches.has('check')
    ? await (await import('./checked.ts')).checked(source, job)
    : { marks: [] };
  const paths = switches.has('subcircuits') ? oneOfEach(source, [], finding.marks) : [[]];
  const unplaced = paths
    .map((path) => sheetAt(source, path))
    .filter((sheet) => !isPlaced({ ...source, sheets: [sheet] }))
    .map(({ id }) => id);
  return pictureOf({ diagram: await layOut(source, job, unplaced), paths, ...finding }).svg;
}
