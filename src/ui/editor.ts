// What the editor itself adds to the shell, in the same form as any other feature.
import { CHECK_COMMANDS } from './commands/checking.ts';
import { EDIT_COMMANDS } from './commands/editing.ts';
import { VIEW_COMMANDS } from './commands/viewing.ts';
import type { Feature } from './feature.ts';
import { CommandPalette } from './shell/command-palette.tsx';
import { ProblemCount, Problems } from './verdict/problems.tsx';
import { VerdictPanel } from './verdict/verdict-panel.tsx';

export const editor: Feature = {
  order: Number.NEGATIVE_INFINITY,
  commands: [...EDIT_COMMANDS, ...VIEW_COMMANDS, ...CHECK_COMMANDS],
  toolbar: ['undo', 'redo'],
  tabs: [
    { id: 'verdict', title: 'Evidence', Component: VerdictPanel },
    { id: 'problems', title: 'Problems', Component: Problems, Badge: ProblemCount },
  ],
  dialogs: { commands: CommandPalette },
};
