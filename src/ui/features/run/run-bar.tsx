// The bar under the canvas: the slider through the run, its speed, and word of a deadlock.
import './run.css';
import type { ReactNode } from 'react';
import { CommandButton } from '../../components/button.tsx';
import { CycleSlider } from '../../components/cycle-slider.tsx';
import { useElaboration } from '../../state/elaboration.ts';
import { reveal } from '../../state/view.ts';
import { seek } from './control.ts';
import { branchOf, useRun } from './store.ts';

const SPEEDS = [1, 2, 5, 25, 100, 1000, Number.POSITIVE_INFINITY];
const NAMES_SHOWN = 3;

export default function RunBar(): ReactNode {
  const cycle = useRun((run) => run.cycle);
  const shown = useRun((run) => run.moment?.cycle ?? 0);
  const horizon = useRun((run) => branchOf(run).horizon);
  const speed = useRun((run) => run.speed);
  return (
    <section className="replay-bar run-bar" aria-label="Run">
      <CycleSlider label="Cycle of the run" cycle={cycle} end={horizon} onSeek={seek} />
      <Deadlock />
      <span className="numeric">
        Cycle {shown.toLocaleString('en')} of {horizon.toLocaleString('en')}
      </span>
      <select
        aria-label="Speed"
        value={speed}
        onChange={(event) => useRun.setState({ speed: Number(event.target.value) })}
      >
        {SPEEDS.map((option) => (
          <option key={option} value={option}>
            {Number.isFinite(option) ? `${option} a second` : 'Full speed'}
          </option>
        ))}
      </select>
      <CommandButton command="branch" />
    </section>
  );
}

function Deadlock(): ReactNode {
  const jam = useRun((run) => run.moment?.jam);
  const outline = useElaboration((state) => state.outline);
  if (!jam || !outline) return null;
  const stuck = jam.stuck.map((channel) => outline.channels[channel]);
  const more = stuck.length > NAMES_SHOWN ? ` and ${stuck.length - NAMES_SHOWN} more` : '';
  const names = stuck.slice(0, NAMES_SHOWN).map(({ name }) => name);
  const text = `Deadlock from cycle ${jam.cycle.toLocaleString('en')}: stuck on ${names.join(', ')}${more}`;
  const goThere = (): void => {
    void seek(jam.cycle);
    reveal(stuck[0].wires);
  };
  return (
    <p role="alert" className="run-deadlock">
      <button type="button" className="error" title={text} onClick={goThere}>
        {text}
      </button>
    </p>
  );
}
