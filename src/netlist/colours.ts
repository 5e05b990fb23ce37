// Propagates the colours that can appear on each channel, and records each junction's moves on the way.
import { enumerate, Splits } from '../language/enumeration.ts';
import { LimitError } from '../language/errors.ts';
import { Undecided } from '../language/spans.ts';
import type { Type } from '../language/types.ts';
import { TOKEN, type Value } from '../language/values.ts';
import type { Colour, JunctionBehaviour, Outcome } from '../primitives/primitive.ts';
import { DiagnosticError, diagnose, subjectOf } from './diagnostics.ts';
import type { FlatPart, Move, NetPart, Wiring } from './netlist.ts';
import { Palette } from './palette.ts';

export interface Colouring {
  readonly parts: NetPart[];
  readonly colours: Colour[][];
  readonly palette: Value[];
}

/** Evaluations of a junction's option, over all passes. */
const MAX_EVALUATIONS = 20_000_000;
const MAX_MOVES = 3_000_000;
const MAX_PASSES = 200;

/** Starts again with finer spans for as long as some decision is not the same throughout one. */
export function propagateColours(wiring: Wiring): Colouring {
  const shared = { splits: new Splits(), evaluations: 0, passes: 0 };
  for (;;) {
    shared.passes++;
    const colouring = new Propagation(wiring, shared).run();
    if (colouring) return colouring;
  }
}

interface Progress {
  readonly moves: Move[];
  readonly states: Palette;
  initial: Colour[];
  /** How many colours of each input, and then how many states, have been tried with each other. */
  tried?: number[];
}

class Propagation {
  private readonly palette = new Palette();
  private readonly colours: Colour[][];
  private readonly present: Set<Colour>[];
  private readonly progress: Progress[];
  private readonly waiting: Set<number>;
  private readonly enumerated = new Map<Type, Value[]>();
  private readonly singletons: Colour[][] = [];
  private readonly undecided: Undecided[] = [];
  private moves = 0;

  constructor(
    private readonly wiring: Wiring,
    private readonly shared: { splits: Splits; evaluations: number; passes: number },
  ) {
    this.colours = wiring.channels.map(() => []);
    this.present = wiring.channels.map(() => new Set());
    this.progress = wiring.parts.map(() => ({ moves: [], states: new Palette(), initial: [] }));
    this.waiting = new Set(wiring.parts.keys());
  }

  run(): Colouring | undefined {
    for (const index of this.waiting) {
      this.waiting.delete(index);
      const part = this.wiring.parts[index];
      try {
        this.visit(part);
      } catch (error) {
        throw new DiagnosticError(diagnose(error, subjectOf(part), [part.place]));
      }
    }
    this.decideAssertions();
    for (const request of this.undecided) this.shared.splits.learn(request);
    if (this.undecided.length > 0) return undefined;
    const parts = this.wiring.parts.map((part) => {
      const { moves, states, initial } = this.progress[part.index];
      return { ...part, moves, states: states.values, initial };
    });
    return { parts, colours: this.colours, palette: this.palette.values };
  }

  private visit(part: FlatPart): void {
    const { behaviour, inputs, outputs } = part;
    const progress = this.progress[part.index];
    if (behaviour.role === 'source') {
      const values = this.enumerated.get(behaviour.type) ?? enumerate(behaviour.type, this.shared.splits);
      this.enumerated.set(behaviour.type, values);
      for (const value of values) {
        if (this.attempt(() => behaviour.emits(value))) this.offer(outputs[0], this.palette.number(value));
      }
    } else if (behaviour.role === 'queue') {
      if (!progress.tried) progress.initial = behaviour.initial.map((value) => this.palette.number(value));
      const arriving = this.colours[inputs[0]];
      for (const colour of progress.tried ? [] : progress.initial) this.offer(outputs[0], colour);
      for (const colour of arriving.slice(progress.tried?.[0])) this.offer(outputs[0], colour);
      progress.tried = [arriving.length];
    } else if (behaviour.role === 'junction') {
      this.visitJunction(part, behaviour, progress);
    }
  }

