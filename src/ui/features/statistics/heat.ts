// The heat map: how often each wire was blocked or busy, how full each queue was, and the bottleneck.
import type { Report } from '../../../../workers/timeline.ts';
import type { Outline } from '../../../netlist/outline.ts';
import type { Highlight } from '../../state/highlights.ts';

export const HEATS = ['blocking', 'throughput', 'occupancy', 'none'] as const;

export type Heat = (typeof HEATS)[number];

/** Fainter marks would only be clutter. */
const LEAST_LEVEL = 0.01;

export function percent(share: number): string {
  return `${Math.round(100 * share)}%`;
}

export function heatMap(heat: Heat, outline: Outline, report: Report): Highlight[] {
  const marks = levelsOf(heat, outline, report)
    .filter(({ level }) => level >= LEAST_LEVEL)
    .map((mark): Highlight => ({ ...mark, kind: 'heat', label: percent(mark.level) }));
  if (heat !== 'blocking' || !report.bottleneck) return marks;
  return [
    ...marks,
    { place: outline.parts[report.bottleneck.part].place, kind: 'heat', level: 1, label: 'bottleneck' },
  ];
}

function levelsOf(
  heat: Heat,
  { channels, parts }: Outline,
  report: Report,
): (Pick<Highlight, 'place'> & { level: number })[] {
  if (heat === 'none') return [];
  if (heat === 'occupancy')
    return [...report.occupancy].map(([part, { mean }]) => ({
      place: parts[part].place,
      level: mean / (parts[part].size ?? 1),
    }));
  return [...report.traffic].flatMap((channel) => {
    const { blocked, transfers } = report.channels[channel];
    const level = (heat === 'blocking' ? blocked : transfers) / report.cycles;
    return channels[channel].wires.map((place) => ({ place, level }));
  });
}
