// The cycle that is painted on the diagram. The canvas follows it outside React, once per screen frame.
import { create } from 'zustand';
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
  /** The owner animates the packets that transfer, so the canvas leaves them out. */
  readonly gliding?: boolean;
}

export const usePlayback = create<PlaybackState>(() => ({}));

export function showFrame(
  owner: string,
  frame: Frame,
  cycle: number,
  look?: Pick<PlaybackState, 'trapped' | 'gliding'>,
): void {
  usePlayback.setState({ owner, frame, cycle, ...look }, true);
}

export function clearFrame(owner: string): void {
  if (usePlayback.getState().owner === owner) usePlayback.setState({}, true);
}

onModelChange(() => usePlayback.setState({}, true));
