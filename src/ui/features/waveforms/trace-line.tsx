// Draws one signal over a window of cycles.
import type { ReactNode } from 'react';
import type { WaveSamples } from '../../../../workers/timeline.ts';
import { abridge } from '../../../drawing/labels.ts';
import { PACKET_INK } from '../../../drawing/packets.ts';

export const ROW_HEIGHT = 18;
const [TOP, BOTTOM] = [3, ROW_HEIGHT - 3];
const CHARACTER_WIDTH = 6;

export interface Look {
  readonly title: string;
  readonly fill?: string;
}

export interface TraceLineProps {
  readonly wave: WaveSamples;
  /** Pixels a cycle. */
  readonly scale: number;
  lookOf(value: number): Look;
  /** For `irdy`: the `trdy` of its channel, which tells a transfer from a wait. */
  readonly ready?: readonly number[];
}

interface Stretch {
  readonly value: number;
  readonly x: number;
  readonly width: number;
}

export function TraceLine({
  wave: { field, samples, max },
  scale,
  lookOf,
  ready,
}: TraceLineProps): ReactNode {
  const stretches = stretchesOf(samples, scale);
  if (field === 'data' || field === 'state')
    return stretches.map(
      (stretch) => stretch.value >= 0 && <Bus key={stretch.x} {...stretch} {...lookOf(stretch.value)} />,
    );
  const heightOf = (value: number): number => BOTTOM - ((BOTTOM - TOP) * value) / max;
  const line = stretches
    .map(({ value, x, width }, k) => `${k === 0 ? `M${x} ` : 'V'}${heightOf(value)}h${width}`)
    .join('');
  const handshakes = ready
    ? stretchesOf(
        samples.map((offered, cycle) => offered * (2 - ready[cycle])),
        scale,
      )
    : [];
  return (
    <>
      {handshakes.map(
        ({ value, x, width }) =>
          value > 0 && (
            <rect
              key={x}
              className={value === 1 ? 'transferring' : 'blocked'}
              x={x}
              y={TOP}
              width={width}
              height={BOTTOM - TOP}
            />
          ),
      )}
      {field === 'occupancy' && line && <path className="level" d={`${line}V${BOTTOM}H0Z`} />}
      <path className="line" d={line} />
    </>
  );
}

function Bus({ x, width, title, fill }: Stretch & Look): ReactNode {
  const room = Math.floor((width - 2) / CHARACTER_WIDTH);
  return (
    <g className="bus">
      <title>{title}</title>
      <rect x={x + 0.5} y={TOP - 1} width={width - 1} height={BOTTOM - TOP + 2} rx={2} style={{ fill }} />
      {room > 0 && (
        <text x={x + width / 2} y={ROW_HEIGHT / 2} style={{ fill: fill && PACKET_INK }}>
          {room > 3 ? abridge(title, room) : [...title].slice(0, room).join('')}
        </text>
      )}
    </g>
  );
}

function stretchesOf(samples: readonly number[], scale: number): Stretch[] {
  const starts = [...samples.keys()].filter((cycle) => samples[cycle] !== samples[cycle - 1]);
  return starts.map((cycle, k) => ({
    value: samples[cycle],
    x: cycle * scale,
    width: ((starts[k + 1] ?? samples.length) - cycle) * scale,
  }));
}
