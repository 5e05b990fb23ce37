// The File menu: new, open, examples, save and export. A file that is dropped on the page opens too.
import { FilePlus, FolderOpen, Save } from 'lucide-react';
import { lazy } from 'react';
import { emptyDiagram } from '../../../document/diagram.ts';
import { WRITABLE } from '../../../formats/catalogue.ts';
import native from '../../../formats/native/format.ts';
import svg from '../../../formats/svg/format.ts';
import { messageOf } from '../../../language/errors.ts';
import type { Command } from '../../commands/command.ts';
import { toast } from '../../components/toast.tsx';
import type { Feature } from '../../feature.ts';
import { currentDiagram, openDiagram } from '../../state/document.ts';
import { showDialog } from '../../state/layout.ts';
import { EMBEDDED } from '../embed/embedded.ts';
import { onDrop, pickFiles } from './choosing.ts';
import { openBundle } from './opening.ts';
import { saveAsFile } from './saving.ts';
import { ImportNotes, OpeningProgress } from './status.tsx';

const Export = lazy(async () => ({ default: (await import('./export.tsx')).Export }));
// Pictures have a dialog of their own, which knows the highlights.
const EXPORTS = WRITABLE.filter((format) => format !== native && format !== svg).map((format) => ({
  id: `export${format.extensions[0]}`,
  format,
}));

const COMMANDS: readonly Command[] = [
  { id: 'new', title: 'New', icon: FilePlus, menu: 'File', run: () => openDiagram(emptyDiagram(), 'new') },
  {
    id: 'open',
    title: 'Open…',
    icon: FolderOpen,
    menu: 'File',
    keys: ['Mod+O'],
    global: true,
    run: () => pickFiles('files').then(openBundle),
  },
  {
    id: 'open-folder',
    title: 'Open a folder…',
    menu: 'File',
    run: () => pickFiles('folder').then(openBundle),
  },
  { id: 'examples', title: 'Examples…', menu: 'File', group: 1, run: () => showDialog('examples') },
  {
    id: 'save',
    title: 'Save as a file',
    icon: Save,
    menu: 'File',
    group: 2,
    keys: ['Mod+S'],
    global: true,
    run: () => saveAsFile(currentDiagram()),
  },
  ...EXPORTS.map(
    ({ id, format }): Command => ({
      id,
      title: `Export as ${format.title}…`,
      menu: 'File',
      submenu: 'Export',
      group: 2,
      run: () => showDialog(id),
    }),
  ),
];

const files: Feature = {
  order: -30,
  commands: COMMANDS,
  overlays: [OpeningProgress, ImportNotes],
  dialogs: {
    examples: lazy(() => import('./examples.tsx')),
    'choose-file': lazy(() => import('./choose-file.tsx')),
    ...Object.fromEntries(EXPORTS.map(({ id, format }) => [id, () => <Export format={format} />])),
  },
  start(): void {
    if (!EMBEDDED)
      onDrop((bundle) => bundle.then(openBundle).catch((error) => toast(messageOf(error), 'error')));
  },
};

export default files;
