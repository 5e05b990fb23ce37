// Plays a run flit by flit: the one into the deadlock if there is one, and random traffic otherwise.
import { Pause, Play, RotateCcw, Shuffle } from 'lucide-react';
import { type ReactNode, useEffect, useMemo } from 'react';
import { type FlitDot, flitsAfter, type Scene } from '../../../drawing/network/flits.ts';
import { planOf } from '../../../drawing/network/plan.ts';
import { topologyOf } from '../../../routing/topology.ts';
import { IconButton } from '../../components/button.tsx';
import { CycleSlider } from '../../components/cycle-slider.tsx';
import { createStore } from '../../state/store.ts';
import { latestOf, outputOf, useTask } from '../../state/task.ts';
import { colourOf } from './canvas.tsx';
import { running, runTraffic } from './random-traffic.ts';
import { checking, useLab } from './state.ts';

const MILLISECONDS_A_CYCLE = 450;

const usePlayer = createStore({ cycle: 0, playing: false });

export interface Show {
  readonly scene: Scene;
  readonly jammed: boolean;
}

/** Absent while the flits are not shown, or there is no run yet. */
export function useShow(): Show | undefined {
  const { network, view } = useLab();
  const report = checking.store(latestOf);
  const traffic = useTask(running);
  const wanted = view.picture === 'flits' && report !== undefined;
  const needsTraffic = wanted && report.verdict !== 'deadlock' && traffic.status === 'idle';
  useEffect(() => {
    if (needsTraffic) runTraffic();
  }, [needsTraffic]);
  const played = report?.verdict === 'deadlock' ? report : outputOf(traffic);
  return useMemo(() => {
    if (!wanted || !played) return undefined;
    const worms = 'worms' in played ? played.worms : undefined;
    const scene = { plan: planOf(topologyOf(network)), capacity: network.capacity, run: played.run, worms };
    return { scene, jammed: 'worms' in played || played.jammed };
  }, [wanted, played, network]);
}

export function currentFlits({ scene }: Show): FlitDot[] {
  return flitsAfter(scene, usePlayer.getState().cycle);
}

export function Flits({ show }: { show: Show }): ReactNode {
  const cycle = usePlayer((state) => state.cycle);
  return flitsAfter(show.scene, cycle).map(({ key, x, y, radius, fill }) => (
    <circle
      key={key}
      className="flit"
      r={radius}
      fill={colourOf(fill)}
      style={{ translate: `${x}px ${y}px` }}
    />
  ));
}

export function Player({ show: { scene, jammed } }: { show: Show }): ReactNode {
  const { cycle, playing } = usePlayer();
  const { cycles } = scene.run;
  const over = cycle >= cycles.length;
  useEffect(() => {
    const still = matchMedia('(prefers-reduced-motion: reduce)').matches;
    usePlayer.setState({ cycle: 0, playing: !still && cycles.length > 0 });
  }, [cycles]);
  useEffect(() => {
    if (!playing || over) return;
    const timer = setTimeout(() => usePlayer.setState({ cycle: cycle + 1 }), MILLISECONDS_A_CYCLE);
    return () => clearTimeout(timer);
  }, [playing, over, cycle]);

  const [label, icon] = over ? ['Play again', RotateCcw] : playing ? ['Pause', Pause] : ['Play', Play];
  const toggle = (): void => usePlayer.setState(over ? { cycle: 0, playing: true } : { playing: !playing });
  return (
    <div className="replay-bar">
      <IconButton label={label} icon={icon} onClick={toggle} />
      {!scene.worms && <IconButton label="Other traffic" icon={Shuffle} onClick={runTraffic} />}
      <CycleSlider
        label="Cycle"
        cycle={cycle}
        end={cycles.length}
        onSeek={(to) => usePlayer.setState({ cycle: to, playing: false })}
      />
      <span className={`lab-cycle ${over && jammed ? 'error' : ''}`}>
        Cycle {cycle} of {cycles.length}
        {over && jammed && ': nothing can move'}
      </span>
    </div>
  );
}
