// Keeps the open diagram in the browser as it changes, and in memory for as long as the browser refuses it.
import type { Diagram } from '../../../document/diagram.ts';
import { useScene } from '../../canvas/scene.ts';
import { toast } from '../../components/toast.tsx';
import { currentDiagram, openDiagram, useDocument } from '../../state/document.ts';
import { createStore } from '../../state/store.ts';
import { saveAsFile } from '../files/saving.ts';
import { diagramOf, listStored, type Stored, snapshotOf, store } from './database.ts';

const MILLISECONDS_BETWEEN_SAVES = 250;
/** In `sessionStorage`, which belongs to one tab: what that tab shows after a reload. */
const TAB_KEY = 'garland.open';
/** These can be had again from their address, so they are not the user's own until they are edited. */
const BORROWED = new Set(['welcome', 'link', 'served']);

/** A diagram that this tab has opened. */
export interface Work {
  diagram: Diagram;
  /** The stored versions that its next save replaces. */
  readonly keys: Set<string>;
}

/** Work that storage has refused. */
export const useUnsaved = createStore<readonly Work[]>([]);

let current: Work = { diagram: currentDiagram(), keys: new Set() };
let dirty = false;
let resting: ReturnType<typeof setTimeout> | undefined;
/** Set while a diagram from this module is being opened. */
let resuming: Work | undefined;

export function startAutosave(): void {
  useDocument.subscribe(({ diagram, opened }, before) => {
    if (opened !== before.opened) begin(diagram, opened.origin);
    else if (diagram !== before.diagram) change(diagram);
  });
  addEventListener('pagehide', flush);
  document.addEventListener('visibilitychange', flush);
  addEventListener('beforeunload', (event) => {
    flush();
    if (useUnsaved.getState().length > 0) event.preventDefault();
  });
}

export function resume(work: Work): void {
  resuming = work;
  openDiagram(work.diagram, 'storage');
}

export function workOf(stored: Stored): Work {
  return { diagram: diagramOf(stored), keys: new Set([stored.key]) };
}

export function isOpen({ key }: Stored): boolean {
  return current.keys.has(key);
}

/** What this tab showed before a reload, or else the latest of all. */
export async function lastStored(): Promise<Stored | undefined> {
  const all = await listStored();
  const remembered = sessionStorage.getItem(TAB_KEY)?.split(' ') ?? [];
  return all.find(({ key }) => remembered.includes(key)) ?? all[0];
}

/** Tries again whatever storage has refused. */
export async function retry(): Promise<void> {
  await Promise.all(useUnsaved.getState().map(save));
}

function begin(diagram: Diagram, origin: string): void {
  flush();
  current = resuming ?? { diagram, keys: new Set() };
  if (resuming) remember();
  else if (!BORROWED.has(origin)) void adopt(current);
  resuming = undefined;
}

/** Stores a diagram that has just been opened. Opening the same one again does not list it twice. */
async function adopt(work: Work): Promise<void> {
  const text = JSON.stringify(work.diagram);
  await save(work);
  const twins = (await listStored().catch(() => [])).filter(
    (one) => one.text === text && !work.keys.has(one.key),
  );
  if (twins.length === 0 || JSON.stringify(work.diagram) !== text) return;
  for (const { key } of twins) work.keys.add(key);
  await save(work);
}

/** A lone edit is saved at once, a burst of them a few times a second, and a drag when it ends. */
function change(diagram: Diagram): void {
  current.diagram = diagram;
  dirty = true;
  if (resting === undefined) flushAndRest();
}

function flushAndRest(): void {
  resting = dirty ? setTimeout(flushAndRest, MILLISECONDS_BETWEEN_SAVES) : undefined;
  if (!useScene.getState().dragging) flush();
}

function flush(): void {
  if (dirty) void save(current);
  dirty = false;
}

async function save(work: Work): Promise<void> {
  const snapshot = snapshotOf(work.diagram);
  const replaced = [...work.keys];
  work.keys.add(snapshot.key);
  remember();
  try {
    await store(snapshot, replaced);
    for (const key of replaced) work.keys.delete(key);
    if (useUnsaved.getState().includes(work))
      useUnsaved.setState((all) => all.filter((one) => one !== work), true);
  } catch (error) {
    work.keys.delete(snapshot.key);
    refused(work, error);
  }
}

function refused(work: Work, error: unknown): void {
  if (useUnsaved.getState().includes(work)) return;
  useUnsaved.setState((all) => [...all, work], true);
  const cause = (error as Error | null)?.name === 'QuotaExceededError' ? 'is full' : 'cannot be used';
  toast(
    `The browser's storage ${cause}, so "${work.diagram.title}" is kept only while this tab is open.`,
    'error',
    {
      title: 'Save as a file',
      run: () => saveAsFile(work.diagram),
    },
  );
}

function remember(): void {
  try {
    sessionStorage.setItem(TAB_KEY, [...current.keys].join(' '));
  } catch {
    // A reload then shows the latest diagram of any tab.
  }
}
