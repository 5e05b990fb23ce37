// A controller's lanes: the channels that pass through it, and the wires by which it sees and controls them.
import * as z from 'zod';
import { bitsFor, type Signal, TRUE } from '../circuit/circuit.ts';
import { name } from './fields.ts';
import { indices, type Lowered, type Option, type Site } from './primitive.ts';

export const laneSchema = z.strictObject({
  name,
  /** `offer` is the input's irdy, `ready` each output's trdy, and `transfer` a packet crossing the lane. */
  sees: z.array(z.enum(['offer', 'ready', 'transfer'])).default(['transfer']),
  /** Packets cross only while the controller drives `go`. */
  gate: z.boolean().default(false),
  /** The outputs among which the controller steers. Without any, the lane has one output. */
  ways: z.array(name).max(64).default([]),
});

export type Lane = z.output<typeof laneSchema>;

export interface Sensor {
  readonly name: string;
  readonly sees: Lane['sees'][number];
  readonly lane: number;
  /** The input port, or for `ready` the output port. */
  readonly port: number;
}

export function waysOf(lane: Lane): readonly string[] {
  return lane.ways.length > 0 ? lane.ways : [lane.name];
}

/** The wires that carry the number of the way, the highest bit first. A number past the last way blocks. */
export function steeringWires({ name, ways }: Lane): string[] {
  const width = ways.length > 1 ? bitsFor(ways.length - 1) : 0;
  return indices(width).map((k) => (width === 1 ? `${name}.way` : `${name}.way${width - 1 - k}`));
}

export function drivenWires(lane: Lane): string[] {
  return [...(lane.gate ? [`${lane.name}.go`] : []), ...steeringWires(lane)];
}

export function sensorsOf(lanes: readonly Lane[]): Sensor[] {
  const ports = outputPorts(lanes);
  return lanes.flatMap((own, lane) =>
    own.sees.flatMap((sees): Sensor[] =>
      sees === 'ready'
        ? waysOf(own).map((way, k) => ({ name: `${way}.ready`, sees, lane, port: ports[lane][k] }))
        : [{ name: `${own.name}.${sees}`, sees, lane, port: lane }],
    ),
  );
}

export function outputPorts(lanes: readonly Lane[]): number[][] {
  let next = 0;
  return lanes.map((lane) => waysOf(lane).map(() => next++));
}

/** Lanes are independent, so there is an option for each set of them and each way that they can take. */
export function optionsOf(lanes: readonly Lane[]): Option[] {
  let options: Option[] = [{ reads: [], writes: [] }];
  for (const [lane, ports] of outputPorts(lanes).entries()) {
    const crossing = ports.flatMap((port) =>
      options.map(({ reads, writes }) => ({ reads: [...reads, lane], writes: [...writes, port] })),
    );
    options = [...options, ...crossing];
  }
  return options.slice(1);
}

export function sense({ c, inputs, outputs }: Site, { sees, port }: Sensor): Signal {
  if (sees === 'ready') return outputs[port].trdy;
  return sees === 'offer' ? inputs[port].irdy : c.and(inputs[port].irdy, inputs[port].trdy);
}

export function lowerLanes(site: Site, lanes: readonly Lane[], wire: (name: string) => Signal): Lowered {
  const { c, inputs, outputs } = site;
  const ports = outputPorts(lanes);
  const open = lanes.flatMap((lane) => {
    const go = lane.gate ? wire(`${lane.name}.go`) : TRUE;
    const bits = steeringWires(lane).map(wire).reverse();
    return waysOf(lane).map((_, way) =>
      c.and(go, ...bits.map((bit, k) => ((way >> k) & 1 ? bit : c.not(bit)))),
    );
  });
  const options = optionsOf(lanes);
  const crosses = outputs.map((o) => c.and(o.irdy, o.trdy));
  return {
    irdy: ports.flatMap((own, lane) => own.map((port) => c.and(inputs[lane].irdy, open[port]))),
    // Not the input's data itself, since grouped colours can be numbered differently on the two sides.
    data: outputs.map((_, port) =>
      site.result(options.findIndex(({ writes }) => writes.length === 1 && writes[0] === port)),
    ),
    trdy: ports.map((own) => c.or(...own.map((port) => c.and(open[port], outputs[port].trdy)))),
    taken: options.map(({ writes }) =>
      c.and(...crosses.map((crossing, port) => (writes.includes(port) ? crossing : c.not(crossing)))),
    ),
  };
}
