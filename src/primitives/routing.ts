// What the switch and its relatives share: the packets on the inputs decide which option is taken.
import { FALSE } from '../circuit/circuit.ts';
import type { Evaluator } from '../language/scope.ts';
import { show, type Value } from '../language/values.ts';
import { consumes, type JunctionBehaviour, type Lowered, type Option, type Site } from './primitive.ts';
import { SettingError } from './settings.ts';

/** Takes the first option whose condition holds, and passes the packets on. Packets that meet none are an error. */
export function byFirstCase(
  conditions: readonly Evaluator<boolean>[],
): Pick<JunctionBehaviour, 'route' | 'apply'> {
  const route = (packets: readonly Value[]): number => {
    const found = conditions.findIndex((holds) => holds(packets));
    if (found >= 0) return found;
    const shown = packets.map(show).join(' with ');
    throw new SettingError(
      'conditions',
      `${shown} can arrive, but no output takes it. Make the last condition "true".`,
    );
  };
  return { route, apply: (option, packets) => (route(packets) === option ? { packets } : undefined) };
}

/** The equations of a switch, with all inputs joined before it and each option's outputs forked after it. */
export function lowerRouted(
  { c, inputs, outputs, accepts, result }: Site,
  options: readonly Option[],
): Lowered {
  const present = c.and(...inputs.map((i) => i.irdy));
  const irdy = outputs.map(() => FALSE);
  const data = outputs.map(() => FALSE);
  const taken = options.map(({ writes }, option) => {
    const routed = c.and(present, accepts(option));
    for (const [k, port] of writes.entries()) {
      irdy[port] = c.and(
        routed,
        ...writes.filter((other) => other !== port).map((other) => outputs[other].trdy),
      );
      data[port] = result(option, k);
    }
    return c.and(routed, ...writes.map((port) => outputs[port].trdy));
  });
  const trdy = inputs.map((_, port) => c.or(...taken.filter((_, option) => consumes(options[option], port))));
  return { irdy, trdy, data, taken };
}
