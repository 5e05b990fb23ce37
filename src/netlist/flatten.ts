// Unfolds the subcircuits, builds each primitive, and joins the wires into channels.
import { type Diagram, nameOf, type PartOf, type Place, type Sheet, type Wire } from '../document/diagram.ts';
import { inputId, outputId, type Port, portsOf } from '../document/ports.ts';
import { suggestion } from '../language/nearest.ts';
import type { Scope } from '../language/scope.ts';
import { type PrimitivePart, primitiveOf } from '../primitives/catalogue.ts';
import { SettingError, Settings } from '../primitives/settings.ts';
import { type Diagnostic, diagnose, type Named, problem, subjectOf } from './diagnostics.ts';
import type { DataAssertion, FlatChannel, FlatPart, Terminal, Wiring } from './netlist.ts';

interface Instance {
  readonly sheet: Sheet;
  readonly path: readonly string[];
  readonly prefix: string;
  readonly scope: Scope;
  readonly domain?: string;
}

/** One wire of one instance. A channel is a chain of these, linked across the sheets' ports. */
interface Segment {
  readonly wire: Wire;
  readonly instance: Instance;
  readonly always: DataAssertion[];
  writer?: Terminal & { label: string };
  reader?: Terminal;
  next?: Segment;
}

/** The segments on a part's ports, by port id. */
type Attached = ReadonlyMap<string, Segment>;

export function flatten(diagram: Diagram, scope: Scope): { wiring: Wiring; diagnostics: Diagnostic[] } {
  const flattener = new Flattener(diagram);
  flattener.unfold({ sheet: diagram.sheets[0], path: [], prefix: '', scope });
  return { wiring: flattener.connect(), diagnostics: flattener.diagnostics };
}

class Flattener {
  readonly diagnostics: Diagnostic[] = [];
  private readonly parts: (FlatPart & { inputs: number[]; outputs: number[] })[] = [];
  private readonly segments: Segment[] = [];
  private readonly partNames = new UniqueNames();

  constructor(private readonly diagram: Diagram) {}

  unfold(instance: Instance, outside?: Attached): void {
    const { sheet, path, prefix } = instance;
    const onPort = this.addSegments(instance);
    for (const part of sheet.parts) {
      const named = { kind: part.kind, name: prefix + nameOf(part), place: { path, id: part.id } };
      const { inputs, outputs } = portsOf(part, this.diagram);
      const attached = new Map<string, Segment>();
      const attach = (side: string, port: Port): void => {
        const [segment, ...more] = onPort.get(`${part.id}\n${port.id}`) ?? [];
        if (segment) attached.set(port.id, segment);
        const advice = `has ${more.length + 1} wires. Put a ${side === 'input' ? 'merge' : 'fork'} there.`;
        const fault = !segment ? 'is not connected.' : more.length > 0 && advice;
        if (fault) this.diagnostics.push(problem(named, `${side} ${port.label} ${fault}`));
      };
      for (const port of inputs) attach('input', port);
      for (const port of outputs) attach('output', port);
      try {
        if (part.kind === 'subcircuit') this.unfold(this.enter(part, instance), attached);
        else if (part.kind === 'input' || part.kind === 'output') this.cross(named, attached, outside);
        else this.addPrimitive(part, named, attached, instance);
      } catch (error) {
        this.diagnostics.push(diagnose(error, subjectOf(named), [named.place]));
      }
    }
  }

  connect(): Wiring {
    if (this.diagnostics.length > 0) return { parts: [], channels: [] };
    const unreached = new Set(this.segments);
    const chains = this.segments.flatMap((start) => {
      if (!start.writer) return [];
      const chain: Segment[] = [];
      for (let segment: Segment | undefined = start; segment; segment = segment.next) chain.push(segment);
      for (const segment of chain) unreached.delete(segment);
      return [{ chain, writer: start.writer, reader: chain[chain.length - 1].reader as Terminal }];
    });
    if (unreached.size > 0) {
      const message = 'These wires form a circle with no primitive on it.';
      this.diagnostics.push({ severity: 'error', message, places: [...unreached].map(placeOf) });
    }

    // Names that the user gave are claimed first, so that a generated one never displaces them.
    const channelNames = new UniqueNames();
    const given = chains.map(({ chain }) => namesOn(chain));
    const claimed = given.map(([name]) => name && channelNames.claim(name));
    const channels = chains.map(({ chain, writer, reader }, index): FlatChannel => {
      this.parts[writer.part].outputs[writer.port] = index;
      this.parts[reader.part].inputs[reader.port] = index;
      return {
        index,
        name: claimed[index] ?? channelNames.claim(`${this.parts[writer.part].name}.${writer.label}`),
        aliases: given[index].slice(1),
        from: { part: writer.part, port: writer.port },
        to: reader,
        wires: chain.map(placeOf),
        watch: chain.find(({ wire }) => wire.watched !== undefined)?.wire.watched,
        neverBlocks: chain.some(({ wire }) => wire.neverBlocks),
        always: chain.flatMap(({ always }) => always),
      };
    });
    return { parts: this.parts, channels };
  }

