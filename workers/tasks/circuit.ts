// Lowers a diagram, so that the page can step through a trace without elaborating anything itself.
import type { Diagram } from '../../src/document/diagram.ts';
import { netlistOf } from '../../src/netlist/elaborate.ts';
import { type Fabric, lower } from '../../src/netlist/lower.ts';

export default async function circuit(diagram: Diagram): Promise<Omit<Fabric, 'netlist'>> {
  const { netlist: _, ...signals } = lower(netlistOf(diagram));
  return signals;
}
