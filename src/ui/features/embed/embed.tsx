// A link's diagram with its verdict and its trace, and a way into the editor. The badge shows the evidence.
import { ExternalLink } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Canvas } from '../../canvas/canvas.tsx';
import { TaskView } from '../../components/task-view.tsx';
import { ReplayBar } from '../../shell/replay-bar.tsx';
import { useDocument } from '../../state/document.ts';
import { VerdictBadge } from '../../verdict/badge.tsx';
import { VerdictPanel } from '../../verdict/verdict-panel.tsx';
import { opening } from '../files/opening.ts';
import './embed.css';

export default function Embed(): ReactNode {
  const { origin } = useDocument((state) => state.opened);
  const [explained, setExplained] = useState(false);
  if (origin === 'welcome') {
    return (
      <div className="embed-waiting">
        <TaskView task={opening}>{() => null}</TaskView>
      </div>
    );
  }
  return (
    <>
      <div className="embed-head">
        <div onClickCapture={() => setExplained(!explained)}>
          <VerdictBadge />
        </div>
        <a className="button quiet" href={location.pathname + location.hash} target="_blank" rel="noopener">
          <ExternalLink size={15} aria-hidden />
          Open in Garland
        </a>
      </div>
      <Canvas />
      <ReplayBar />
      {explained && (
        <section className="tab-panel embed-evidence" aria-label="Evidence">
          <VerdictPanel />
        </section>
      )}
    </>
  );
}
