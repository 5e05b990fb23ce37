// Collects the instances of an exported network, and what the export had to loosen.
import { append } from '../../../language/multimap.ts';
import type { Netlist, NetPart } from '../../../netlist/netlist.ts';
import type { Colour } from '../../../primitives/primitive.ts';
import { Declarations } from './declarations.ts';
import { Names } from './names.ts';

export class Network {
  readonly declarations: Declarations;
  readonly statements: string[] = [];
  /** For each way in which MaDL's network differs, the names of the parts or wires concerned. */
  readonly differences = new Map<string, string[]>();
  private readonly labels = new Names();
  private readonly channelNames = new Names();
  private readonly channels: string[];

  constructor(readonly netlist: Netlist) {
    this.declarations = new Declarations(netlist.palette);
    this.channels = netlist.channels.map(({ name }) => this.channelNames.claim(name));
  }

  inputs(part: NetPart): string[] {
    return part.inputs.map((channel) => this.channels[channel]);
  }

  outputs(part: NetPart): string[] {
    return part.outputs.map((channel) => this.channels[channel]);
  }

  coloursOn(part: NetPart, input: number): readonly Colour[] {
    return this.netlist.channels[part.inputs[input]].colours;
  }

  /** A channel between the instances that stand for one part. */
  inner(part: NetPart): string {
    return this.channelNames.claim(`${part.name}_via`);
  }

  add(call: string, outputs: readonly string[], part?: NetPart): void {
    const instance = part ? `${call}[${this.labels.claim(part.name)}];` : `${call};`;
    this.statements.push(outputs.length > 0 ? `chan ${outputs.join(', ')} := ${instance}` : instance);
  }

  differs(how: string, name: string): void {
    append(this.differences, how, name);
  }
}

/** A primitive of two inputs, repeated as a balanced tree over all of them. */
export function tree(primitive: string, inputs: readonly string[]): string {
  if (inputs.length === 1) return inputs[0];
  const half = Math.ceil(inputs.length / 2);
  return `${primitive}(${tree(primitive, inputs.slice(0, half))}, ${tree(primitive, inputs.slice(half))})`;
}
