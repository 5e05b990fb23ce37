// Turns a junction's moves into circuits over its inputs' data and its state.
import type { CircuitBuilder } from '../circuit/builder.ts';
import { FALSE, type Signal, TRUE } from '../circuit/circuit.ts';
import { lookup } from '../circuit/lookup.ts';
import { append } from '../language/multimap.ts';
import type { OptionTables } from '../primitives/primitive.ts';
import { optionOf } from './firings.ts';
import type { Move, Netlist, NetPart } from './netlist.ts';

/** A signal that moves depend on. */
interface Key {
  readonly signal: Signal;
  /** How many values it can have while the option's inputs offer. */
  readonly size: number;
  of(move: Move): number;
}

export class MoveTables implements OptionTables {
  private readonly moves = new Map<number, Move[]>();

  constructor(
    private readonly c: CircuitBuilder,
    private readonly netlist: Netlist,
    private readonly part: NetPart,
    private readonly dataOn: (channel: number) => Signal,
    private readonly state: Signal,
  ) {
    for (const move of part.moves) append(this.moves, move.option, move);
  }

  readonly accepts = (option: number): Signal => {
    const moves = this.moves.get(option) ?? [];
    if (moves.length === 0) return FALSE;
    const keys = this.keys(option);
    const combinations = keys.reduce((product, key) => product * key.size, 1);
    return moves.length === combinations ? TRUE : this.lookup(keys, moves, () => 1);
  };

  readonly result = (option: number, k = 0): Signal => this.column(option, (move) => move.outputs[k]);

  nextState(option: number): Signal {
    return this.column(option, (move) => move.to);
  }

  /** Only right while the option accepts, which lets a constant or an input stand for the table. */
  private column(option: number, value: (move: Move) => number): Signal {
    const moves = this.moves.get(option) ?? [];
    if (moves.length === 0) return FALSE;
    if (moves.every((move) => value(move) === value(moves[0]))) return this.c.constant(value(moves[0]));
    const keys = this.keys(option);
    const copied = keys.find((key) => moves.every((move) => key.of(move) === value(move)));
    return copied?.signal ?? this.lookup(keys, moves, value);
  }

  private lookup(keys: readonly Key[], moves: readonly Move[], value: (move: Move) => number): Signal {
    const rows = moves.map((move) => ({ keys: keys.map((key) => key.of(move)), value: value(move) }));
    return lookup(
      this.c,
      keys.map((key) => key.signal),
      rows,
    );
  }

  private keys(option: number): Key[] {
    const { part, netlist } = this;
    const inputs = optionOf(part, option).reads.map((port, k): Key => {
      const channel = part.inputs[port];
      return {
        signal: this.dataOn(channel),
        size: netlist.channels[channel].colours.length,
        of: (move) => move.inputs[k],
      };
    });
    const state: Key = { signal: this.state, size: part.states.length, of: (move) => move.from };
    return [...inputs, state].filter((key) => key.size > 1);
  }
}
