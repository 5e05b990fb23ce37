// Lays out the sheet on the canvas, in a worker.
import { pool } from '../../../workers/browser-pool.ts';
import type layout from '../../../workers/tasks/layout.ts';
import type { Diagram } from '../../document/diagram.ts';
import { InputError } from '../../language/errors.ts';
import { currentDiagram, replaceDiagram } from '../state/document.ts';
import { closeDialog, showDialog } from '../state/layout.ts';
import { createTask } from '../state/task.ts';
import { currentSheet, fitToView } from '../state/view.ts';

export const tidying = createTask<Diagram>();

export async function tidy(): Promise<void> {
  const diagram = currentDiagram();
  showDialog('tidy');
  const tidied = await tidying.start((options) =>
    pool.run<typeof layout>('layout', { diagram, sheets: [currentSheet().id] }, options),
  );
  closeDialog();
  const state = tidying.store.getState();
  if (state.status === 'failed') throw new InputError(state.message);
  if (!tidied || diagram !== currentDiagram()) return;
  replaceDiagram('Tidy', tidied);
  fitToView();
}
