// Writes a trace that was found under assumptions, if possible as a trace of the diagram as it is drawn.
import type { Diagram } from '../../src/document/diagram.ts';
import { type Assumptions, assuming } from '../../src/latency/assumptions.ts';
import { asDrawn } from '../../src/latency/translation.ts';
import { netlistOf } from '../../src/netlist/elaborate.ts';
import { lower } from '../../src/netlist/lower.ts';
import type { Trace } from '../../src/simulation/trace.ts';
import { writeTrace } from '../../src/simulation/trace-file.ts';

export default async function latencyTrace(input: {
  readonly diagram: Diagram;
  readonly assumptions: Assumptions;
  readonly trace: Trace;
}): Promise<{ text: string; fitsDrawing: boolean }> {
  const { diagram, assumptions, trace } = input;
  const [drawn, assumed] = [diagram, assuming(diagram, assumptions)].map((one) => lower(netlistOf(one)));
  const translated = asDrawn(assumed, drawn, trace);
  return {
    text: translated ? writeTrace(drawn, translated) : writeTrace(assumed, trace),
    fitsDrawing: translated !== undefined,
  };
}
