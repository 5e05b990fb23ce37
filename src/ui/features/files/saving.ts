// Saves the open diagram as a file.
import type { Diagram } from '../../../document/diagram.ts';
import { writeNative } from '../../../formats/native/write.ts';
import { download, fileName } from '../../download.ts';

/** It is part of the first screen, so that it works when nothing more can be loaded. */
export function saveAsFile(diagram: Diagram): void {
  download(fileName(diagram.title, '.xmas.json'), writeNative(diagram));
}
