// Writes a fabric and its properties as AIGER 1.9, in text (.aag) or in binary (.aig).

import { CircuitBuilder } from '../../circuit/builder.ts';
import type { Diagram } from '../../document/diagram.ts';
import { netlistOf } from '../../netlist/elaborate.ts';
import { lower } from '../../netlist/lower.ts';
import { concatenated } from '../bytes.ts';
import type { WriteOptions } from '../format.ts';
import { assertionClaims, lemmaClaims } from '../properties.ts';
import { oneLine } from '../text.ts';
import { constant, fitted, Graph, type Literal, type Word } from './graph.ts';
import { LivenessMonitor, type Named } from './liveness.ts';

export function writeAiger(
  diagram: Diagram,
  { extension, switches }: Omit<WriteOptions, 'job'>,
): string | Uint8Array {
  const fabric = lower(netlistOf(diagram));
  const c = new CircuitBuilder(fabric.circuit);
  const monitor = new LivenessMonitor(c, fabric);
  const safety = switches.has('safety');
  // In the order of the format's header: bad states, constraints, justice, fairness.
  const sections: Record<'b' | 'c' | 'j' | 'f', Named[]> = {
    b: [
      ...(safety ? [{ name: 'a watched channel waits for ever', signal: monitor.loopCloses() }] : []),
      ...assertionClaims(c, fabric).map(({ name, holds }) => ({
        name: `not: ${name}`,
        signal: c.not(holds),
      })),
    ],
    c: switches.has('lemmas')
      ? lemmaClaims(c, fabric).map(({ name, holds }) => ({ name, signal: holds }))
      : [],
    j: safety ? [] : monitor.justice,
    f: safety ? [] : monitor.fairness(),
  };
  const { circuit, final } = c.finish(
    Object.values(sections).flatMap((named) => named.map(({ signal }) => signal)),
  );
  const graph = new Graph(circuit);
  const literals = (named: readonly Named[]): Literal[] =>
    named.map(({ signal }) => graph.words[final(signal)][0]);

  const binary = extension === '.aig';
  const inputs = graph.inputs.flat();
  const latches = circuit.registers.flatMap(({ next, initial }, k) => {
    const [nexts, initials] = [graph.words[next], constant(initial)].map((word) =>
      fitted(word, graph.latches[k].length),
    );
    return graph.latches[k].map((literal, bit) =>
      [...(binary ? [] : [literal]), nexts[bit], ...(initials[bit] ? [1] : [])].join(' '),
    );
  });
  const firstAnd = 2 * (inputs.length + latches.length + 1);
  const counts = [
    inputs.length,
    latches.length,
    0,
    graph.ands.length,
    ...Object.values(sections).map(({ length }) => length),
  ];
  const head = [
    `${extension.slice(1)} ${inputs.length + latches.length + graph.ands.length} ${counts.join(' ')}`,
    ...(binary ? [] : inputs),
    ...latches,
    ...literals([...sections.b, ...sections.c]),
    ...sections.j.map(() => 1),
    ...literals([...sections.j, ...sections.f]),
  ];
  const symbols = Object.entries({
    i: bitNames(circuit.choices, graph.inputs),
    l: bitNames(circuit.registers, graph.latches),
    ...sections,
  });
  const tail = [
    ...symbols.flatMap(([kind, named]) => named.map(({ name }, k) => `${kind}${k} ${oneLine(name)}`)),
    'c',
    `The fabric "${oneLine(diagram.title)}", written by Garland.`,
  ];
  if (!binary)
    return lines([
      ...head,
      ...graph.ands.map((operands, k) => `${firstAnd + 2 * k} ${operands.join(' ')}`),
      ...tail,
    ]);
  const deltas = graph.ands.flatMap(([high, low], k) => [
    ...sevenBitsAByte(firstAnd + 2 * k - high),
    ...sevenBitsAByte(high - low),
  ]);
  const [before, after] = [head, tail].map((text) => new TextEncoder().encode(lines(text)));
  return concatenated([before, deltas, after]);
}

function bitNames(items: readonly { name: string }[], words: readonly Word[]): { name: string }[] {
  return items.flatMap(({ name }, k) =>
    words[k].map((_, bit) => ({ name: words[k].length > 1 ? `${name}[${bit}]` : name })),
  );
}

function lines(items: readonly (string | number)[]): string {
  return `${items.join('\n')}\n`;
}

function sevenBitsAByte(value: number): number[] {
  return value < 128 ? [value] : [128 | (value & 127), ...sevenBitsAByte(value >>> 7)];
}
