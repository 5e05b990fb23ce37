// The features that the page was started with.
import type { Feature } from './feature.ts';

let registered: readonly Feature[] = [];

export function register(found: readonly Feature[]): void {
  registered = found.toSorted((a, b) => (a.order ?? 0) - (b.order ?? 0));
}

export function features(): readonly Feature[] {
  return registered;
}

/** What all features add of one sort. */
export function contributions<Item>(pick: (feature: Feature) => readonly Item[] | undefined): Item[] {
  return registered.flatMap((feature) => pick(feature) ?? []);
}
