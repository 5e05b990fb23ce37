// "A watched channel waits for ever on a fair run", as justice properties or as one bad state.
// A free input guesses the cycle from which the waiting lasts, and from which finite requests have ceased.
import type { CircuitBuilder } from '../../circuit/builder.ts';
import { type Signal, TRUE } from '../../circuit/circuit.ts';
import { type Duty, dutiesOf, waitingOn } from '../../deadlock/fairness.ts';
import type { Fabric } from '../../netlist/lower.ts';

export interface Named {
  readonly name: string;
  readonly signal: Signal;
}

export class LivenessMonitor {
  /** Each is high again and again just when its channel waits for ever. */
  readonly justice: Named[];
  private readonly begins: Signal;
  private readonly begun: Signal;
  private readonly duties: (Named & { ceased: Signal })[];

  constructor(
    private readonly c: CircuitBuilder,
    private readonly fabric: Fabric,
  ) {
    const begun = c.register('monitor.begun');
    this.begun = begun.signal;
    this.begins = c.and(
      c.not(begun.signal),
      c.choice({ name: 'monitor.begin', role: 'option', part: 0 }, 2, TRUE),
    );
    c.drive(begun.next, c.or(begun.signal, this.begins));
    this.justice = fabric.netlist.channels
      .filter(({ watched, colours }) => watched && colours.length > 0)
      .map(({ index, name }) => ({
        name: `${name} waits for ever`,
        signal: this.everSince(`${name}.waiting`, waitingOn(c, fabric, index)),
      }));
    this.duties = this.fairDuties().map(([name, [request, response]]) => ({
      name,
      signal: response,
      ceased: this.everSince(`${name}.ceased`, c.not(request)),
    }));
  }

  /** Each must be high again and again. */
  fairness(): Named[] {
    return this.duties.map(({ name, signal, ceased }) => ({
      name: `${name} is fair`,
      signal: this.c.or(signal, ceased),
    }));
  }

  /** Liveness to safety (Biere, Artho and Schuppan): the guessed cycle's state is saved, and a fair loop returns to it. */
  loopCloses(): Signal {
    const { c, begins, begun } = this;
    const { registers, gates } = this.fabric.circuit;
    const same = registers.map(({ name, signal }) => {
      const saved = c.register(`${name}.saved`, gates[signal].max);
      c.drive(saved.next, c.mux(begins, signal, saved.signal));
      return c.equal(saved.signal, signal);
    });
    const fair = this.duties.map(({ name, signal, ceased }) => {
      const answered = c.register(`${name}.answered`);
      c.drive(answered.next, c.or(answered.signal, c.and(signal, c.or(begins, begun))));
      return c.or(answered.signal, ceased);
    });
    return c.and(c.or(...this.justice.map(({ signal }) => signal)), ...same, ...fair);
  }

  private everSince(name: string, condition: Signal): Signal {
    const flag = this.c.register(name);
    this.c.drive(flag.next, this.c.and(this.c.or(flag.signal, this.begins), condition));
    return flag.signal;
  }

  /** Where no part waits for one packet on behalf of another, no colour is ever missed, and its flags can go. */
  private fairDuties(): [string, Duty][] {
    const { netlist, circuit } = this.fabric;
    const awaitsColours = netlist.parts.some(
      ({ behaviour, states }) =>
        states.length > 1 ||
        (behaviour.role === 'junction' && behaviour.options.some(({ reads }) => reads.length > 1)),
    );
    const choices = circuit.choices.filter(({ role }) => role !== 'colour' || awaitsColours);
    return choices.flatMap((choice) =>
      dutiesOf(this.c, this.fabric, choice).map((duty, k): [string, Duty] => [`${choice.name}${k}`, duty]),
    );
  }
}
