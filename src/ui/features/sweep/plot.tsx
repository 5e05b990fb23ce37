// Plots estimates with their confidence intervals, one line for each series.
import type { ReactNode } from 'react';
import { indices } from '../../../primitives/primitive.ts';
import type { Estimate } from '../../../simulation/estimate.ts';

const [WIDTH, HEIGHT] = [360, 170];
const [LEFT, RIGHT, TOP, BOTTOM] = [44, WIDTH - 12, 22, HEIGHT - 32];
export const HUES = 6;

export interface Dot extends Estimate {
  readonly x: number;
  /** Some of its runs ended in a deadlock. */
  readonly jammed: boolean;
}

export interface Series {
  readonly title: string;
  readonly dots: readonly Dot[];
}

export function Plot({
  title,
  across,
  series,
}: {
  title: string;
  across: string;
  series: readonly Series[];
}): ReactNode {
  const dots = series.flatMap((line) => line.dots);
  const xs = ticksOver(Math.min(0, ...dots.map(({ x }) => x)), Math.max(0, ...dots.map(({ x }) => x)));
  const ys = ticksOver(0, Math.max(0, ...dots.map(({ mean, margin = 0 }) => mean + margin)));
  const [xOf, yOf] = [scaleOf(xs, LEFT, RIGHT), scaleOf(ys, BOTTOM, TOP)];
  return (
    <svg className="plot" role="img" aria-label={`${title} against ${across}`} width={WIDTH} height={HEIGHT}>
      <text className="title" y={11}>
        {title}
      </text>
      {ys.map((y) => (
        <g key={y} transform={`translate(0 ${yOf(y)})`}>
          <path className="grid" d={`M${LEFT} 0H${RIGHT}`} />
          <text x={LEFT - 6} y={3.5} textAnchor="end">
            {y}
          </text>
        </g>
      ))}
      {xs.map((x) => (
        <text key={x} x={xOf(x)} y={BOTTOM + 14} textAnchor="middle">
          {x}
        </text>
      ))}
      <text x={(LEFT + RIGHT) / 2} y={HEIGHT - 3} textAnchor="middle">
        {across}
      </text>
      {series.map((line, k) => (
        <g key={line.title} className="series" data-hue={k % HUES}>
          <polyline points={line.dots.map(({ x, mean }) => `${xOf(x)},${yOf(mean)}`).join(' ')} />
          {line.dots.map(({ x, mean, margin, jammed }) => (
            <g key={x} className={jammed ? 'jammed' : undefined}>
              <title>
                {`${line.title} ${across} ${x}: ${mean.toPrecision(4)}${margin === undefined ? '' : ` ± ${margin.toPrecision(2)}`}`.trim()}
              </title>
              {margin !== undefined && (
                <path
                  className="interval"
                  d={`M${xOf(x) - 4} ${yOf(mean + margin)}h8h-4V${yOf(Math.max(0, mean - margin))}h-4h8`}
                />
              )}
              <circle cx={xOf(x)} cy={yOf(mean)} r={jammed ? 3.5 : 2} />
            </g>
          ))}
        </g>
      ))}
    </svg>
  );
}

/** Round numbers that take in the range. */
function ticksOver(least: number, most: number): number[] {
  const rough = (most - least || 1) / 5;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough - 1e-12) ?? 10);
  const [first, last] = [Math.floor(least / step), Math.ceil(most / step - 1e-9)];
  return indices(Math.max(2, last - first + 1)).map((k) => Number(((first + k) * step).toPrecision(12)));
}

function scaleOf(ticks: readonly number[], from: number, to: number): (value: number) => number {
  return (value) => from + ((to - from) * (value - ticks[0])) / (ticks[ticks.length - 1] - ticks[0]);
}
