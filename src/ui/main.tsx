// Starts the page: registers the features, opens the welcome diagram, and renders the shell.
import '@fontsource-variable/inter/wght.css';
import './theme.css';
import './components/components.css';
import type { ReactNode } from 'react';
import { createRoot } from 'react-dom/client';
import { messageOf } from '../language/errors.ts';
import { Stopped } from '../solver/job.ts';
import { Boundary } from './components/boundary.tsx';
import { Button } from './components/button.tsx';
import { toast } from './components/toast.tsx';
import { editor } from './editor.ts';
import type { Feature } from './feature.ts';
import { saveAsFile } from './features/files/saving.ts';
import { features, register } from './registry.ts';
import { Shell } from './shell/shell.tsx';
import { currentDiagram, openDiagram } from './state/document.ts';
import { followTheme } from './theme.ts';
import { welcomeDiagram } from './welcome.ts';

const FOUND = import.meta.glob<Feature>('./features/*/feature.{ts,tsx}', { eager: true, import: 'default' });
/** Long enough to open a link or restore a diagram, so that the welcome diagram does not flash first. */
const MILLISECONDS_FOR_START = 1000;

async function startFeatures(): Promise<void> {
  for (const feature of features()) {
    try {
      await feature.start?.();
    } catch (error) {
      toast(messageOf(error), 'error');
    }
  }
}

function Page(): ReactNode {
  return (
    <Boundary rescue={<Button onClick={() => saveAsFile(currentDiagram())}>Save as a file</Button>}>
      <Shell />
    </Boundary>
  );
}

// What no feature has caught is still shown. An event without an error is the browser's own notice.
addEventListener('error', ({ error }) => error && toast(messageOf(error), 'error'));
addEventListener('unhandledrejection', ({ reason }) => {
  if (!(reason instanceof Stopped)) toast(messageOf(reason), 'error');
});
register([editor, ...Object.values(FOUND)]);
followTheme();
openDiagram(welcomeDiagram(), 'welcome');
void Promise.race([
  startFeatures(),
  new Promise((resolve) => setTimeout(resolve, MILLISECONDS_FOR_START)),
]).then(() => createRoot(document.getElementById('root') as HTMLElement).render(<Page />));
