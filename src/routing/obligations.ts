// GeNoC's proof obligations (Borrione et al., "A Formal Approach to the Verification of Networks on Chip"),
// as checks on the record of one run. They keep their own books, and share no state with the simulator.
import { Random } from '../simulation/random.ts';
import { type Message, type Move, OUTSIDE, type Run, runMessages } from './flits.ts';
import type { RoutingFunction } from './routing-function.ts';
import type { Channel } from './topology.ts';
import { rolesOf } from './traffic.ts';

export const OBLIGATIONS = {
  routes: 'Every route starts at its source, takes allowed hops and ends at its destination.',
  conservation: 'No flit is lost or duplicated.',
  capacity: 'No channel overflows, no two worms share one, and no credit is overdrawn.',
  delivery: 'What arrives is what was sent, in order.',
  arbitration: 'A header that could move loses only to an older message.',
  evacuation: 'Every message arrives.',
} as const;

export type Obligation = keyof typeof OBLIGATIONS;

export interface Audit {
  /** The first breach of each obligation that has one. */
  readonly breaches: Partial<Record<Obligation, string>>;
  /** At the end there are flits in the network, and none of them can move. */
  readonly jammed: boolean;
}

const MAX_FLITS = 6;

/** A seeded run in which so many messages, with their answers, all want to leave at once. */
export function randomRun(routing: RoutingFunction, count: number, seed: number): Run {
  const { network, topology } = routing;
  const { masters, slaves } = rolesOf(network, topology);
  const random = new Random(seed);
  const messages: Message[] = [];
  const senders = masters.filter((master) => slaves.some((slave) => slave !== master));
  for (let sent = 0; sent < count && senders.length > 0; sent++) {
    const master = random.pick(senders);
    let ends = [master, random.pick(slaves.filter((slave) => slave !== master))];
    for (const [k, type] of network.types.entries()) {
      const length = network.switching === 'packet' ? 1 : 1 + random.below(MAX_FLITS);
      const content = Array.from({ length }, () => random.below(2 ** 16));
      messages.push({
        type,
        source: ends[0],
        destination: ends[1],
        content,
        cause: k > 0 ? messages.length - 1 : undefined,
      });
      ends = ends.toReversed();
    }
  }
  return runMessages(routing, messages, (free) => random.pick(free));
}

export function audit(routing: RoutingFunction, run: Run): Audit {
  const books = new Books(routing, run.messages);
  for (const moves of run.cycles) books.enter(moves);
  return books.close();
}

class Books {
  private readonly breaches: Audit['breaches'] = {};
  private readonly buffers = new Map<number, Move[]>();
  private readonly owners = new Map<number, number>();
  private readonly routes: number[][];
  private readonly sent: number[];
  private readonly received: number[][];
  private inFlight = 0;
  private cycle = 0;

  constructor(
    private readonly routing: RoutingFunction,
    private readonly messages: readonly Message[],
  ) {
    this.routes = messages.map(() => []);
    this.sent = messages.map(() => 0);
    this.received = messages.map(() => []);
  }

  enter(moves: readonly Move[]): void {
    this.checkArbitration(moves);
    for (const move of moves) this.checkHop(move, moves);
    for (const move of moves) this.take(move);
    for (const move of moves) this.put(move);
    const { credits = Number.POSITIVE_INFINITY } = this.routing.network;
    if (this.inFlight > credits) this.breach('capacity', `${this.inFlight} credits are in use`);
    this.cycle++;
  }

  close(): Audit {
    const late = this.messages.filter(({ content }, id) => this.received[id].length < content.length);
    if (late.length > 0)
      this.breach('evacuation', `${late.length} of ${this.messages.length} messages have not arrived`);
    const fronts = [...this.buffers.values()].map(([front]) => front);
    return {
      breaches: this.breaches,
      jammed: fronts.length > 0 && !fronts.some((front) => this.canMove(front)),
    };
  }

  private breach(obligation: Obligation, cause: string): void {
    this.breaches[obligation] ??= `In cycle ${this.cycle}, ${cause}.`;
  }

