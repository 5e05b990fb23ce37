// Moves messages through a network flit by flit. A packet is a message of one flit that shares its channel.
import type { RoutingFunction } from './routing-function.ts';
import type { Channel } from './topology.ts';

/** Where a flit comes from when it is injected, and goes when it is consumed. */
export const OUTSIDE = -1;

export interface Message {
  readonly type: string;
  readonly source: number;
  readonly destination: number;
  /** One word for each flit. */
  readonly content: readonly number[];
  /** The message that this one answers. That one is consumed as this one is injected. */
  readonly cause?: number;
  /** The channels to take, after which it stays put. Without a plan it takes any that is allowed and free. */
  readonly plan?: readonly number[];
  /** It is not injected before everything in earlier waves has come to rest. */
  readonly wave?: number;
}

export interface Move {
  readonly message: number;
  readonly flit: number;
  readonly word: number;
  readonly from: number;
  readonly to: number;
}

export interface Run {
  readonly messages: readonly Message[];
  readonly cycles: readonly (readonly Move[])[];
}

type Flit = Pick<Move, 'message' | 'flit' | 'word'>;

/** Runs until nothing moves. The oldest message wins a channel; `pick` chooses among the free ones. */
export function runMessages(
  routing: RoutingFunction,
  messages: readonly Message[],
  pick: (free: readonly Channel[]) => Channel = ([channel]) => channel,
): Run {
  const state = new FlitState(routing, messages, pick);
  const cycles: Move[][] = [];
  for (const wave of new Set(messages.map((message) => message.wave ?? 0))) {
    for (let moves = state.step(wave); moves.length > 0; moves = state.step(wave)) cycles.push(moves);
  }
  return { messages, cycles };
}

class FlitState {
  private readonly buffers = new Map<number, Flit[]>();
  /** The worm that holds each channel. */
  private readonly owners = new Map<number, number>();
  private readonly routes: number[][];
  private readonly injected: number[];
  private readonly answers = new Map<number, number>();
  private credits: number;
  /** The channels that have been given a flit in this cycle. */
  private entered = new Set<number>();

  constructor(
    private readonly routing: RoutingFunction,
    private readonly messages: readonly Message[],
    private readonly pick: (free: readonly Channel[]) => Channel,
  ) {
    this.routes = messages.map(() => []);
    this.injected = messages.map(() => 0);
    this.credits = routing.network.credits ?? Number.POSITIVE_INFINITY;
    for (const [id, { cause }] of messages.entries()) if (cause !== undefined) this.answers.set(cause, id);
  }

  /** Every decision rests on the state at the start of the cycle. */
  step(wave: number): Move[] {
    this.entered = new Set();
    const fronts = [...this.buffers].map(([from, [flit]]) => ({ ...flit, from }));
    const waiting = this.messages.flatMap(({ content, cause, wave: own = 0 }, message) => {
      const flit = this.injected[message];
      const ready = flit < content.length && (flit > 0 || (cause === undefined && own <= wave));
      return ready ? [{ message, flit, word: content[flit], from: OUTSIDE }] : [];
    });
    const moves = [...fronts, ...waiting]
      .sort((a, b) => a.message - b.message || a.flit - b.flit)
      .flatMap((flit) => this.advance(flit));
    for (const move of moves) this.apply(move);
    return moves;
  }

  private advance(flit: Omit<Move, 'to'>): Move[] {
    const { message, from } = flit;
    if (flit.flit > 0) {
      const route = this.routes[message];
      const to = route[from === OUTSIDE ? 0 : route.lastIndexOf(from) + 1] ?? OUTSIDE;
      return to === OUTSIDE || this.hasRoom(to) ? [{ ...flit, to }] : [];
    }
    const arrivedBy = this.routing.topology.channels[from] as Channel | undefined;
    if (arrivedBy?.to === this.messages[message].destination) return this.consume(flit);
    const needsCredit = from === OUTSIDE && this.messages[message].cause === undefined;
    const to = needsCredit && this.credits === 0 ? undefined : this.claim(message, arrivedBy);
    if (to === undefined) return [];
    if (needsCredit) this.credits--;
    return [{ ...flit, to }];
  }

  private consume(header: Omit<Move, 'to'>): Move[] {
    const consumed = { ...header, to: OUTSIDE };
    const message = this.answers.get(header.message);
    if (message === undefined) return [consumed];
    const injection = this.advance({
      message,
      flit: 0,
      word: this.messages[message].content[0],
      from: OUTSIDE,
    });
    return injection.length > 0 ? [consumed, ...injection] : [];
  }

  private claim(message: number, arrivedBy: Channel | undefined): number | undefined {
    const { type, source, destination, plan } = this.messages[message];
    // A longer route repeats a channel, and might go on for ever.
    if (this.routes[message].length > this.routing.topology.channels.length) return undefined;
    const wanted = plan
      ? plan
          .slice(this.routes[message].length)
          .slice(0, 1)
          .map((index) => this.routing.topology.channels[index])
      : this.routing.hops({ node: arrivedBy?.to ?? source, destination, arrivedBy, type });
    const free = wanted.filter(
      ({ index }) => this.hasRoom(index) && !this.owners.has(index) && !this.entered.has(index),
    );
    if (free.length === 0) return undefined;
    const { index } = this.pick(free);
    this.entered.add(index);
    return index;
  }

  private hasRoom(channel: number): boolean {
    return (this.buffers.get(channel)?.length ?? 0) < this.routing.network.capacity;
  }

  private apply({ message, flit, word, from, to }: Move): void {
    const isTail = flit === this.messages[message].content.length - 1;
    if (from === OUTSIDE) this.injected[message]++;
    else {
      const buffer = this.buffers.get(from) as Flit[];
      buffer.shift();
      if (buffer.length === 0) this.buffers.delete(from);
      if (isTail) this.owners.delete(from);
    }
    if (to === OUTSIDE) {
      if (isTail && !this.answers.has(message)) this.credits++;
      return;
    }
    this.buffers.set(to, [...(this.buffers.get(to) ?? []), { message, flit, word }]);
    if (flit > 0) return;
    this.routes[message].push(to);
    if (this.routing.network.switching === 'wormhole') this.owners.set(to, message);
  }
}
