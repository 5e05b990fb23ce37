// Saves the run so far as a file.
import type { Recording } from '../../../formats/waveforms/recording.ts';
import { download, fileName } from '../../download.ts';
import { currentDiagram } from '../../state/document.ts';
import { ask } from './connection.ts';
import { branchOf } from './store.ts';

const EXTENSIONS: Readonly<Record<Recording, string>> = {
  vcd: '.vcd',
  csv: '.csv',
  testbench: '-bench.v',
  trace: '.trace',
};

export async function exportRun(kind: Recording): Promise<void> {
  const { title } = currentDiagram();
  const text = await ask('file', { kind, cycles: branchOf().horizon, title });
  if (text !== undefined) download(fileName(title, EXTENSIONS[kind]), text);
}
