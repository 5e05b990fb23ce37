// Rewrites a trace that was found under assumptions as a trace of the diagram as it is drawn.
import type { Choice } from '../circuit/circuit.ts';
import type { Fabric } from '../netlist/lower.ts';
import { replay, type Trace } from '../simulation/trace.ts';

type Reading = (values: Int32Array) => number;

/** Nothing, if the drawn fabric has no such run: an assumption may also loosen what is drawn. */
export function asDrawn(assumed: Fabric, drawn: Fabric, trace: Trace): Trace | undefined {
  const found = withLoopTwice(trace);
  const readings = drawn.circuit.choices.map((choice) => readingOf(assumed, choice));
  const cycles: number[][] = [];
  const expected: string[] = [];
  replay(assumed, found, (values) => {
    cycles.push(readings.map((read) => read(values)));
    expected.push(transfers(assumed, values));
  });
  let [same, loopState] = [true, ''];
  const end = replay(drawn, { cycles }, (values, cycle) => {
    same &&= transfers(drawn, values) === expected[cycle];
    if (cycle === found.loopStart)
      loopState = drawn.circuit.registers.map(({ signal }) => values[signal]).join();
  });
  const closes = found.loopStart === undefined || loopState === end.state().join();
  return same && closes ? { ...found, cycles } : undefined;
}

/** The drawn fabric has registers that the other lacks, and they repeat only from the second round on. */
function withLoopTwice({ cycles, loopStart }: Trace): Trace {
  return loopStart === undefined
    ? { cycles }
    : { cycles: [...cycles, ...cycles.slice(loopStart)], loopStart: cycles.length };
}

function readingOf({ netlist, circuit, channels }: Fabric, { name, role, part }: Choice): Reading {
  const { inputs, outputs, name: owner } = netlist.parts[part];
  if (role === 'offer') return (values) => values[channels[outputs[0]].irdy];
  if (role === 'ready') return (values) => values[channels[inputs[0]].trdy];
  // A round-robin merge grants the first request from its turn on, as a fair one does from its choice.
  const origin =
    circuit.choices.find((choice) => choice.name === name) ??
    circuit.registers.find((register) => register.name === `${owner}.turn`);
  return (values) => (origin ? values[origin.signal] : 0);
}

function transfers({ channels }: Fabric, values: Int32Array): string {
  return channels.map(({ irdy, trdy, data }) => (values[irdy] && values[trdy] ? values[data] : '')).join();
}
