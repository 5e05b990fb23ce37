// The ports of any part: a primitive, a subcircuit instance, or a sheet's own port.
import { PRIMITIVES, primitiveOf } from '../primitives/catalogue.ts';
import { type Diagram, nameOf, type Part, type PartKind } from './diagram.ts';

export interface Port {
  readonly id: string;
  readonly label: string;
}

export interface PartPorts {
  readonly inputs: readonly Port[];
  readonly outputs: readonly Port[];
}

export const inputId = (index: number): string => `in${index}`;
export const outputId = (index: number): string => `out${index}`;

export function portsOf(part: Part, diagram: Pick<Diagram, 'sheets'>): PartPorts {
  switch (part.kind) {
    case 'input':
      return numbered([], ['o']);
    case 'output':
      return numbered(['i'], []);
    case 'subcircuit': {
      const inner = diagram.sheets.find((sheet) => sheet.id === part.sheet)?.parts ?? [];
      const ports = (kind: PartKind): Port[] =>
        inner.filter((port) => port.kind === kind).map((port) => ({ id: port.id, label: nameOf(port) }));
      return { inputs: ports('input'), outputs: ports('output') };
    }
    default: {
      const { inputs, outputs } = primitiveOf(part).ports(part);
      return numbered(inputs, outputs);
    }
  }
}

function numbered(inputs: readonly string[], outputs: readonly string[]): PartPorts {
  return {
    inputs: inputs.map((label, index) => ({ id: inputId(index), label })),
    outputs: outputs.map((label, index) => ({ id: outputId(index), label })),
  };
}

export function titleOf(kind: PartKind): string {
  if (kind === 'subcircuit') return 'Subcircuit';
  if (kind === 'input') return 'Input';
  return kind === 'output' ? 'Output' : PRIMITIVES[kind].title;
}
