// Turns a packet-switched network into an ordinary diagram: a router for each node, laid out as the topology.
import { type Diagram, emptyDiagram, type PartInput } from '../../document/diagram.ts';
import { portsOf } from '../../document/ports.ts';
import { type Lead, Sketch } from '../../document/sketch.ts';
import { InputError, LimitError } from '../../language/errors.ts';
import { MAX_PORTS } from '../../primitives/fields.ts';
import { titleOf } from '../built-in.ts';
import { positionOf } from '../floorplan.ts';
import type { Network } from '../network.ts';
import { RouteTable } from '../route-table.ts';
import { findDeadEnd, refuseFailures } from '../side-checks.ts';
import { parseSize } from '../size.ts';
import { nodeName } from '../topology.ts';
import type { Breather } from '../worklist.ts';
import { isUsed, planRouter, portId } from './router-plan.ts';
import { CREDIT_IN, CREDIT_OUT, gather, RouterSheet, scatter } from './router-sheet.ts';
import { Wording } from './wording.ts';

const MAX_NODES = 1024;

export async function fabricOf(network: Network, job: Breather): Promise<Diagram> {
  refuseUnfit(network);
  const table = await RouteTable.of(network, job);
  refuseFailures(table);
  const deadEnd = findDeadEnd(table);
  if (deadEnd) throw new InputError(`${deadEnd.message} A diagram needs a way for every packet.`);

  const wording = new Wording(table.routing);
  const sketch = new Sketch({ ...emptyDiagram(titleOf(network)), definitions: wording.definitions() });
  const parameters = [...table.routing.constants, [wording.capacity, network.capacity] as const];
  if (network.credits) parameters.push([wording.credits, network.credits]);
  sketch.sheet.parameters = parameters.map(([name, value]) => ({ name, value }));

  const top = new TopSheet(table, sketch, wording);
  for (const node of table.topology.nodes) {
    top.addRouter(node);
    await job.breathe();
  }
  top.addCreditPool();
  return sketch.diagram;
}

function refuseUnfit({ switching, topology, size, credits }: Network): void {
  if (switching !== 'packet') throw new InputError('Only a packet-switched network can become a diagram.');
  const { width, height } = parseSize(topology, size);
  const limit = credits ? MAX_PORTS : MAX_NODES;
  if (width * height <= limit) return;
  throw new LimitError(
    `A network${credits ? ' with credits' : ''} can become a diagram up to ${limit} nodes.`,
  );
}

class TopSheet {
  /** The sheet for each plan. */
  private readonly sheets = new Map<string, string>();
  private readonly wires: readonly Lead[];
  /** The distance between neighbours, which grows with the routers' symbols. */
  private readonly pitch: number;
  private readonly grants: Lead[] = [];
  private readonly returns: Lead[] = [];

  constructor(
    private readonly table: RouteTable,
    private readonly sketch: Sketch,
    private readonly wording: Wording,
  ) {
    this.pitch = 280 + 20 * Math.max(4, ...table.topology.leaving.map(({ length }) => length));
    this.wires = table.topology.channels.map(({ name }) => sketch.lead({ name }));
  }

  addRouter(node: number): void {
    const { table, sketch, wires } = this;
    const { topology } = table;
    const [entering, leaving] = [topology.entering[node], topology.leaving[node]].map((channels) =>
      channels.filter((channel) => isUsed(table, channel)),
    );
    if (entering.length + leaving.length === 0) return;
    const { x, y } = positionOf(topology, node);
    const id = `r${nodeName(topology, node).replace(',', '_')}`;
    const place = {
      id,
      x: 20 * Math.round((x * this.pitch) / 20),
      y: 20 * Math.round((y * this.pitch) / 20),
    };
    const part = {
      kind: 'subcircuit',
      ...place,
      sheet: this.sheetFor(node),
      arguments: { [this.wording.id]: node },
    } satisfies PartInput;
    const ports = portsOf(part, sketch.diagram);

    const incoming = new Map(entering.map((channel) => [portId(table, channel, 'in'), wires[channel.index]]));
    const outgoing = new Map(leaving.map((channel) => [portId(table, channel, 'out'), wires[channel.index]]));
    if (ports.inputs.some((port) => port.id === CREDIT_IN)) {
      this.grants.push(sketch.lead());
      incoming.set(CREDIT_IN, this.grants[this.grants.length - 1]);
    }
    const outputs = sketch.add(part, ...ports.inputs.map((port) => incoming.get(port.id) as Lead));
    for (const [k, port] of ports.outputs.entries()) {
      if (port.id === CREDIT_OUT) this.returns.push(outputs[k]);
      else sketch.drive(outgoing.get(port.id) as Lead, outputs[k]);
    }
  }

  addCreditPool(): void {
    const { sketch, grants, returns } = this;
    if (grants.length === 0) return;
    const size = this.wording.credits;
    const y = -this.pitch - 20 * Math.ceil(grants.length / 2);
    const middle = Math.max(...sketch.sheet.parts.map(({ x }) => x)) / 2;
    const returned = gather(sketch, returns, middle - this.pitch / 2, y);
    const [free] = sketch.add(
      { kind: 'queue', name: 'credits', size, initial: [{ count: size }], x: middle, y },
      returned,
    );
    const granted = scatter(
      sketch,
      sketch.mark(free, { watched: false }),
      grants.length,
      middle + this.pitch / 2,
      y,
    );
    for (const [k, grant] of grants.entries()) sketch.drive(grant, granted[k]);
  }

  private sheetFor(node: number): string {
    const plan = planRouter(this.table, this.wording, node);
    const key = JSON.stringify(plan);
    const known = this.sheets.get(key);
    if (known) return known;
    const id = `router${this.sheets.size + 1}`;
    new RouterSheet(this.sketch.subcircuit(id), this.wording, this.table.network.credits !== undefined).draw(
      plan,
    );
    this.sheets.set(key, id);
    return id;
  }
}
