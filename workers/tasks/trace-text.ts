// Writes a trace as a file's text, which needs the diagram's circuit.
import type { Diagram } from '../../src/document/diagram.ts';
import { netlistOf } from '../../src/netlist/elaborate.ts';
import { lower } from '../../src/netlist/lower.ts';
import type { Trace } from '../../src/simulation/trace.ts';
import { writeTrace } from '../../src/simulation/trace-file.ts';

export default async function traceText({
  diagram,
  trace,
}: {
  diagram: Diagram;
  trace: Trace;
}): Promise<string> {
  return writeTrace(lower(netlistOf(diagram)), trace);
}
