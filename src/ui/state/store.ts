// Makes the zustand stores that commands may depend on.
import { create, type StoreApi, type UseBoundStore } from 'zustand';

export type Store<State> = UseBoundStore<StoreApi<State>>;

const listeners = new Set<() => void>();

/** Buttons ask their command's `enabled` and `checked` again whenever a store made here changes. */
export function createStore<State>(initial: State): Store<State> {
  const store = create<State>(() => initial);
  store.subscribe(() => {
    for (const listener of listeners) listener();
  });
  return store;
}

export function subscribeToStores(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}
