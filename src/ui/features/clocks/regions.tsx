// Paints the clock domains behind the parts.
import { ViewportPortal } from '@xyflow/react';
import type { CSSProperties, ReactNode } from 'react';
import { FONTS } from '../../../drawing/labels.ts';
import { REGION_OPACITY } from '../../../drawing/regions.ts';
import { useDrawing } from '../../canvas/drawing.ts';

const BEHIND: CSSProperties = {
  position: 'absolute',
  overflow: 'visible',
  pointerEvents: 'none',
  zIndex: -1,
};

export function Regions(): ReactNode {
  const { regions } = useDrawing();
  return (
    regions.length > 0 && (
      <ViewportPortal>
        <svg width={1} height={1} style={BEHIND} role="img" aria-label="Clock domains">
          {regions.map(({ domain, hue, d, label }) => (
            <g key={domain.name} data-domain={domain.name}>
              <path d={d} fill={hue} fillOpacity={REGION_OPACITY} />
              <text x={label.x} y={label.y} fontSize={FONTS[label.role].size} fill="var(--text)">
                {label.text}
              </text>
            </g>
          ))}
        </svg>
      </ViewportPortal>
    )
  );
}
