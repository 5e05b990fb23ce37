// MaDL's Cut hides a loop from its check for combinational cycles. Garland has no meaning for data that loops.
import { sheetAt } from '../../document/places.ts';
import { flatten } from '../../netlist/flatten.ts';
import { checkHierarchy } from '../../netlist/hierarchy.ts';
import { dataLoops } from '../../netlist/loops.ts';
import { globalScope } from '../../netlist/names.ts';
import { faultAt } from '../cursor.ts';
import type { Session } from './session.ts';

/** Any other fault of the diagram is left for the list of problems. */
export function refuseCutLoops({ diagram, cuts }: Session): void {
  if (checkHierarchy(diagram).length > 0) return;
  for (const loop of dataLoops(flatten(diagram, globalScope(diagram).scope).wiring)) {
    for (const { path, id } of loop.places) {
      const wire = sheetAt(diagram, path).wires.find((one) => one.id === id);
      const cut = wire && cuts.get(wire);
      if (cut)
        throw faultAt(cut, `This Cut is a plain wire, and closes a loop without a queue. ${loop.message}`);
    }
  }
}