  /** Tries each option on just those combinations of colours and state that have something new in them. */
  private visitJunction(part: FlatPart, behaviour: JunctionBehaviour, progress: Progress): void {
    if (behaviour.initialState !== undefined) progress.states.number(behaviour.initialState);
    const known = [
      ...part.inputs.map((channel) => this.colours[channel].length),
      Math.max(1, progress.states.values.length),
    ];
    const tried = progress.tried ?? known.map(() => 0);
    progress.tried = known;
    for (const [option, { reads }] of behaviour.options.slice(0, behaviour.route ? 1 : undefined).entries()) {
      const keys = [...reads, part.inputs.length];
      for (const fresh of keys.keys()) {
        const from = keys.map((key, k) => (k === fresh ? tried[key] : 0));
        const to = keys.map((key, k) => (k < fresh ? tried[key] : known[key]));
        forEachCombination(from, to, (at) => {
          const colours = reads.map((port, k) => this.colours[part.inputs[port]][at[k]]);
          this.tryMove(part, behaviour, option, colours, at[reads.length]);
        });
      }
    }
    if (progress.states.values.length > known[part.inputs.length]) this.waiting.add(part.index);
  }

  /** With a `route`, the packets decide the option. */
  private tryMove(
    part: FlatPart,
    behaviour: JunctionBehaviour,
    tried: number,
    inputs: Colour[],
    from: number,
  ): void {
    const { moves, states } = this.progress[part.index];
    const packets = inputs.map((colour) => this.palette.values[colour]);
    let option = tried;
    const outcome = this.attempt((): Outcome | undefined => {
      if (!behaviour.route) return behaviour.apply(option, packets, states.values[from] ?? TOKEN);
      option = behaviour.route(packets);
      return { packets };
    });
    if (!outcome) return;
    const outputs =
      outcome.packets === packets ? inputs : outcome.packets.map((value) => this.palette.number(value));
    const to = outcome.state === undefined ? from : states.number(outcome.state);
    moves.push({ option, inputs: this.compact(inputs), outputs: this.compact(outputs), from, to });
    this.moves++;
    for (const [k, port] of behaviour.options[option].writes.entries())
      this.offer(part.outputs[port], outputs[k]);
  }

  /** An assertion must be able to tell the colours on its channel apart, like any other condition. */
  private decideAssertions(): void {
    for (const { index, name, wires, always } of this.wiring.channels) {
      try {
        for (const { holds } of always) {
          for (const colour of this.colours[index]) this.attempt(() => holds(this.palette.values[colour]));
        }
      } catch (error) {
        throw new DiagnosticError(diagnose(error, `Wire "${name}"`, wires));
      }
    }
  }

  private attempt<T>(evaluate: () => T): T | undefined {
    const { shared } = this;
    if (++shared.evaluations > MAX_EVALUATIONS || this.moves > MAX_MOVES || shared.passes > MAX_PASSES) {
      throw new LimitError(
        'the fabric tells too many combinations of colours apart. Narrow the fields that are compared.',
      );
    }
    try {
      return evaluate();
    } catch (error) {
      if (!(error instanceof Undecided)) throw error;
      this.undecided.push(error);
      // An undecided attempt is repeated in the next pass and costs an exception, so it counts for more.
      shared.evaluations += 50;
      return undefined;
    }
  }

  private offer(channel: number, colour: Colour): void {
    if (this.present[channel].has(colour)) return;
    this.present[channel].add(colour);
    this.colours[channel].push(colour);
    this.waiting.add(this.wiring.channels[channel].to.part);
  }

  /** Large fabrics have millions of moves, nearly all on one colour, so those lists are shared. */
  private compact(colours: Colour[]): Colour[] {
    if (colours.length !== 1) return colours;
    this.singletons[colours[0]] ??= colours;
    return this.singletons[colours[0]];
  }
}

/** Visits every vector with `from[k] <= at[k] < to[k]`. */
function forEachCombination(
  from: readonly number[],
  to: readonly number[],
  visit: (at: readonly number[]) => void,
): void {
  if (from.some((start, k) => start >= to[k])) return;
  const at = [...from];
  for (let k = 0; k >= 0; ) {
    visit(at);
    for (k = at.length - 1; k >= 0 && ++at[k] === to[k]; k--) at[k] = from[k];
  }
}
