// The slider that moves through a trace.
import { Pause, Play, StepBack, StepForward, X } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { IconButton } from '../components/button.tsx';
import { CycleSlider } from '../components/cycle-slider.tsx';
import { closeReplay, type Replay, seek, setPlaying, useReplay } from '../state/replay.ts';

/** A short trace plays slowly enough to follow, and a long one still ends in about this time. */
const MILLISECONDS = { slowestCycle: 500, fastestCycle: 30, wholeTrace: 15_000 };

export function ReplayBar(): ReactNode {
  const replay = useReplay((state) => state.replay);
  useEffect(() => {
    if (!replay?.playing) return;
    const even = MILLISECONDS.wholeTrace / replay.trace.cycles.length;
    const timer = setTimeout(
      () => advance(replay),
      Math.max(MILLISECONDS.fastestCycle, Math.min(MILLISECONDS.slowestCycle, even)),
    );
    return () => clearTimeout(timer);
  }, [replay]);
  if (!replay) return null;

  const { title, trace, cycle, playing } = replay;
  const end = trace.cycles.length;
  const goTo = (wanted: number): void => {
    setPlaying(false);
    seek(wanted);
  };
  const toggle = (): void => {
    if (!playing && cycle === end) seek(0);
    setPlaying(!playing);
  };
  return (
    <section className="replay-bar" aria-label="Replay">
      <strong>{title}</strong>
      <IconButton
        label={playing ? 'Pause the replay' : 'Play the replay'}
        icon={playing ? Pause : Play}
        onClick={toggle}
      />
      <IconButton
        label="Previous cycle"
        icon={StepBack}
        disabled={cycle === 0}
        onClick={() => goTo(cycle - 1)}
      />
      <IconButton
        label="Next cycle"
        icon={StepForward}
        disabled={cycle === end}
        onClick={() => goTo(cycle + 1)}
      />
      <CycleSlider label="Cycle of the trace" cycle={cycle} end={end} onSeek={goTo} />
      <span className="numeric">
        Cycle {cycle} of {end}
        {trace.loopStart !== undefined && <span className="muted">, repeating from {trace.loopStart}</span>}
      </span>
      <IconButton label="Close the replay" icon={X} onClick={closeReplay} />
    </section>
  );
}

function advance({ trace, cycle }: Replay): void {
  const next = cycle + 1;
  const atEnd = next >= trace.cycles.length;
  seek(atEnd ? (trace.loopStart ?? next) : next);
  if (atEnd && trace.loopStart === undefined) setPlaying(false);
}
