// What a feature can add to the page. `features/NAME/feature.ts(x)` default-exports a `Feature`.
//
// That file is part of the first screen, so keep it tiny: give components as `lazy(() => import(…))`, and
// `await import(…)` inside a command. A feature works on the page through these modules:
//
//   state/document.ts     the diagram, `edit`, `openDiagram`, read-only mode
//   state/view.ts         the open instance, the selection, the viewport, `reveal`
//   state/layout.ts       which tab, dialog, side panel and view are open
//   state/elaboration.ts  diagnostics, and the netlist's outline
//   state/verdict.ts      the check and its report
//   state/highlights.ts   marks on parts and wires
//   state/playback.ts     the frame that is painted on the diagram
//   state/replay.ts       `replayTrace`, with its slider
//   state/task.ts         long work with progress and cancel, shown by components/task-view.tsx
//   components/           buttons, fields, dialogs, tables and toasts; theme.css has the colours
import type { ComponentType } from 'react';
import type { Note, Part, Place, Wire } from '../document/diagram.ts';
import type { Command } from './commands/command.ts';
import type { ExpressionInputProps } from './components/expression-input.tsx';

export interface Feature {
  /** Features are listed and started in rising order, then by name. The default is 0. */
  readonly order?: number;
  /** For the menus, the shortcuts and the command palette. A function is asked anew each time. */
  readonly commands?: readonly Command[] | (() => readonly Command[]);
  /** Shown in the header, before the verdict. A string is the id of a command, shown as its icon. */
  readonly toolbar?: readonly (string | ComponentType)[];
  /** Always rendered between the canvas and the bottom panel. */
  readonly bars?: readonly ComponentType[];
  /** Tabs of the bottom panel, opened by `showTab(id)`. */
  readonly tabs?: readonly Pane[];
  readonly inspector?: readonly InspectorSection[];
  /** Opened by `showDialog(id)`. Each renders a `Dialog`. */
  readonly dialogs?: Readonly<Record<string, ComponentType>>;
  /** Always rendered over the canvas. React Flow's `Panel` and `ViewportPortal` work here. */
  readonly overlays?: readonly ComponentType[];
  /** Shown left of the palette by `showSidePanel(id)`. */
  readonly sidePanels?: readonly Pane[];
  /** Shown instead of the editor by `showView(id)`. */
  readonly views?: readonly View[];
  /** Replaces the plain field wherever an expression is edited. */
  readonly ExpressionInput?: ComponentType<ExpressionInputProps>;
  /** Runs once, with the welcome diagram open. The first paint waits a moment for it. */
  start?(): void | Promise<void>;
}

export interface Pane {
  readonly id: string;
  readonly title: string;
  readonly Component: ComponentType;
  /** Shown after the title, such as a count. */
  readonly Badge?: ComponentType;
}

export interface View extends Pane {
  /** Fills the page, without the header and the shortcuts. It may render `Canvas` and `VerdictBadge`. */
  readonly bare?: boolean;
}

/** What the inspector shows: the selection, or the diagram when nothing is selected. */
export type Subject =
  | { readonly kind: 'diagram' }
  | { readonly kind: 'part'; readonly part: Part; readonly place: Place }
  | { readonly kind: 'wire'; readonly wire: Wire; readonly place: Place }
  | { readonly kind: 'note'; readonly note: Note; readonly place: Place }
  | { readonly kind: 'several'; readonly places: readonly Place[] };

export interface InspectorSection {
  readonly title: string;
  applies(subject: Subject): boolean;
  readonly Component: ComponentType<{ subject: Subject }>;
  /** Settings of the part that this section edits, which the inspector then leaves out. */
  readonly replaces?: readonly string[];
}
