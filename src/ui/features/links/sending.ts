// Gathers what a link carries from what is on screen.
import { pool } from '../../../../workers/browser-pool.ts';
import type circuitTask from '../../../../workers/tasks/circuit.ts';
import { boundsOfDrawing } from '../../../drawing/sheet.ts';
import type { Review } from '../../../formats/link/review.ts';
import { packTrace } from '../../../formats/link/trace.ts';
import type { Trace } from '../../../simulation/trace.ts';
import { currentDrawing } from '../../canvas/drawing.ts';
import { useScene } from '../../canvas/scene.ts';
import { useDocument } from '../../state/document.ts';
import { usePlayback } from '../../state/playback.ts';
import { useReplay } from '../../state/replay.ts';
import { useView } from '../../state/view.ts';
import { ask } from '../run/connection.ts';
import { OWNER as RUN } from '../run/store.ts';

/** The cycle that is painted on the diagram, and the way there. */
export interface Moment {
  readonly cycle: number;
  trace(): Promise<Trace | undefined>;
}

export function currentMoment(): Moment | undefined {
  const { replay } = useReplay.getState();
  if (replay) return { cycle: replay.cycle, trace: async () => replay.trace };
  const { owner, cycle = 0 } = usePlayback.getState();
  // What is painted for a cycle depends on that cycle's own choices too.
  return owner === RUN ? { cycle, trace: () => traceOfRun(cycle + 1) } : undefined;
}

export async function currentReview(moment?: Moment): Promise<Review> {
  const { diagram, model } = useDocument.getState();
  const view = currentView();
  const trace = await moment?.trace();
  if (!trace) return { diagram, view };
  const { circuit } = await pool.run<typeof circuitTask>('circuit', model);
  return { diagram, view, trace: packTrace(circuit, trace), cycle: moment?.cycle };
}

async function traceOfRun(cycles: number): Promise<Trace | undefined> {
  const text = await ask('file', { kind: 'trace', cycles, title: '' });
  return text === undefined ? undefined : ask('trace', text);
}

/** The empty canvas around the drawing is left out, so that a phone need not make room for it. */
function currentView(): Review['view'] {
  const { path, viewport } = useView.getState();
  const [seen, drawn] = [useScene.getState().visible, boundsOfDrawing(currentDrawing())];
  const overlap = (start: 'x' | 'y', size: 'width' | 'height'): [number, number] => {
    const from = Math.round(Math.max(seen[start], drawn[start]));
    return [from, Math.round(Math.min(seen[start] + seen[size], drawn[start] + drawn[size])) - from];
  };
  const [[x, width], [y, height]] = [overlap('x', 'width'), overlap('y', 'height')];
  const zoom = Number(viewport.zoom.toPrecision(3));
  return width > 0 && height > 0 ? { path: [...path], x, y, width, height, zoom } : undefined;
}
