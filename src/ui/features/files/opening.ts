// Opens a diagram from outside. The work is done in a worker, and the open diagram stays unless it succeeds.
import { pool } from '../../../../workers/browser-pool.ts';
import type openTask from '../../../../workers/tasks/open.ts';
import type { Ambiguity, Arrival, Source } from '../../../../workers/tasks/open.ts';
import type { Bundle } from '../../../formats/bundle.ts';
import { toast } from '../../components/toast.tsx';
import { openDiagram, useDocument } from '../../state/document.ts';
import { showDialog, showView } from '../../state/layout.ts';
import { createStore } from '../../state/store.ts';
import { createTask } from '../../state/task.ts';

export const opening = createTask<Arrival | Ambiguity>({ independent: true });

/** What the import of the open diagram approximated or dropped. */
export const useImportNotes = createStore<readonly string[]>([]);

export const useFileChoice = createStore<Ambiguity & { pick?(name: string): void }>({ candidates: [] });

/** Nothing comes of it if it fails or is cancelled. */
export async function read(source: Source): Promise<Arrival | undefined> {
  const result = await opening.start((options) => pool.run<typeof openTask>('open', source, options));
  const state = opening.store.getState();
  if (state.status === 'failed') toast(state.message, 'error');
  if (!result || 'diagram' in result) return result;
  showDialog('choose-file');
  const name = await new Promise<string>((pick) => useFileChoice.setState({ ...result, pick }));
  return read({ ...source, name });
}

export function show({ diagram, notes }: Arrival, origin: string): void {
  openDiagram(diagram, origin);
  useImportNotes.setState(notes, true);
}

/** Other features' documents. Each is offered a lone file, and tells whether it has opened it. */
export const claimants = new Set<(name: string, file: Blob) => Promise<boolean>>();

export async function openBundle(bundle: Bundle): Promise<void> {
  const [lone] = bundle.size === 1 ? bundle : [];
  for (const claim of claimants) if (lone && (await claim(...lone))) return;
  const arrival = bundle.size > 0 && (await read({ bundle }));
  if (!arrival) return;
  showView(undefined);
  show(arrival, 'file');
}

useDocument.subscribe((state, before) => {
  if (state.opened === before.opened) return;
  // A slow file must not replace what the user has opened since. Slow storage at the start is not the user.
  if (state.opened.origin !== 'storage' || before.opened.origin !== 'welcome') opening.reset();
  useImportNotes.setState([], true);
});
