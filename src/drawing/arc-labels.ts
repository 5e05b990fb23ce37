// Chooses each arc of a state diagram, and the place of its label, so that they keep clear of the others.
import type { Arc } from './arcs.ts';
import { type Box, boundsOf, inflate, overlaps, type Point } from './geometry.ts';
import { type Label, labelBox, textWidth } from './labels.ts';

const LINE_HEIGHT = 14;
/** With more arcs than this, each takes its usual shape without a look at the others. */
const MOST_ARCS_TO_ARRANGE = 50;
const PASSES = 2;

export interface Wanted {
  /** Best first. */
  choices(): Iterable<Arc>;
  readonly lines: readonly string[];
}

export interface Placed {
  readonly arc: Arc;
  readonly labels: readonly Label[];
  /** The room that both take. */
  readonly boxes: readonly Box[];
}

/** In the first pass an arc sees only those before it. In the next it can make way for the rest. */
export function arranged(wanted: readonly Wanted[], fixed: readonly Box[]): Placed[] {
  if (wanted.length > MOST_ARCS_TO_ARRANGE) return wanted.map((one) => clearest(one, []));
  const placed: Placed[] = [];
  for (let pass = 0; pass < PASSES; pass++)
    for (const [index, one] of wanted.entries())
      placed[index] = clearest(
        one,
        fixed.concat(...placed.map(({ boxes }, other) => (other === index ? [] : boxes))),
      );
  return placed;
}

/** The first of the arcs that, with its label, runs into the least. */
function clearest({ choices, lines }: Wanted, taken: readonly Box[]): Placed {
  let best: (Omit<Placed, 'boxes'> & { cost: number }) | undefined;
  const hits = (box: Box, among: readonly Box[]): number =>
    among.reduce((sum, other) => sum + (overlaps(box, other) ? Math.min(other.width, 20) : 0), 0);
  // Many choices differ only in the place of the label.
  const curveCosts = new Map<string, number>();
  const curveCost = ({ samples }: Arc): number => {
    const reach = inflate(boundsOf(samples), 1);
    const near = taken.filter((box) => overlaps(box, reach));
    return samples.slice(2, -2).reduce((sum, point) => sum + hits(dotAt(point, 2), near), 0);
  };
  for (const arc of choices()) {
    if (best && arc.penalty >= best.cost) break;
    const curve = curveCosts.get(arc.d) ?? curveCost(arc);
    curveCosts.set(arc.d, curve);
    if (best && arc.penalty + curve >= best.cost) continue;
    const labels = labelsBeside(arc, lines);
    const cost = arc.penalty + curve + 3 * hits(boundsOf(labels.map(labelBox)), taken);
    if (!best || cost < best.cost) best = { arc, labels, cost };
  }
  const { arc, labels } = best as NonNullable<typeof best>;
  const dots = arc.samples.map((point) => dotAt(point, 4));
  return { arc, labels, boxes: [...labels.map(labelBox), ...dots] };
}

function dotAt({ x, y }: Point, size: number): Box {
  return { x: x - size / 2, y: y - size / 2, width: size, height: size };
}

function labelsBeside({ spot, outward }: Arc, lines: readonly string[]): Label[] {
  // Centred on a slope, a long label would run into its own arc.
  const sideways = lines.some((text) => Math.abs(outward.x) * Math.max(textWidth(text, 'wire'), 30) > 9);
  const anchor = sideways ? (outward.x > 0 ? 'start' : 'end') : 'middle';
  const half = (lines.length * LINE_HEIGHT) / 2;
  const lift = sideways ? outward.y * (half + 2) : Math.sign(outward.y) * (half + 3);
  const [x, top] = [spot.x + outward.x * 6, spot.y + lift - half];
  return lines.map((text, line) => ({ text, role: 'wire', anchor, x, y: top + (line + 0.5) * LINE_HEIGHT }));
}
