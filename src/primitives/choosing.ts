// What the state machine and its relatives share: they take any one option that can transfer now.
import { pick } from '../circuit/arbiters.ts';
import type { JunctionBehaviour, Lowered, Option, Site } from './primitive.ts';

export function choosing(options: readonly Option[], apply: JunctionBehaviour['apply']): JunctionBehaviour {
  return {
    role: 'junction',
    options,
    apply,
    irdySees: 'all',
    trdySees: 'all',
    lower: (site) => lower(site, options),
  };
}

function lower({ c, inputs, outputs, label, accepts, result }: Site, options: readonly Option[]): Lowered {
  const enabled = options.map(({ reads, writes }, option) =>
    c.and(
      accepts(option),
      ...reads.map((port) => inputs[port].irdy),
      ...writes.map((port) => outputs[port].trdy),
    ),
  );
  const taken = pick(c, label('option'), enabled);
  const using = (side: 'reads' | 'writes', port: number): number[] =>
    options.flatMap((option, index) => (option[side].includes(port) ? [index] : []));
  const writers = outputs.map((_, port) => using('writes', port));
  return {
    trdy: inputs.map((_, port) => c.or(...using('reads', port).map((option) => taken[option]))),
    irdy: writers.map((writing) => c.or(...writing.map((option) => taken[option]))),
    data: writers.map((writing, port) =>
      c.select(
        writing.map((option) => taken[option]),
        writing.map((option) => result(option, options[option].writes.indexOf(port))),
      ),
    ),
    taken,
  };
}
