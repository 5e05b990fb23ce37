// The signs of the primitives, after Chatterjee, Kishinevsky and Ogras, "Quick Formal Modeling of
// Communication Fabrics to Enable Verification".
import { nameOf, type Part, type PartKind, type PartOf } from '../document/diagram.ts';
import { letters } from '../primitives/primitive.ts';
import type { Pen } from './pen.ts';

/** Works out a setting that may be an expression over the parameters. */
export type Evaluate = (setting: number | string) => number | undefined;

type Sign<Kind extends PartKind> = (pen: Pen, part: PartOf<Kind>, evaluate: Evaluate) => void;

const SLOT = 20;
const MOST_WIDE_SLOTS = 6;
const MOST_SLOTS = 12;

export const SIGNS: { readonly [Kind in PartKind]?: Sign<Kind> } = {
  source(pen, part): void {
    pen.length = 20;
    pen.stroke('line', [-8, 0], [10, 0]);
    pen.stroke('bar', [-8, -10], [-8, 10]);
    const colours = part.where ? `${part.colours} where ${part.where}` : part.colours;
    const paced = [colours, ...paceOf(part)].join(', ');
    const detail = { fair: paced, eager: `eager ${paced}`, dead: 'dead' }[part.mode];
    pen.captionAtEnd('left', part.patient || part.mode === 'dead' ? chosenName(part) : nameOf(part), detail);
  },

  sink(pen, part): void {
    pen.length = 20;
    pen.stroke('line', [-10, 0], [-2, 0]);
    for (const step of [0, 1, 2])
      pen.stroke('line', [5 * step - 2, 4 * step - 10], [5 * step - 2, 10 - 4 * step]);
    pen.captionAtEnd('right', chosenName(part), part.mode === 'fair' ? paceOf(part).join(', ') : part.mode);
  },

  queue(pen, part, evaluate): void {
    const size = evaluate(part.size);
    const count = Math.max(1, Math.min(size ?? 2, MOST_SLOTS));
    pen.length = Math.min(count, MOST_WIDE_SLOTS) * SLOT;
    const [head, step] = [pen.length / 2, pen.length / count];
    pen.stroke('body', [-head, -10], [head, -10], [head, 10], [-head, 10]);
    for (let slot = 0; slot < count; slot++) {
      const front = head - slot * step;
      pen.slot([front, -10], [front - step, 10]);
      pen.stroke(slot === 0 ? 'bar' : 'thin', [front, -10.5], [front, 10.5]);
    }
    const held = part.initial.reduce((sum, run) => sum + (evaluate(run.count) ?? 0), 0);
    const plain = typeof part.size === 'number' && count <= MOST_WIDE_SLOTS;
    const details = [plain ? '' : `size ${part.size}`, held ? `starts with ${held}` : ''];
    pen.caption(nameOf(part), details.filter(Boolean).join(', '));
  },

  sync(pen, part, evaluate): void {
    const count = Math.max(1, Math.min(evaluate(part.size) ?? 2, MOST_WIDE_SLOTS));
    pen.length = count * SLOT;
    const head = pen.length / 2;
    pen.stroke('body', [-head, -10], [head, -10], [head, 10], [-head, 10]);
    for (let slot = 0; slot < count; slot++)
      pen.slot([head - slot * SLOT, -10], [head - (slot + 1) * SLOT, 10]);
    // The break between the two clocks.
    pen.stroke('bar', [-4, 10], [4, -10]);
    pen.caption(nameOf(part), part.style);
  },

  function(pen, part): void {
    pen.length = 20;
    pen.stroke('line', [-10, 0], [10, 0]);
    pen.stroke('bar', [-5, 10], [5, -10]);
    pen.caption(chosenName(part), part.expression === 'p' ? undefined : `→ ${part.expression}`);
  },

  fork(pen, part): void {
    bars(pen, 3);
    for (const [k, y] of pen.outputs.entries())
      if (part.outputs[k] !== 'p') pen.lane(part.outputs[k], y, 'right');
    pen.caption(chosenName(part));
  },

  join(pen, part): void {
    bars(pen, 3);
    const kept = letters(part.inputs).indexOf(part.result.trim());
    if (kept >= 0) pen.dot([-10, pen.inputs[kept]], 3);
    else for (const [k, letter] of letters(part.inputs).entries()) pen.lane(letter, pen.inputs[k], 'left');
    pen.caption(chosenName(part), kept < 0 ? `→ ${part.result}` : undefined);
  },

  switch(pen, part): void {
    bars(pen, 0);
    for (const [k, y] of pen.outputs.entries()) pen.lane(conditionText(part.conditions, k), y, 'right');
    pen.caption(chosenName(part));
  },

  merge(pen, part): void {
    bars(pen, 0);
    if (part.arbiter === 'priority')
      for (const [k, y] of pen.inputs.entries()) pen.lane(`${k + 1}`, y, 'left');
    pen.caption(chosenName(part), part.arbiter === 'fair' ? undefined : part.arbiter.replace('-', ' '));
  },

  balancer(pen, part): void {
    bars(pen, 0);
    for (const y of pen.outputs) pen.stroke('body', [0, y - 5], [5, y], [0, y + 5], [-5, y]);
    pen.caption(chosenName(part), 'any ready');
  },

  input(pen, part): void {
    flag(pen);
    pen.captionAtEnd('left', nameOf(part));
  },

  output(pen, part): void {
    flag(pen);
    pen.captionAtEnd('right', nameOf(part));
  },
};

/** Curves as network calculus writes them, and the longest wait. */
function paceOf(part: PartOf<'source' | 'sink'>): string[] {
  const [arrival, service] = part.kind === 'source' ? [part.arrival] : [undefined, part.service];
  return [
    arrival ? `α(${arrival.burst}, ${+arrival.rate.toPrecision(3)})` : [],
    service ? `β(${service.delay}, ${+service.rate.toPrecision(3)})` : [],
    part.maxDelay === undefined ? [] : `waits ≤ ${part.maxDelay}`,
  ].flat();
}

/** One bar across the flow, or two at `gap` either side of the middle, with a lead to each port. */
function bars(pen: Pen, gap: number): void {
  for (const y of pen.inputs) pen.stroke('line', [-20, y], [-gap, y]);
  for (const y of pen.outputs) pen.stroke('line', [gap, y], [20, y]);
  for (const x of gap ? [-gap, gap] : [0]) pen.stroke('bar', [x, -pen.breadth / 2], [x, pen.breadth / 2]);
}

function flag(pen: Pen): void {
  pen.length = 20;
  pen.stroke('body', [-10, -7], [3, -7], [10, 0], [3, 7], [-10, 7]);
}

/** A name such as `fork3` or `DeadSink_2` says no more than the sign does. */
function chosenName(part: Part): string | undefined {
  const stem = stemOf(nameOf(part)).toLowerCase();
  return stem.replace(/^(ctrl|dead|eager|load|patient)/, '') === part.kind ? undefined : nameOf(part);
}

/** The name without its serial number. */
export function stemOf(name: string): string {
  return name.replace(/_?\d+$/, '');
}

/** `p is req` reads as `req`, and a last `true` as `else`. */
function conditionText(conditions: readonly string[], index: number): string {
  const text = conditions[index].trim();
  if (text === 'true' && index === conditions.length - 1) return 'else';
  return /^p (?:is|==) (\w+(?: \| \w+)*)$/.exec(text)?.[1] ?? text;
}
