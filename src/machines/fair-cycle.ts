// Finds the runs of a graph that meet conditions on what happens for ever.
import type { Cube } from '../circuit/cubes.ts';
import { append } from '../language/multimap.ts';
import { components } from '../netlist/components.ts';
import type { Job } from '../solver/job.ts';
import {
  type Automaton,
  automatonOf,
  type Edge,
  type Graph,
  type Labelled,
  shortestPath,
} from './automaton.ts';

export type Test = (label: Cube) => boolean;

/** What is asked of an infinite run, in terms of conditions on its steps. */
export interface Acceptance<Condition = Test> {
  /** Each holds in every step from some point on. */
  readonly settled?: readonly Condition[];
  /** Each holds in infinitely many steps. */
  readonly often?: readonly Condition[];
  /** If the first of a pair holds infinitely often, so does the second. */
  readonly fairness?: readonly (readonly [Condition, Condition])[];
}

export interface Lasso<Step> {
  readonly stem: readonly Edge<Step>[];
  readonly loop: readonly Edge<Step>[];
}

/** A strongly connected set of edges, by the state that each leaves. */
type Knot<Step> = Map<number, Edge<Step>[]>;

/** An accepted run, with as short a stem as there is. */
export async function fairCycle<Step extends Labelled>(
  graph: Graph<Step>,
  acceptance: Acceptance,
  job: Job,
): Promise<Lasso<Step> | undefined> {
  const knots = await acceptedKnots(graph, acceptance, job);
  if (knots.size === 0) return undefined;
  const stem = knots.has(0) ? [] : await shortestPath(automatonOf(graph), (edge) => knots.has(edge.to), job);
  if (!stem) return undefined;
  const entry = stem.at(-1)?.to ?? 0;
  return { stem, loop: await tour(knots.get(entry) as Knot<Step>, entry, acceptance, job) };
}

/** The states from which some run is accepted. */
export async function hopefulStates(graph: Graph, acceptance: Acceptance, job: Job): Promise<Set<number>> {
  const before = new Map<number, number[]>();
  for (const [from, edges] of graph.entries()) for (const { to } of edges) append(before, to, from);
  const hopeful = new Set((await acceptedKnots(graph, acceptance, job)).keys());
  for (const state of hopeful) for (const from of before.get(state) ?? []) hopeful.add(from);
  return hopeful;
}

/** For each state that has one, a knot in which a run that takes every edge is accepted. */
async function acceptedKnots<Step extends Labelled>(
  graph: Graph<Step>,
  { settled = [], often = [], fairness = [] }: Acceptance,
  job: Job,
): Promise<Map<number, Knot<Step>>> {
  const accepted = new Map<number, Knot<Step>>();
  const open = knotsIn([...graph.entries()], (label) => settled.every((holds) => holds(label)));
  for (let knot = open.pop(); knot; knot = open.pop()) {
    await job.breathe();
    const labels = labelsIn(knot);
    if (!often.every((holds) => labels.some(holds))) continue;
    const unfair = fairness.filter(([asked, granted]) => labels.some(asked) && !labels.some(granted));
    if (unfair.length === 0) for (const state of knot.keys()) accepted.set(state, knot);
    else
      for (const part of knotsIn([...knot], (label) => !unfair.some(([asked]) => asked(label))))
        open.push(part);
  }
  return accepted;
}

function knotsIn<Step extends Labelled>(
  states: readonly (readonly [number, readonly Edge<Step>[]])[],
  allowed: Test,
): Knot<Step>[] {
  const position = new Map(states.map(([state], k) => [state, k]));
  const kept = states.map(([, edges]) =>
    edges.filter((edge) => position.has(edge.to) && allowed(edge.label)),
  );
  const target = (edge: Edge<Step>): number => position.get(edge.to) as number;
  const component = components(states.length, (k) => kept[k].map(target));
  const knots = new Map<number, Knot<Step>>();
  for (const [k, [state]] of states.entries()) {
    const inside = kept[k].filter((edge) => component[target(edge)] === component[k]);
    if (inside.length > 0) knots.set(component[k], (knots.get(component[k]) ?? new Map()).set(state, inside));
  }
  return [...knots.values()];
}

function labelsIn(knot: Knot<Labelled>): Cube[] {
  return [...new Set([...knot.values()].flat().map((edge) => edge.label))];
}

/** Walks to the nearest edge that the loop still lacks, until it lacks none and is back at its entry. */
async function tour<Step extends Labelled>(
  knot: Knot<Step>,
  entry: number,
  { often = [], fairness = [] }: Acceptance,
  job: Job,
): Promise<Edge<Step>[]> {
  let loop: Edge<Step>[] = [];
  const passes = (holds: Test): boolean => loop.some((edge) => holds(edge.label));
  for (;;) {
    const owed = fairness.filter(([asked]) => passes(asked)).map(([, granted]) => granted);
    const lacking = [...often, ...owed].filter((holds) => !passes(holds));
    const here = loop.at(-1)?.to;
    if (lacking.length === 0 && here === entry) return loop;
    const inside: Automaton<Step> = { initial: [here ?? entry], edges: (state) => knot.get(state) ?? [] };
    const wanted = (edge: Edge<Step>): boolean =>
      lacking.length > 0 ? lacking.some((holds) => holds(edge.label)) : edge.to === entry;
    loop = loop.concat((await shortestPath(inside, wanted, job)) as Edge<Step>[]);
  }
}
