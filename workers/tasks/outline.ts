// Elaborates a diagram for the page: its problems and, if it has no errors, its netlist's outline.
import type { Diagram } from '../../src/document/diagram.ts';
import type { Diagnostic } from '../../src/netlist/diagnostics.ts';
import { elaborate } from '../../src/netlist/elaborate.ts';
import { type Outline, outlineOf } from '../../src/netlist/outline.ts';

export default async function outline(
  diagram: Diagram,
): Promise<{ diagnostics: readonly Diagnostic[]; outline?: Outline }> {
  const { netlist, diagnostics } = elaborate(diagram);
  return { diagnostics, outline: netlist && outlineOf(netlist) };
}
