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
}

export const usePlayback = create<PlaybackState>(() => ({}));

export function showFrame(owner: string, frame: Frame, cycle: number): void {
  usePlayback.setState({ owner, frame, cycle });
}

export function clearFrame(owner: string): void {
  if (usePlayback.getState().owner === owner) usePlayback.setState({}, true);
}

onModelChange(() => usePlayback.setState({}, true));
