// Builds a sheet from code, in the style of the papers: `sink(queue(source()))`.
import {
  type Diagram,
  emptyDiagram,
  emptySheet,
  type PartInput,
  partSchema,
  type Sheet,
  type Wire,
  type WireEnd,
} from './diagram.ts';
import { portsOf } from './ports.ts';
import { validate } from './restore.ts';

/** A part whose id may be left out too. */
export type PartSketch = PartInput extends infer P
  ? P extends PartInput
    ? Omit<P, 'id'> & { id?: string }
    : never
  : never;

type WireSettings = Omit<Wire, 'id' | 'from' | 'to'>;

/** A wire whose ends are filled in as the parts are added. */
export interface Lead {
  from?: WireEnd;
  to?: WireEnd;
  settings: WireSettings;
}

export class Sketch {
  private readonly ids = new Set<string>();
  private readonly counts = new Map<string, number>();

  constructor(
    readonly diagram: Diagram = emptyDiagram(),
    readonly sheet: Sheet = diagram.sheets[0],
  ) {
    for (const item of [...sheet.parts, ...sheet.wires, ...sheet.notes]) this.ids.add(item.id);
  }

  /** Adds a sheet to the same diagram. */
  subcircuit(id: string): Sketch {
    const sheet = emptySheet(id);
    this.diagram.sheets.push(sheet);
    return new Sketch(this.diagram, sheet);
  }

  /** Adds a part that reads `inputs`, and returns its outputs. Its id is its name, if that is free. */
  add(sketch: PartSketch, ...inputs: Lead[]): Lead[] {
    const id = sketch.id ?? this.freshId(sketch.name ?? sketch.kind, sketch.name === undefined);
    const part = validate(partSchema, { ...sketch, id });
    if (part.name === id) delete part.name;
    this.ids.add(id);
    this.sheet.parts.push(part);
    const ports = portsOf(part, this.diagram);
    if (inputs.length !== ports.inputs.length) {
      throw new Error(`"${id}" has ${ports.inputs.length} inputs, but was given ${inputs.length}.`);
    }
    for (const [index, lead] of inputs.entries()) {
      lead.to = { part: id, port: ports.inputs[index].id };
      this.complete(lead);
    }
    return ports.outputs.map((port) => ({ from: { part: id, port: port.id }, settings: {} }));
  }

  /** A wire to read now and `drive` later, which closes a loop. */
  lead(settings: WireSettings = {}): Lead {
    return { settings };
  }

  drive(lead: Lead, output: Lead): void {
    lead.from = output.from;
    lead.settings = { ...output.settings, ...lead.settings };
    this.complete(lead);
  }

  /** Names a wire or puts assertions on it, before it is read. */
  mark(lead: Lead, settings: WireSettings): Lead {
    Object.assign(lead.settings, settings);
    return lead;
  }

  private complete({ from, to, settings }: Lead): void {
    if (from && to) this.sheet.wires.push({ id: this.freshId('w', true), from, to, ...settings });
  }

  private freshId(stem: string, numbered: boolean): string {
    let id = stem;
    for (let taken = numbered || this.ids.has(id); taken; taken = this.ids.has(id)) {
      const count = (this.counts.get(stem) ?? 0) + 1;
      this.counts.set(stem, count);
      id = `${stem}${count}`;
    }
    this.ids.add(id);
    return id;
  }
}
