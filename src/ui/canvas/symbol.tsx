// Paints the shapes and labels of src/drawing as SVG in the page.
import { memo, type ReactNode } from 'react';
import { FONTS, type Label } from '../../drawing/labels.ts';
import { PAINTS, type PartSymbol } from '../../drawing/symbol.ts';

const FILLS = { none: 'none', paper: 'var(--canvas)', ink: 'currentColor' } as const;

export const Shapes = memo(function Shapes({ shapes }: Pick<PartSymbol, 'shapes'>): ReactNode {
  return [...shapes.entries()].map(([position, { d, paint }]) => (
    <path
      key={position}
      d={d}
      fill={FILLS[PAINTS[paint].fill]}
      stroke="currentColor"
      strokeWidth={PAINTS[paint].width}
    />
  ));
});

export const Labels = memo(function Labels({ labels }: { labels: readonly Label[] }): ReactNode {
  return [...labels.entries()].map(([position, { text, role, x, y, anchor, turned }]) => (
    <text
      key={position}
      x={x}
      y={y}
      dy="0.35em"
      transform={turned ? `rotate(-90 ${x} ${y})` : undefined}
      textAnchor={anchor}
      fontSize={FONTS[role].size}
      fontWeight={FONTS[role].weight}
      fill={FONTS[role].muted ? 'var(--muted)' : 'var(--text)'}
    >
      {text}
    </text>
  ));
});

/** A symbol without its labels, shrunk to fit a line of a list. */
export function Thumbnail({ symbol: { width, height, shapes } }: { symbol: PartSymbol }): ReactNode {
  const scale = Math.min(0.75, 32 / width, 22 / height);
  return (
    <svg className="thumbnail" width={36} height={24} viewBox="-18 -12 36 24" aria-hidden>
      <g transform={`scale(${scale})`}>
        <Shapes shapes={shapes} />
      </g>
    </svg>
  );
}
