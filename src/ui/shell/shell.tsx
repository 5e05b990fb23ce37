// Lays out the page, and gives each feature's parts their place in it.
import './shell.css';
import { X } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { Canvas } from '../canvas/canvas.tsx';
import { dispatchShortcut } from '../commands/shortcuts.ts';
import { Boundary } from '../components/boundary.tsx';
import { IconButton } from '../components/button.tsx';
import { Toasts } from '../components/toast.tsx';
import { Inspector } from '../inspector/inspector.tsx';
import { contributions, features } from '../registry.ts';
import { useDocument } from '../state/document.ts';
import { showSidePanel, useLayout } from '../state/layout.ts';
import { BottomPanel } from './bottom-panel.tsx';
import { Header } from './header.tsx';
import { Palette } from './palette.tsx';
import { ReplayBar } from './replay-bar.tsx';

export function Shell(): ReactNode {
  const viewId = useLayout((layout) => layout.view);
  const view = contributions((feature) => feature.views).find(({ id }) => id === viewId);
  const title = useDocument(({ diagram }) => diagram.title);
  useEffect(() => {
    document.title = `${title} – Garland`;
  }, [title]);
  return (
    <div className="shell">
      {!view?.bare && <Header view={view} />}
      {view ? (
        <main className="view">
          <Boundary key={view.id}>
            <view.Component />
          </Boundary>
        </main>
      ) : (
        <Editor />
      )}
      <OpenDialog />
      <Toasts />
    </div>
  );
}

function Editor(): ReactNode {
  useEffect(() => {
    addEventListener('keydown', dispatchShortcut);
    return () => removeEventListener('keydown', dispatchShortcut);
  }, []);
  return (
    <div className="editor">
      <SidePanel />
      <Palette />
      <main className="stage">
        <Boundary>
          <Canvas />
        </Boundary>
        <ReplayBar />
        {[...contributions((feature) => feature.bars).entries()].map(([position, Bar]) => (
          <Boundary key={position}>
            <Bar />
          </Boundary>
        ))}
        <BottomPanel />
      </main>
      <Inspector />
    </div>
  );
}

function SidePanel(): ReactNode {
  const openId = useLayout((layout) => layout.sidePanel);
  const panel = contributions((feature) => feature.sidePanels).find(({ id }) => id === openId);
  if (!panel) return null;
  return (
    <aside className="side-panel" aria-label={panel.title}>
      <div className="pane-head">
        <h2>{panel.title}</h2>
        <IconButton label={`Close ${panel.title}`} icon={X} onClick={() => showSidePanel(undefined)} />
      </div>
      <div className="side-panel-body">
        <Boundary key={panel.id}>
          <panel.Component />
        </Boundary>
      </div>
    </aside>
  );
}

function OpenDialog(): ReactNode {
  const id = useLayout((layout) => layout.dialog);
  const Content = id && features().find(({ dialogs }) => dialogs?.[id])?.dialogs?.[id];
  return (
    Content && (
      <Boundary key={id}>
        <Content />
      </Boundary>
    )
  );
}
