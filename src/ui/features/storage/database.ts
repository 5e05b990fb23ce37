// The diagrams that this browser keeps, in IndexedDB.
//
// A stored diagram is never overwritten. Each save adds one under a new key and deletes the one that it
// came from, so two tabs that edit the same diagram end up with one each, and need no locks.
import { type IDBPDatabase, openDB } from 'idb';
import type { Diagram } from '../../../document/diagram.ts';
import { restore } from '../../../document/restore.ts';

const NAME = 'garland';
const VERSION = 1;
const STORE = 'diagrams';

export interface Stored {
  readonly key: string;
  readonly title: string;
  /** Milliseconds since 1970. */
  readonly saved: number;
  /** The diagram as JSON, which carries its own format version. */
  readonly text: string;
}

let database: IDBPDatabase | undefined;

async function connect(): Promise<IDBPDatabase> {
  database ??= await openDB(NAME, VERSION, {
    upgrade: (created) => created.createObjectStore(STORE, { keyPath: 'key' }),
    blocking: disconnect,
    terminated: disconnect,
  });
  return database;
}

function disconnect(): void {
  database?.close();
  database = undefined;
}

export function snapshotOf(diagram: Diagram): Stored {
  // `randomUUID` is missing on a page that came over plain HTTP.
  const key = crypto.getRandomValues(new Uint32Array(3)).join('-');
  return { key, title: diagram.title, saved: Date.now(), text: JSON.stringify(diagram) };
}

export function diagramOf({ text }: Stored): Diagram {
  return restore(JSON.parse(text));
}

/** The latest first. */
export async function listStored(): Promise<Stored[]> {
  const all: Stored[] = await (await connect()).getAll(STORE);
  return all.sort((a, b) => b.saved - a.saved);
}

/** All or nothing. Once connected it starts at once, so that it also works while the page closes. */
export async function store(added: Stored, replaced: Iterable<string> = []): Promise<void> {
  const transaction = (database ?? (await connect())).transaction(STORE, 'readwrite');
  const requests = [
    transaction.store.put(added),
    ...[...replaced].map((key) => transaction.store.delete(key)),
  ];
  transaction.commit();
  await Promise.all([transaction.done, ...requests]);
}

export async function discard(key: string): Promise<void> {
  await (await connect()).delete(STORE, key);
}
