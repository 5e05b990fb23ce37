// Makes a link to the diagram as it is on screen, and the HTML that embeds it.
import { Copy } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { pool } from '../../../../workers/browser-pool.ts';
import type circuitTask from '../../../../workers/tasks/circuit.ts';
import { boundsOfDrawing } from '../../../drawing/sheet.ts';
import { type Review, reviewLink } from '../../../formats/link/review.ts';
import { packTrace } from '../../../formats/link/trace.ts';
import { currentDrawing } from '../../canvas/drawing.ts';
import { useScene } from '../../canvas/scene.ts';
import { Button } from '../../components/button.tsx';
import { Dialog } from '../../components/dialog.tsx';
import { CheckField, Field } from '../../components/field.tsx';
import { TaskView } from '../../components/task-view.tsx';
import { useDocument } from '../../state/document.ts';
import { type Replay, useReplay } from '../../state/replay.ts';
import { createTask } from '../../state/task.ts';
import { useView } from '../../state/view.ts';
import { EMBED_QUERY } from '../embed/embedded.ts';
import './share.css';

const SAFE_LENGTH = 2000;
const LOCAL = /^(?:localhost|127\.0\.0\.1|\[::1\])$/;

const linking = createTask<string>();

/** The empty canvas around the drawing is left out, so that a phone need not make room for it. */
function currentView(): Review['view'] {
  const { path, viewport } = useView.getState();
  const [seen, drawn] = [useScene.getState().visible, boundsOfDrawing(currentDrawing())];
  const overlap = (start: 'x' | 'y', size: 'width' | 'height'): [number, number] => {
    const from = Math.round(Math.max(seen[start], drawn[start]));
    return [from, Math.round(Math.min(seen[start] + seen[size], drawn[start] + drawn[size])) - from];
  };
  const [[x, width], [y, height]] = [overlap('x', 'width'), overlap('y', 'height')];
  const zoom = Number(viewport.zoom.toPrecision(3));
  return width > 0 && height > 0 ? { path: [...path], x, y, width, height, zoom } : undefined;
}

async function currentReview(replay: Replay | undefined): Promise<Review> {
  const { diagram, model } = useDocument.getState();
  const view = currentView();
  if (!replay) return { diagram, view };
  const { circuit } = await pool.run<typeof circuitTask>('circuit', model);
  return { diagram, view, trace: packTrace(circuit, replay.trace), cycle: replay.cycle };
}

export default function Share(): ReactNode {
  const [replay] = useState(useReplay.getState().replay);
  const [withTrace, setWithTrace] = useState(true);
  useEffect(() => {
    const base = location.origin + location.pathname;
    void linking.start(async () => reviewLink(base, await currentReview(withTrace ? replay : undefined)));
    return linking.reset;
  }, [replay, withTrace]);
  return (
    <Dialog title="Share a link">
      <p className="muted">
        The link holds the whole diagram and your view of it, and nothing goes to a server. Whoever opens it
        gets a check of their own.
      </p>
      {replay && (
        <CheckField
          label="With the trace"
          hint={`Opens at cycle ${replay.cycle}.`}
          value={withTrace}
          onCommit={setWithTrace}
        />
      )}
      <TaskView task={linking}>{(link) => <Addresses link={link} />}</TaskView>
    </Dialog>
  );
}

function Addresses({ link }: { link: string }): ReactNode {
  const source = link.replace('#', `${EMBED_QUERY}#`);
  const frame = `<iframe src="${source}" title="Garland diagram" width="800" height="500"></iframe>`;
  const risk = link.length > SAFE_LENGTH ? ' Some chat programs cut a link this long; a file is safer.' : '';
  return (
    <>
      <Copyable label="Link" text={link} hint={`${link.length.toLocaleString('en')} characters.${risk}`} />
      <Copyable label="Embed" text={frame} hint="A read-only view for another page." />
      {LOCAL.test(location.hostname) && (
        <p className="notice">
          This address is on your own machine. On theirs, others can paste the link into File ▸ Open a link.
        </p>
      )}
    </>
  );
}

export function Copyable({ label, text, hint }: { label: string; text: string; hint: string }): ReactNode {
  const [outcome, setOutcome] = useState<string>();
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      setOutcome('Copied.');
    } catch {
      setOutcome('The browser forbids copying here. Select the text and copy it.');
    }
  };
  return (
    <Field label={label} hint={outcome ?? hint}>
      {(id) => (
        <div className="copyable">
          <input id={id} className="code" readOnly value={text} onFocus={({ target }) => target.select()} />
          <Button icon={Copy} aria-label={`Copy the ${label.toLowerCase()}`} onClick={copy}>
            Copy
          </Button>
        </div>
      )}
    </Field>
  );
}