  private addSegments(instance: Instance): Map<string, Segment[]> {
    const onPort = new Map<string, Segment[]>();
    for (const wire of instance.sheet.wires) {
      const segment: Segment = { wire, instance, always: [] };
      this.segments.push(segment);
      for (const { part, port } of [wire.from, wire.to]) {
        const key = `${part}\n${port}`;
        onPort.set(key, [...(onPort.get(key) ?? []), segment]);
      }
      if (wire.always === undefined) continue;
      try {
        const holds = new Settings(instance.scope).condition('always', wire.always, ['p']);
        segment.always.push({ text: wire.always, holds: (value) => holds([value]) });
      } catch (error) {
        this.diagnostics.push(diagnose(error, `Wire "${wire.name ?? wire.id}"`, [placeOf(segment)]));
      }
    }
    return onPort;
  }

  private enter(part: PartOf<'subcircuit'>, { path, prefix, scope, domain }: Instance): Instance {
    const sheet = this.diagram.sheets.find(({ id }) => id === part.sheet) as Sheet;
    const values = new Map(sheet.parameters.map(({ name, value }) => [name, value]));
    for (const [name, source] of Object.entries(part.arguments)) {
      const setting = `arguments.${name}`;
      if (!values.has(name)) {
        throw new SettingError(
          setting,
          `"${sheet.name}" has no such parameter.${suggestion(name, values.keys())}`,
        );
      }
      values.set(
        name,
        new Settings(scope).integer(setting, source, Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER),
      );
    }
    return {
      sheet,
      path: [...path, part.id],
      prefix: `${prefix}${nameOf(part)}.`,
      scope: scope.inside(values),
      domain: part.domain ?? domain,
    };
  }

  private cross(port: Named, inside: Attached, outside: Attached | undefined): void {
    if (!outside) {
      const cause = `a port belongs in a subcircuit. Use a ${port.kind === 'input' ? 'source' : 'sink'} here.`;
      this.diagnostics.push(problem(port, cause));
      return;
    }
    const outer = outside.get(port.place.id);
    const [before, after] =
      port.kind === 'input' ? [outer, inside.get(outputId(0))] : [inside.get(inputId(0)), outer];
    if (before) before.next = after;
  }

  private addPrimitive(
    part: PrimitivePart,
    named: Named,
    attached: Attached,
    { scope, domain }: Instance,
  ): void {
    const primitive = primitiveOf(part);
    const behaviour = primitive.build(part, new Settings(scope));
    const index = this.parts.length;
    const name = this.partNames.claim(named.name);
    this.parts.push({
      index,
      name,
      kind: part.kind,
      place: named.place,
      behaviour,
      domain: part.domain ?? domain,
      inputs: [],
      outputs: [],
    });
    const { inputs, outputs } = primitive.ports(part);
    for (const port of inputs.keys()) {
      const segment = attached.get(inputId(port));
      if (segment) segment.reader = { part: index, port };
    }
    for (const [port, label] of outputs.entries()) {
      const segment = attached.get(outputId(port));
      if (segment) segment.writer = { part: index, port, label };
    }
  }
}

function placeOf({ instance, wire }: Segment): Place {
  return { path: instance.path, id: wire.id };
}

/** From the outermost sheet inwards. */
function namesOn(chain: readonly Segment[]): string[] {
  return chain
    .filter(({ wire }) => wire.name !== undefined)
    .sort((a, b) => a.instance.path.length - b.instance.path.length)
    .map(({ instance, wire }) => instance.prefix + wire.name);
}

class UniqueNames {
  private readonly uses = new Map<string, number>();

  claim(wanted: string): string {
    const uses = this.uses.get(wanted) ?? 0;
    this.uses.set(wanted, uses + 1);
    return uses === 0 ? wanted : this.claim(`${wanted}#${uses + 1}`);
  }
}
