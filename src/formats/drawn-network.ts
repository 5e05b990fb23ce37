// A network as other editors store it, with numbered ports and positions in their own units, made into a sheet.
import {
  type Diagram,
  emptySheet,
  type Part,
  partSchema,
  type Sheet,
  type WireEnd,
} from '../document/diagram.ts';
import { type PartPorts, portsOf } from '../document/ports.ts';
import { validate } from '../document/restore.ts';
import type { PartSketch } from '../document/sketch.ts';
import { InputError } from '../language/errors.ts';

export interface DrawnNode {
  /** What the file's links call it. */
  readonly key: string;
  /** Its position is its centre, scaled so that a typical symbol is about as large as Garland's. */
  readonly part: PartSketch;
}

export interface LinkEnd {
  readonly key: string;
  /** From 0. */
  readonly port: number;
}

export interface DrawnNetwork {
  /** A subnetwork's ports are numbered in this order. */
  readonly nodes: readonly DrawnNode[];
  readonly links: readonly { from: LinkEnd; to: LinkEnd }[];
}

const LONGEST_NAME = 180;

/** Ports that the file leaves open stay open, for the user to finish. `diagram` has the subnetworks' sheets. */
export function sheetOf(id: string, { nodes, links }: DrawnNetwork, diagram: Pick<Diagram, 'sheets'>): Sheet {
  const sheet = emptySheet(id);
  const claim = idSource();
  const byKey = new Map<string, { part: Part; ports: PartPorts }>();
  for (const {
    key,
    part: { name, ...sketch },
  } of nodes) {
    if (byKey.has(key)) throw new InputError(`two components are called "${key}".`);
    const part = about(name || key, () => validate(partSchema, { ...sketch, id: claim(sketch.kind, name) }));
    sheet.parts.push(part);
    byKey.set(key, { part, ports: portsOf(part, diagram) });
  }
  const endOf = ({ key, port }: LinkEnd, side: keyof PartPorts): WireEnd => {
    const node = byKey.get(key);
    if (!node) throw new InputError(`a channel ends at "${key}", but there is no such component.`);
    const ports = node.ports[side];
    if (ports[port]) return { part: node.part.id, port: ports[port].id };
    throw new InputError(
      `"${node.part.id}" has ${ports.length} ${side}, but a channel needs number ${port + 1}.`,
    );
  };
  for (const { from, to } of links) {
    sheet.wires.push({ id: claim('w'), from: endOf(from, 'outputs'), to: endOf(to, 'inputs') });
  }
  return sheet;
}

/** Puts a component's name before the message of any fault in it. */
export function about<T>(name: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`component "${name}", ${error.message}`) : error;
  }
}

export function rotationOf(degrees: number): Part['rotation'] {
  return ([undefined, 90, 180, 270] as const)[((Math.round(degrees / 90) % 4) + 4) % 4];
}

function idSource(): (stem: string, name?: string) => string {
  const ids = new Set<string>();
  const counts = new Map<string, number>();
  return (stem, name) => {
    const wanted = name?.slice(0, LONGEST_NAME);
    let id = wanted;
    while (!id || ids.has(id)) {
      const base = wanted ? `${wanted}_` : stem;
      counts.set(base, (counts.get(base) ?? 0) + 1);
      id = `${base}${counts.get(base)}`;
    }
    ids.add(id);
    return id;
  };
}