  /** The channels that a header in `channel` waits for; absent if it is simply consumed. */
  private wanted(message: number, channel: number): Channel[] | undefined {
    const { type, source, destination } = this.messages[message];
    const arrivedBy = this.routing.topology.channels[channel] as Channel | undefined;
    const node = arrivedBy?.to ?? source;
    if (node !== destination) return this.routing.hops({ node, destination, arrivedBy, type });
    const { types } = this.routing.network;
    const answer = types.at(types.indexOf(type) + 1);
    return answer === undefined ? undefined : this.routing.hops({ node, destination: source, type: answer });
  }

  private hasRoom(channel: number): boolean {
    return (this.buffers.get(channel)?.length ?? 0) < this.routing.network.capacity;
  }

  private isFree({ index }: Channel): boolean {
    return this.hasRoom(index) && !this.owners.has(index);
  }

  private follower(message: number, from: number): number {
    const route = this.routes[message];
    return route[from === OUTSIDE ? 0 : route.lastIndexOf(from) + 1] ?? OUTSIDE;
  }

  private canMove({ message, flit, to: channel }: Move): boolean {
    if (flit > 0) return this.hasRoom(this.follower(message, channel));
    return this.wanted(message, channel)?.some((next) => this.isFree(next)) ?? true;
  }

  private checkArbitration(moves: readonly Move[]): void {
    const winners = new Map(moves.map(({ to, message }) => [to, this.messages[message].cause ?? message]));
    const moved = new Set(moves.map(({ from }) => from));
    for (const [channel, [{ message, flit }]] of this.buffers) {
      if (flit > 0 || moved.has(channel) || this.messages[message].plan) continue;
      const passedOver = (next: Channel): boolean =>
        this.isFree(next) && (winners.get(next.index) ?? Number.POSITIVE_INFINITY) > message;
      if (this.wanted(message, channel)?.some(passedOver) ?? true) {
        this.breach('arbitration', `message ${message} is passed over`);
      }
    }
  }

  private checkHop({ message, flit, from, to }: Move, moves: readonly Move[]): void {
    const { destination, cause } = this.messages[message];
    const arrived = this.routing.topology.channels[from]?.to === destination;
    const allowed =
      flit > 0
        ? to === this.follower(message, from) && arrived === (to === OUTSIDE)
        : arrived
          ? to === OUTSIDE
          : this.wanted(message, from)?.some(({ index }) => index === to);
    if (!allowed) this.breach('routes', `message ${message} takes a hop that it may not`);
    const isPrompted = (move: Move): boolean =>
      move.message === cause && move.flit === 0 && move.to === OUTSIDE;
    if (flit === 0 && from === OUTSIDE && cause !== undefined && !moves.some(isPrompted)) {
      this.breach('conservation', `message ${message} answers one that has not arrived`);
    }
  }

  private take({ message, flit, from }: Move): void {
    const { content, cause } = this.messages[message];
    const front =
      from === OUTSIDE ? { message, flit: this.sent[message]++ } : this.buffers.get(from)?.shift();
    if (front?.message !== message || front.flit !== flit || flit >= content.length) {
      this.breach('conservation', `flit ${flit} of message ${message} leaves a place where it is not next`);
    }
    if (this.buffers.get(from)?.length === 0) this.buffers.delete(from);
    if (flit === content.length - 1) this.owners.delete(from);
    if (flit === 0 && from === OUTSIDE && cause === undefined) this.inFlight++;
  }

  private put(move: Move): void {
    const { message, flit, word, to } = move;
    const { switching, types } = this.routing.network;
    const { content, type } = this.messages[message];
    if (to === OUTSIDE) {
      const count = this.received[message].push(word);
      if (content[count - 1] !== word) this.breach('delivery', `message ${message} arrives changed`);
      if (count === content.length && type === types.at(-1)) this.inFlight--;
      return;
    }
    if (!this.hasRoom(to) || (this.owners.get(to) ?? message) !== message) {
      this.breach(
        'capacity',
        `channel ${this.routing.topology.channels[to].name} has no room for message ${message}`,
      );
    }
    this.buffers.set(to, [...(this.buffers.get(to) ?? []), move]);
    if (flit === 0) this.routes[message].push(to);
    if (switching === 'wormhole') this.owners.set(to, message);
  }
}
