// Makes a link to the diagram as it is on screen, and the HTML that embeds it.
import { Copy } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { reviewLink } from '../../../formats/link/review.ts';
import { Button } from '../../components/button.tsx';
import { Dialog } from '../../components/dialog.tsx';
import { CheckField, Field } from '../../components/field.tsx';
import { TaskView } from '../../components/task-view.tsx';
import { createTask } from '../../state/task.ts';
import { EMBED_QUERY } from '../embed/embedded.ts';
import { currentMoment, currentReview } from './sending.ts';
import './share.css';

const SAFE_LENGTH = 2000;
/** A longer trace makes a very long link, so the user has to ask for it. */
const CYCLES_BY_DEFAULT = 1000;
const LOCAL = /^(?:localhost|127\.0\.0\.1|\[::1\])$/;

const linking = createTask<string>();

export default function Share(): ReactNode {
  const [moment] = useState(currentMoment);
  const [withTrace, setWithTrace] = useState((moment?.cycle ?? 0) <= CYCLES_BY_DEFAULT);
  useEffect(() => {
    const base = location.origin + location.pathname;
    void linking.start(async () => reviewLink(base, await currentReview(withTrace ? moment : undefined)));
    return linking.reset;
  }, [moment, withTrace]);
  return (
    <Dialog title="Share a link">
      <p className="muted">
        The link holds the whole diagram and your view of it, and nothing goes to a server. Whoever opens it
        gets a check of their own.
      </p>
      {moment && (
        <CheckField
          label="With the trace"
          hint={`Opens at cycle ${moment.cycle}.`}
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
