// The progress of a layout.
import type { ReactNode } from 'react';
import { tidying } from '../actions/tidying.ts';
import { Dialog } from '../components/dialog.tsx';
import { TaskView } from '../components/task-view.tsx';

export function Tidy(): ReactNode {
  return (
    <Dialog title="Tidying the layout" onClose={tidying.cancel}>
      <TaskView task={tidying}>{() => null}</TaskView>
    </Dialog>
  );
}
