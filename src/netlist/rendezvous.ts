// Lowers a region whose handshake is circular. In each cycle it fires a maximal set of routes
// that share no part, and which set is a free choice.
import type { CircuitBuilder } from '../circuit/builder.ts';
import { FALSE, type Signal } from '../circuit/circuit.ts';
import { LimitError } from '../language/errors.ts';
import { append } from '../language/multimap.ts';
import {
  type ChannelSignals,
  consumes,
  type JunctionBehaviour,
  type Lowered,
} from '../primitives/primitive.ts';
import { type Firing, type FiringSearch, optionOf, type Step } from './firings.ts';
import type { Netlist, NetPart } from './netlist.ts';
import { MoveTables } from './tables.ts';

export interface Surroundings {
  readonly c: CircuitBuilder;
  readonly netlist: Netlist;
  readonly search: FiringSearch;
  /** As the parts see them: a signal keeps its value between its domain's edges. */
  readonly channels: readonly ChannelSignals[];
  readonly edges: readonly Signal[];
  stateOf(part: number): Signal;
}

/** The firings that take the same options, whatever their colours. */
interface Route {
  readonly steps: readonly Step[];
  readonly enabled: Signal;
  readonly tables: ReadonlyMap<number, MoveTables>;
}

export type LoweredJunction = Lowered & { readonly nextState?: Signal };

const MAX_ROUTES = 20_000;

export function lowerRendezvous(
  around: Surroundings,
  region: readonly number[],
): Map<number, LoweredJunction> {
  const routes = routesOf(around, region).map((firing) => lowerRoute(around, firing));
  const fires = resolveConflicts(around, routes);
  const uses = new Map<number, Use[]>();
  for (const [index, { steps, tables }] of routes.entries()) {
    for (const { part, move, peeked } of steps) {
      if (!peeked)
        append(uses, part, {
          option: move.option,
          fires: fires[index],
          tables: tables.get(part) as MoveTables,
        });
    }
  }
  return new Map(region.map((part) => [part, lowerJunction(around, part, uses.get(part) ?? [])]));
}

/** The parts at which a region's firings can start. */
export function originsOf({ parts, channels }: Netlist, region: readonly number[]): NetPart[] {
  const writers = region.flatMap((part) => parts[part].inputs.map((channel) => channels[channel].from.part));
  return [...new Set([...region, ...writers])].map((part) => parts[part]);
}

function routesOf({ netlist, search }: Surroundings, region: readonly number[]): Firing[] {
  const routes = new Map<string, Firing>();
  for (const firing of search.firings(originsOf(netlist, region))) {
    routes.set(
      firing.steps
        .map(({ part, move, peeked }) => `${part} ${move.option} ${peeked}`)
        .sort()
        .join(),
      firing,
    );
  }
  if (routes.size > MAX_ROUTES) {
    throw new LimitError(
      `The rendezvous around "${netlist.parts[region[0]].name}" has too many routes. Put queues in it.`,
    );
  }
  // Sorted, so that the choices mean the same whichever colours were met first.
  return [...routes.keys()].sort().map((key) => routes.get(key) as Firing);
}

function lowerRoute({ c, netlist, channels, stateOf }: Surroundings, { steps, takes, puts }: Firing): Route {
  const { parts } = netlist;
  const inner = new Map<number, Signal>();
  const written = steps.map(({ part, move }) =>
    optionOf(parts[part], move.option).writes.map((k) => parts[part].outputs[k]),
  );
  for (const channel of written.flat()) inner.set(channel, c.wire());
  const dataOn = (channel: number): Signal => inner.get(channel) ?? channels[channel].data;

  const tables = new Map<number, MoveTables>();
  const accepted = steps.map(({ part, move: { option } }, index) => {
    const table = new MoveTables(c, netlist, parts[part], dataOn, stateOf(part));
    tables.set(part, table);
    for (const [k, channel] of written[index].entries()) c.drive(dataOn(channel), table.result(option, k));
    return table.accepts(option);
  });
  const offered = takes.map(({ part }) => channels[parts[part].outputs[0]].irdy);
  const ready = puts.map(({ part }) => channels[parts[part].inputs[0]].trdy);
  return { steps, tables, enabled: c.and(...offered, ...ready, ...accepted) };
}

/** Preferred routes go first, and then any other that still fits. So every maximal set can be chosen. */
function resolveConflicts({ c, netlist }: Surroundings, routes: readonly Route[]): Signal[] {
  const lastUser = new Map(routes.flatMap(({ steps }, index) => steps.map(({ part }) => [part, index])));
  const busy = new Map<number, Signal>();
  const fits = ({ enabled, steps }: Route): Signal =>
    c.and(enabled, ...steps.map(({ part }) => c.not(busy.get(part) ?? FALSE)));
  const occupy = ({ steps }: Route, fires: Signal): Signal => {
    for (const { part } of steps) busy.set(part, c.or(busy.get(part) ?? FALSE, fires));
    return fires;
  };
  const early = routes.map((route, index) => {
    const possible = fits(route);
    if (route.steps.every(({ part }) => lastUser.get(part) === index)) return occupy(route, possible);
    const { part } = route.steps[0];
    const label = { name: `${netlist.parts[part].name}.prefer${index}`, role: 'prefer', part } as const;
    return occupy(route, c.and(possible, c.choice(label, 2, possible)));
  });
  return routes.map((route, index) => c.or(early[index], occupy(route, fits(route))));
}

interface Use {
  readonly option: number;
  readonly fires: Signal;
  readonly tables: MoveTables;
}

/** Inside the region `irdy` and `trdy` are high just when a packet transfers. */
function lowerJunction(
  { c, netlist, stateOf }: Surroundings,
  index: number,
  uses: readonly Use[],
): LoweredJunction {
  const part = netlist.parts[index];
  const { options } = part.behaviour as JunctionBehaviour;
  const firing = (some: readonly Use[]): Signal[] => some.map((use) => use.fires);
  const writers = part.outputs.map((_, port) =>
    uses.filter(({ option }) => options[option].writes.includes(port)),
  );
  return {
    trdy: part.inputs.map((_, port) =>
      c.or(...firing(uses.filter(({ option }) => consumes(options[option], port)))),
    ),
    irdy: writers.map((writing) => c.or(...firing(writing))),
    data: writers.map((writing, port) =>
      c.select(
        firing(writing),
        writing.map(({ option, tables }) => tables.result(option, options[option].writes.indexOf(port))),
      ),
    ),
    taken: options.map((_, option) => c.or(...firing(uses.filter((use) => use.option === option)))),
    nextState: c.select(
      firing(uses),
      uses.map(({ option, tables }) => tables.nextState(option)),
      stateOf(index),
    ),
  };
}
