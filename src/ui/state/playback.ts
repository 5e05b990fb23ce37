// The cycle that is painted on the diagram. The canvas follows it outside React, once per screen frame.
import { create } from 'zustand';
import type { Jam } from '../../deadlock/lookout.ts';
import type { Frame } from '../../simulation/frame.ts';
import { onModelChange } from './document.ts';

export interface PlaybackState {
  /** Who shows it, such as `replay`. An owner that sees another's name here should pause. */
  readonly owner?: string;
  /** Indexed like the current outline. */
  readonly frame?: Frame;
  readonly cycle?: number;
  /** The frame lies in a deadlock, so dead wires show as dead. */
  readonly trapped?: boolean;
  /** The dead channels of that deadlock, where it need not be the verdict's. */
  readonly dead?: readonly number[];
  /** The owner animates the packets that transfer, so the canvas leaves them out. */
  readonly gliding?: boolean;
}

export const usePlayback = create<PlaybackState>(() => ({}));

export function showFrame(
  owner: string,
  frame: Frame,
  cycle: number,
  look?: Pick<PlaybackState, 'trapped' | 'dead' | 'gliding'>,
): void {
  usePlayback.setState({ owner, frame, cycle, ...look }, true);
}

/** How a cycle looks, in a run that may reach a deadlock. */
export function trapAt(cycle: number, jam?: Jam): Pick<PlaybackState, 'trapped' | 'dead'> {
  return jam && cycle >= jam.cycle ? { trapped: true, dead: jam.dead } : {};
}

/** A cycle outside any deadlock must not show a wire as dead. */
export function showsDead({ frame, trapped = false }: PlaybackState): boolean {
  return trapped || frame === undefined;
}

export function clearFrame(owner: string): void {
  if (usePlayback.getState().owner === owner) usePlayback.setState({}, true);
}

onModelChange(() => usePlayback.setState({}, true));
