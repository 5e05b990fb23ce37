// Which tab, dialog, side panel and view are open. Each is closed by showing `undefined`.
import { createStore } from './store.ts';

export interface LayoutState {
  readonly tab?: string;
  readonly dialog?: string;
  readonly sidePanel?: string;
  readonly view?: string;
}

export const useLayout = createStore<LayoutState>({});

export function showTab(tab: string | undefined): void {
  useLayout.setState({ tab });
}

export function showDialog(dialog: string | undefined): void {
  useLayout.setState({ dialog });
}

export function closeDialog(): void {
  showDialog(undefined);
}

export function showSidePanel(sidePanel: string | undefined): void {
  useLayout.setState({ sidePanel });
}

/** `undefined` returns to the editor. */
export function showView(view: string | undefined): void {
  useLayout.setState({ view });
}
