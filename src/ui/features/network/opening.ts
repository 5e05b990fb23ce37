// Opens a network from outside.
import type { SourceFile } from '../../../formats/format.ts';
import { openNetworkLink, readNetwork } from '../../../formats/network/file.ts';
import { openNetwork, useLab } from './state.ts';

export function openLink(link: string): void {
  openNetwork(openNetworkLink(link));
}

/** A file that is opened during a task is an answer to it. */
export function openFile(file: SourceFile): void {
  openNetwork(readNetwork(file), useLab.getState().assigned);
}
