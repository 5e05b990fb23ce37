// Finds the runs of a graph that meet conditions on what happens for ever.

import type { Cube } from '../circuit/cubes.ts';
import { fairKnots, type Knot, type Reading, tour } from '../deadlock/fair-knots.ts';
import { append } from '../language/multimap.ts';
import type { Job } from '../solver/job.ts';
import { automatonOf, type Edge, type Graph, type Labelled, shortestPath } from './automaton.ts';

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
  return { stem, loop: tour(knots.get(entry) as Knot<Edge<Step>>, entry, readingOf<Step>(acceptance)) };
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
  acceptance: Acceptance,
  job: Job,
): Promise<Map<number, Knot<Edge<Step>>>> {
  const { settled = [] } = acceptance;
  const allowed = graph.map((edges) => edges.filter(({ label }) => settled.every((holds) => holds(label))));
  const accepted = new Map<number, Knot<Edge<Step>>>();
  await job.breathe();
  for (const knot of fairKnots<Edge<Step>>(allowed, readingOf<Step>(acceptance))) {
    for (const state of knot.keys()) accepted.set(state, knot);
    await job.breathe();
  }
  return accepted;
}

/** A bit for each response, and above those one for each request. What must hold often is always requested. */
function readingOf<Step extends Labelled>({ often = [], fairness = [] }: Acceptance): Reading<Edge<Step>> {
  const responses = [...fairness.map(([, granted]) => granted), ...often];
  const tests = [...responses, ...fairness.map(([asked]) => asked)];
  const width = BigInt(responses.length);
  const always = (1n << width) - (1n << BigInt(fairness.length));
  const known = new Map<Cube, bigint>();
  const bitsOf = (label: Cube): bigint => {
    const bits = tests.reduceRight((higher, holds) => 2n * higher + BigInt(holds(label)), 0n);
    known.set(label, bits);
    return bits;
  };
  return {
    target: ({ to }) => to,
    label: ({ label }) => known.get(label) ?? bitsOf(label),
    requests: (bits) => (bits >> width) | always,
    responses: (bits) => bits,
  };
}
