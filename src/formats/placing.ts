// Gives an opened diagram positions, if its file had none.
import type { Diagram } from '../document/diagram.ts';
import type { Job } from '../solver/job.ts';
import type { Opened } from './format.ts';
import { isPlaced } from './native/read.ts';

/** Where only some sheets lack positions, the others stay as they were drawn. */
export async function withPositions(
  { diagram, placed }: Pick<Opened, 'diagram' | 'placed'>,
  job: Job,
): Promise<Diagram> {
  if (placed) return diagram;
  const { layOut } = await import('../drawing/layout/layout.ts');
  const bare = diagram.sheets.filter((sheet) => !isPlaced({ ...diagram, sheets: [sheet] }));
  return layOut(diagram, job, bare.length > 0 ? bare.map(({ id }) => id) : undefined);
}
