// What the editor itself adds to the shell, in the same form as any other feature.
import { listenToClipboard } from './actions/clipboard.ts';
import { offerLibrary } from './actions/offers.ts';
import { ARRANGE_COMMANDS } from './commands/arranging.ts';
import { CHECK_COMMANDS } from './commands/checking.ts';
import { EDIT_COMMANDS } from './commands/editing.ts';
import { VIEW_COMMANDS } from './commands/viewing.ts';
import { toast } from './components/toast.tsx';
import { AddPart } from './dialogs/add.tsx';
import { CommandPalette } from './dialogs/commands.tsx';
import { Connect } from './dialogs/connect.tsx';
import { Find } from './dialogs/find.tsx';
import { Shortcuts } from './dialogs/shortcuts.tsx';
import { Tidy } from './dialogs/tidy.tsx';
import type { Feature } from './feature.ts';
import { ProblemCount, Problems } from './verdict/problems.tsx';
import { VerdictPanel } from './verdict/verdict-panel.tsx';

export const editor: Feature = {
  order: Number.NEGATIVE_INFINITY,
  commands: [...EDIT_COMMANDS, ...ARRANGE_COMMANDS, ...VIEW_COMMANDS, ...CHECK_COMMANDS],
  toolbar: ['undo', 'redo'],
  tabs: [
    { id: 'verdict', title: 'Evidence', Component: VerdictPanel },
    { id: 'problems', title: 'Problems', Component: Problems, Badge: ProblemCount },
  ],
  dialogs: {
    commands: CommandPalette,
    add: AddPart,
    connect: Connect,
    find: Find,
    tidy: Tidy,
    shortcuts: Shortcuts,
  },
  start(): void {
    listenToClipboard();
    offerLibrary().catch(() => toast('The library of subcircuits could not be loaded.', 'error'));
  },
};
