// The slider through the cycles of a trace or a run.
import type { ReactNode } from 'react';

export interface CycleSliderProps {
  readonly label: string;
  readonly cycle: number;
  readonly end: number;
  onSeek(cycle: number): void;
}

export function CycleSlider({ label, cycle, end, onSeek }: CycleSliderProps): ReactNode {
  return (
    <input
      type="range"
      aria-label={label}
      min={0}
      max={end}
      value={cycle}
      onChange={(event) => onSeek(event.target.valueAsNumber)}
    />
  );
}
