// A latency histogram with its percentiles.
import type { ReactNode } from 'react';
import type { Distribution } from '../../../simulation/histogram.ts';

const [WIDTH, HEIGHT, TOP, BASE] = [320, 112, 16, 96];
const MAX_BARS = 64;
/** Pixels that a percentile's label needs. */
const LABEL_WIDTH = 26;

export function HistogramChart({ distribution }: { distribution: Distribution }): ReactNode {
  const { bins, p50, p90, p99, max } = distribution;
  const cyclesABar = Math.ceil((max + 1) / MAX_BARS);
  const counts = new Map<number, number>();
  for (const [value, count] of bins) {
    const first = value - (value % cyclesABar);
    counts.set(first, (counts.get(first) ?? 0) + count);
  }
  const end = Math.max(8, Math.ceil((max + 1) / cyclesABar) * cyclesABar);
  const xOf = (value: number): number => (WIDTH * value) / end;
  const tallest = Math.max(...counts.values());
  const marks = Object.entries({ p50, p90, p99 }).filter(
    ([, value], k, all) => k === 0 || xOf(value - all[k - 1][1]) >= LABEL_WIDTH,
  );
  return (
    <svg className="histogram" role="img" aria-label="Latency histogram" width={WIDTH} height={HEIGHT}>
      {[...counts].map(([first, count]) => {
        const height = Math.max(1, ((BASE - TOP) * count) / tallest);
        return (
          <rect key={first} x={xOf(first)} y={BASE - height} width={xOf(cyclesABar) - 1} height={height}>
            <title>{`${cyclesABar > 1 ? `${first} to ${first + cyclesABar - 1}` : first} cycles: ${count} packets`}</title>
          </rect>
        );
      })}
      {marks.map(([name, value]) => (
        <g key={name} transform={`translate(${xOf(value + 0.5)})`}>
          <path className="percentile" d={`M0 ${TOP - 3}V${BASE}`} />
          <text y={10} textAnchor="middle">
            {name}
          </text>
        </g>
      ))}
      <path d={`M0 ${BASE + 0.5}H${WIDTH}`} />
      <text y={HEIGHT - 3}>0</text>
      <text x={WIDTH} y={HEIGHT - 3} textAnchor="end">
        {end - 1} cycles
      </text>
    </svg>
  );
}
