// What a layout works on, and what it decides.
import type { Part, Wire } from '../../document/diagram.ts';
import { type Box, boundsOf, type Point, shift } from '../geometry.ts';
import { extentOf, type PartSymbol } from '../symbol.ts';

/** Some parts, and the wires that run among them. */
export interface Group {
  readonly parts: readonly Part[];
  readonly wires: readonly Wire[];
}

export interface Plan {
  /** Moved and turned. */
  readonly parts: readonly Part[];
  /** By wire. The other wires are routed as they are drawn. */
  readonly bends: ReadonlyMap<string, readonly Point[]>;
}

export type Symbols = (part: Part) => PartSymbol;

export function boundsOfPlan({ parts, bends }: Plan, symbolOf: Symbols): Box {
  return boundsOf([
    ...parts.map((part) => shift(extentOf(symbolOf(part)), part)),
    ...[...bends.values()].flat(),
  ]);
}

export function movePlan({ parts, bends }: Plan, by: Point): Plan {
  return {
    parts: parts.map((part) => shift(part, by)),
    bends: new Map([...bends].map(([id, corners]) => [id, corners.map((corner) => shift(corner, by))])),
  };
}

export function joinPlans(plans: readonly Plan[]): Plan {
  return {
    parts: plans.flatMap(({ parts }) => parts),
    bends: new Map(plans.flatMap(({ bends }) => [...bends])),
  };
}

export function groupOf(parts: readonly Part[], wires: readonly Wire[]): Group {
  const ids = new Set(parts.map(({ id }) => id));
  return { parts, wires: wires.filter(({ from, to }) => ids.has(from.part) && ids.has(to.part)) };
}
