// The definition of deadlock, checked the plain way: list every state, then ask of each offer whether any
// continuation transfers it. It shares only the circuit with the engines: no grouping, firings or components.
import { Interpreter } from '../src/circuit/interpreter.ts';
import { forEachCycle } from '../src/circuit/successors.ts';
import type { Fabric } from '../src/netlist/lower.ts';

export interface PlainState {
  readonly predecessors: Set<number>;
  /** The channels that can offer, transfer, or offer in vain in the cycle that starts here. */
  readonly offers: Set<number>;
  readonly transfers: Set<number>;
  readonly blocks: Set<number>;
}

export class PlainSearch {
  readonly numbers = new Map<string, number>();
  readonly states: PlainState[] = [];
  /** The colours that each channel can offer. */
  readonly offered: Set<number>[];

  private constructor(private readonly fabric: Fabric) {
    this.offered = fabric.channels.map(() => new Set());
  }

  /** Gives nothing if the fabric has more than `maxCycles` distinct cycles. */
  static of(fabric: Fabric, maxCycles: number): PlainSearch | undefined {
    const search = new PlainSearch(fabric);
    const interpreter = new Interpreter(fabric.circuit);
    const { values } = interpreter;
    let cycles = 0;
    search.number(interpreter.state());
    for (const [key, number] of search.numbers) {
      const { offers, transfers, blocks } = search.states[number];
      interpreter.load(key.split(',').map(Number));
      forEachCycle(interpreter, () => {
        for (const [channel, { irdy, trdy, data }] of fabric.channels.entries()) {
          if (!values[irdy]) continue;
          offers.add(channel);
          search.offered[channel].add(values[data]);
          (values[trdy] ? transfers : blocks).add(channel);
        }
        search.states[search.number(interpreter.nextState())].predecessors.add(number);
        return ++cycles < maxCycles;
      });
      if (cycles >= maxCycles) return undefined;
    }
    return search;
  }

  get deadlocks(): boolean {
    return this.fabric.netlist.channels.some(({ index, watched }) => watched && this.trapsOf(index).size > 0);
  }

  /** The states after which the channel never transfers, but can always come to offer again. */
  trapsOf(channel: number): Set<number> {
    const canOffer = this.reaching(({ offers }) => offers.has(channel));
    const escapes = this.reaching((state, number) => state.transfers.has(channel) || !canOffer.has(number));
    return new Set([...this.states.keys()].filter((number) => !escapes.has(number)));
  }

  private reaching(isGoal: (state: PlainState, number: number) => boolean): Set<number> {
    const reached = new Set([...this.states.keys()].filter((number) => isGoal(this.states[number], number)));
    for (const number of reached) for (const before of this.states[number].predecessors) reached.add(before);
    return reached;
  }

  private number(state: Int32Array): number {
    const key = state.join();
    if (!this.numbers.has(key)) {
      this.numbers.set(key, this.states.length);
      this.states.push({
        predecessors: new Set(),
        offers: new Set(),
        transfers: new Set(),
        blocks: new Set(),
      });
    }
    return this.numbers.get(key) as number;
  }
}
