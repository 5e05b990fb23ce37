// Runs the diagram cycle by cycle: play, time travel, manual play, and following a packet.
import { GitBranch, Hand, Pause, Play, RotateCcw, StepBack, StepForward } from 'lucide-react';
import { type ComponentType, lazy, type ReactNode } from 'react';
import { steeringAt } from '../../../simulation/steering.ts';
import type { Command } from '../../commands/command.ts';
import { CommandButton } from '../../components/button.tsx';
import type { Feature } from '../../feature.ts';
import { usePlayback } from '../../state/playback.ts';
import { useReplay } from '../../state/replay.ts';
import { branchOf, OWNER, useRun } from './store.ts';

const control = (): Promise<typeof import('./control.ts')> => import('./control.ts');
const branching = (): Promise<typeof import('./branching.ts')> => import('./branching.ts');
const isStarted = (): boolean => useRun.getState().moment !== undefined;
const isPlaying = (): boolean => useRun.getState().playing;

const EXPORTS = [
  ['vcd', 'Waveforms as VCD'],
  ['csv', 'Waveforms as CSV'],
  ['trace', 'Trace'],
  ['testbench', 'Verilog test bench'],
] as const;

const commands: Command[] = [
  {
    id: 'run',
    title: 'Run',
    icon: Play,
    keys: ['Space'],
    enabled: () => !isPlaying(),
    run: async () => (await control()).play(),
  },
  {
    id: 'pause',
    title: 'Pause',
    icon: Pause,
    keys: ['Space'],
    enabled: isPlaying,
    run: async () => (await control()).pause(),
  },
  { id: 'step', title: 'Step', icon: StepForward, keys: ['.'], run: async () => (await control()).step(1) },
  {
    id: 'step-back',
    title: 'Step back',
    icon: StepBack,
    keys: [','],
    enabled: () => useRun.getState().cycle > 0,
    run: async () => (await control()).step(-1),
  },
  {
    id: 'reset-run',
    title: 'Reset',
    icon: RotateCcw,
    enabled: () => isStarted() || isPlaying(),
    run: async () => (await control()).reset(),
  },
  {
    id: 'manual-play',
    title: 'Manual play',
    icon: Hand,
    group: 1,
    checked: () => steeringAt(branchOf().steering, useRun.getState().cycle).standing !== undefined,
    run: async () => (await branching()).toggleManual(),
  },
  {
    id: 'branch',
    title: 'Branch from this cycle',
    icon: GitBranch,
    group: 1,
    enabled: isStarted,
    run: async () => (await branching()).branchHere(),
  },
  {
    id: 'adopt-replay',
    title: 'Simulate the replayed trace',
    group: 2,
    enabled: () => useReplay.getState().replay !== undefined,
    run: async () => (await branching()).adoptReplay(),
  },
  { id: 'open-trace', title: 'Open a trace…', group: 2, run: async () => (await branching()).openTrace() },
  ...EXPORTS.map(([kind, title]) => ({
    id: `export-${kind}`,
    title,
    submenu: 'Export the run',
    group: 2,
    enabled: () => branchOf().horizon > 0,
    run: async () => (await import('./exporting.ts')).exportRun(kind),
  })),
];

function PlayButton(): ReactNode {
  return <CommandButton command={useRun((run) => run.playing) ? 'pause' : 'run'} />;
}

/** Its code is fetched, and it is shown, only while the run is on the canvas. */
function whileShown(load: () => Promise<{ default: ComponentType }>): ComponentType {
  const Component = lazy(load);
  return () => usePlayback(({ owner }) => owner === OWNER) && <Component />;
}

const run: Feature = {
  order: 1,
  commands: commands.map((command) => ({ ...command, menu: 'Simulate' })),
  toolbar: ['reset-run', 'step-back', PlayButton, 'step', 'manual-play'],
  bars: [whileShown(() => import('./run-bar.tsx'))],
  overlays: [whileShown(() => import('./packet-layer.tsx')), whileShown(() => import('./levers.tsx'))],
  tabs: [{ id: 'run', title: 'Simulation', Component: lazy(() => import('./run-tab.tsx')) }],
  inspector: [
    {
      title: 'Packets',
      applies: (subject) => subject.kind === 'part' && ['queue', 'source'].includes(subject.part.kind),
      Component: lazy(() => import('./packet-list.tsx')),
    },
  ],
};

export default run;
