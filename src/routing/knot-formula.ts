// The exact question as a boolean formula, whose models are the knots (after Verbeek and Schmaltz, "A Decision
// Procedure for Deadlock-Free Routing in Wormhole Networks"). The variables say only how channels are chained.
// Which flow holds a chain is left to terms that flows share wherever they agree.
import { append } from '../language/multimap.ts';
import type { Answer, Solver } from '../solver/solver.ts';
import { all, any, atMost, type Bool, implies, NO, not } from '../solver/terms.ts';
import { has } from './bits.ts';
import { type Residue, stuckIn } from './draining.ts';
import type { Knot } from './knots.ts';
import type { RouteTable } from './route-table.ts';
import type { Channel } from './topology.ts';

interface Cell {
  readonly held: Bool;
  readonly head: Bool;
  /** The same worm holds that channel next. */
  readonly links: Map<Channel, Bool>;
  /** The ways in which the rest of a worm can lie from here on. */
  readonly shapes: Map<Bool, Bool>;
}

export class KnotFormula {
  private readonly cells = new Map<Channel, Cell>();

  constructor(
    private readonly table: RouteTable,
    private readonly residue: Residue,
    private readonly solver: Solver,
  ) {
    const channelsOf = new Map<number, Channel[]>();
    for (const channel of residue.suspects) {
      const [held, head] = [solver.bool(`held ${channel.name}`), solver.bool(`head ${channel.name}`)];
      this.cells.set(channel, { held, head, links: new Map(), shapes: new Map() });
      for (const flow of stuckIn(table, residue, channel)) append(channelsOf, flow, channel);
    }
    for (const [flow, channels] of channelsOf) {
      const known = new Map<Channel, Bool>();
      for (const channel of channels) this.shape(channel, flow, known);
    }
    for (const [channel, cell] of this.cells) this.chain(channel, cell);
    solver.assert(any([...this.cells.values()].map(({ head }) => head)));
  }

  /** A literal under which there are no more than so many worms. */
  atMost(worms: number): Bool {
    const literal = this.solver.bool('few');
    this.solver.assert(
      implies(
        literal,
        atMost(
          worms,
          [...this.cells.values()].map(({ head }) => head),
        ),
      ),
    );
    return literal;
  }

  solve(assumptions: readonly Bool[], effort: number): Knot | Exclude<Answer, 'sat'> {
    const answer = this.solver.check(assumptions, effort);
    if (answer !== 'sat') return answer;
    const heads = this.holding([...this.cells].map(([channel, { head }]) => [head, channel]));
    const arcs = [...this.cells].flatMap(([channel, { links }]) =>
      [...links].map(([next, link]): [Bool, [Channel, Channel]] => [link, [next, channel]]),
    );
    const behind = new Map(this.holding(arcs));
    return heads.map((head) => {
      const path = [head];
      for (let tail = behind.get(head); tail; tail = behind.get(tail)) path.unshift(tail);
      return path;
    });
  }

  /** Excludes a knot, and those that contain it. */
  forbid(knot: Knot): void {
    const literals = knot.flatMap((path) =>
      path.map((channel, k) => this.cell(channel).links.get(path[k + 1]) ?? this.cell(channel).head),
    );
    this.solver.assert(not(all(literals)));
  }

  private holding<T>(items: readonly [Bool, T][]): T[] {
    const values = this.solver.values(items.map(([term]) => term));
    return items.filter((_, k) => values[k]).map(([, item]) => item);
  }

  private cell(channel: Channel): Cell {
    return this.cells.get(channel) as Cell;
  }

  /** The flow can lie along the chain from this channel on, and is blocked at its head. */
  private shape(channel: Channel, flow: number, known: Map<Channel, Bool>): Bool {
    const { table, solver } = this;
    const place = table.after[channel.index];
    const cell = this.cells.get(channel);
    if (!cell || !has(this.residue.stuck[place.index], flow)) return NO;
    const found = known.get(channel);
    if (found) return found;

    const ways = [
      all([cell.head, ...table.next(place, flow).map((next) => this.cells.get(next)?.held ?? NO)]),
    ];
    for (const next of table.network.switching === 'wormhole' ? table.onward(place, flow) : []) {
      const rest = this.shape(next, flow, known);
      if (rest === NO) continue;
      if (!cell.links.has(next)) cell.links.set(next, solver.bool('link'));
      ways.push(all([cell.links.get(next) as Bool, rest]));
    }
    const term = any(ways);
    let shape = cell.shapes.get(term);
    if (!shape) {
      shape = solver.bool('shape');
      solver.assert(implies(shape, term));
      cell.shapes.set(term, shape);
    }
    known.set(channel, shape);
    return shape;
  }

  private chain(channel: Channel, { held, head, links, shapes }: Cell): void {
    const outgoing = [head, ...links.values()];
    const incoming = this.table.topology.entering[channel.from].flatMap(
      (behind) => this.cells.get(behind)?.links.get(channel) ?? [],
    );
    this.solver.assert(implies(any([...outgoing, ...incoming]), held));
    this.solver.assert(implies(held, all([any(outgoing), any(shapes.values())])));
    this.solver.assert(all([atMost(1, outgoing), atMost(1, incoming)]));
  }
}
