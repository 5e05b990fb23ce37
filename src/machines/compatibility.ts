// Which states of a deterministic table one state could stand for, and the bounds on its size that follow.
import { type Cube, overlap } from '../circuit/cubes.ts';
import type { StateTable } from '../circuit/state-table.ts';
import { indices } from '../primitives/primitive.ts';
import type { Job } from '../solver/job.ts';

/** `clash[s][t]` is 1 if some input sequence that both states specify makes their outputs differ. */
export type Clashes = readonly Uint8Array[];

export async function clashesOf({ rows }: StateTable, job: Job): Promise<Clashes> {
  const clash = rows.map(() => new Uint8Array(rows.length));
  const found: number[] = [];
  const mark = (s: number, t: number): void => {
    if (clash[s][t]) return;
    clash[s][t] = clash[t][s] = 1;
    found.push(s, t);
  };
  const arriving = rows.map((): { from: number; input: Cube }[] => []);
  for (const [s, own] of rows.entries()) {
    for (const { input, to } of own) if (to !== undefined) arriving[to].push({ from: s, input });
    for (let t = 0; t < s; t++) {
      if (own.some((a) => rows[t].some((b) => overlap(a.input, b.input) && !overlap(a.output, b.output))))
        mark(s, t);
    }
    await job.breathe();
  }
  for (let done = 0; found.length > 0; done++) {
    const [s, t] = found.splice(-2);
    for (const a of arriving[s])
      for (const b of arriving[t]) if (overlap(a.input, b.input)) mark(a.from, b.from);
    if (done % 256 === 0) await job.breathe();
  }
  return clash;
}

const CLIQUE_ATTEMPTS = 32;

/** States that clash with each other, found greedily. Each needs a state of its own. */
export function clashingStates(clash: Clashes): number[] {
  const degrees = clash.map((row) => row.reduce((sum, bit) => sum + bit, 0));
  const order = indices(clash.length).sort((s, t) => degrees[t] - degrees[s]);
  const grown = order.slice(0, CLIQUE_ATTEMPTS).map((start) => {
    const clique = [start];
    for (const state of order) if (clique.every((member) => clash[member][state])) clique.push(state);
    return clique;
  });
  return grown.reduce((best, clique) => (clique.length > best.length ? clique : best));
}

/** A partition that is closed under the next-state function, by merging whatever can be merged first. */
export async function greedyClasses(table: StateTable, clash: Clashes, job: Job): Promise<number[][]> {
  let classOf = table.rows.map((_, state) => [state]);
  for (const s of clash.keys()) {
    for (let t = 0; t < s; t++) {
      if (clash[s][t] || classOf[s] === classOf[t]) continue;
      classOf = merged(table, clash, classOf, [s, t]) ?? classOf;
      await job.breathe();
    }
  }
  return [...new Set(classOf)];
}

function merged(
  { rows }: StateTable,
  clash: Clashes,
  before: readonly number[][],
  pair: [number, number],
): number[][] | undefined {
  const classOf = [...before];
  const implied = [pair];
  for (const [s, t] of implied) {
    const [left, right] = [classOf[s], classOf[t]];
    if (left === right) continue;
    if (left.some((a) => right.some((b) => clash[a][b]))) return undefined;
    const both = [...left, ...right].sort((a, b) => a - b);
    for (const state of both) classOf[state] = both;
    const others = right.flatMap((state) => rows[state]);
    for (const a of left.flatMap((state) => rows[state])) {
      for (const b of others) {
        if (a.to === undefined || b.to === undefined || classOf[a.to] === classOf[b.to]) continue;
        if (overlap(a.input, b.input)) implied.push([a.to, b.to]);
      }
    }
  }
  return classOf;
}
