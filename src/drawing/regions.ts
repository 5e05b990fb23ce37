// The coloured regions that show a sheet's clock domains. They follow the parts, so moving one never changes its clock.
import type { Domain } from '../document/diagram.ts';
import { type Box, boundsOf, GRID, inflate, overlaps, segmentsOf } from './geometry.ts';
import { type Label, labelBox } from './labels.ts';
import type { DrawnPart } from './sheet.ts';
import { roundedBox } from './symbol.ts';
import type { DrawnWire } from './wires.ts';

export interface Region {
  readonly domain: Domain;
  readonly hue: string;
  /** To be filled. Its pieces may overlap. */
  readonly d: string;
  readonly label: Label;
  readonly bounds: Box;
}

/** Each reads on light and dark, and none is the red or amber of a verdict. */
const HUES = ['#3b82f6', '#14b8a6', '#a855f7', '#84a30d', '#ec4899', '#64748b'];
export const REGION_OPACITY = 0.13;

function hueOf(position: number): string {
  return HUES[position % HUES.length];
}

export function drawRegions(
  domains: readonly Domain[],
  parts: ReadonlyMap<string, DrawnPart>,
  wires: ReadonlyMap<string, DrawnWire>,
): Region[] {
  return domains.flatMap((domain, position) => {
    const belongs = (id: string): boolean => {
      const part = parts.get(id)?.part;
      return part?.domain === domain.name && part.kind !== 'sync';
    };
    const members = [...parts.values()]
      .filter(({ part }) => belongs(part.id))
      .map(({ extent }) => inflate(extent, GRID));
    if (members.length === 0) return [];
    const inner = [...wires.values()].filter(({ wire }) => belongs(wire.from.part) && belongs(wire.to.part));
    const tracks = inner.flatMap(({ points }) =>
      segmentsOf(points).map((ends) => inflate(boundsOf(ends), GRID)),
    );
    const hull = boundsOf([...members, ...tracks]);
    // A plain rectangle would seem to take in any stranger that lies within it.
    const hasStranger = [...parts.values()].some(
      ({ part, box }) => !belongs(part.id) && part.kind !== 'sync' && overlaps(box, hull),
    );
    const pieces = hasStranger ? [...members, ...tracks] : [hull];
    const top = (hasStranger ? members : pieces).reduce((a, b) => (b.y < a.y ? b : a));
    const text = `${domain.name} · period ${domain.period}${domain.phase > 0 ? `, phase ${domain.phase}` : ''}`;
    const label: Label = { text, role: 'wire', anchor: 'start', x: top.x + 4, y: top.y - 6 };
    const d = pieces.map((piece) => roundedBox(piece, 8)).join('');
    return [{ domain, hue: hueOf(position), d, label, bounds: boundsOf([hull, labelBox(label)]) }];
  });
}
