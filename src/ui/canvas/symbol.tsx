// Paints the shapes and labels of src/drawing as SVG in the page.
import { memo, type ReactNode } from 'react';
import { centredBox, OUTWARD, pathThrough } from '../../drawing/geometry.ts';
import { FONTS, type Label } from '../../drawing/labels.ts';
import { spread } from '../../drawing/pen.ts';
import { PAINTS, type PartSymbol, roundedBox, type Shape } from '../../drawing/symbol.ts';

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

/** A symbol without its labels, shrunk to fit a line of a list. A box is told by its ports. */
export function Thumbnail({ symbol }: { symbol: PartSymbol }): ReactNode {
  const { width, height, shapes } = symbol;
  const scale = Math.min(0.75, 30 / width, 20 / height);
  const isBox = shapes.length === 1 && width > 20;
  return (
    <svg className="thumbnail" width={36} height={24} viewBox="-18 -12 36 24" aria-hidden>
      {isBox ? (
        <Shapes shapes={miniature(symbol)} />
      ) : (
        <g transform={`scale(${scale})`}>
          <Shapes shapes={shapes} />
        </g>
      )}
    </svg>
  );
}

function miniature({ ports }: PartSymbol): Shape[] {
  const leads = Object.entries(OUTWARD).flatMap(([side, { x, y }]) =>
    spread(Math.min(ports.filter((port) => port.side === side).length, 3), 4).map((offset) =>
      pathThrough([0, 4].map((out) => ({ x: x * (10 + out) + y * offset, y: y * (7.5 + out) + x * offset }))),
    ),
  );
  return [
    { paint: 'body', d: roundedBox(centredBox(20, 15), 2) },
    { paint: 'thin', d: leads.join('') },
  ];
}
