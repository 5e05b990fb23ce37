// The dialog that previews a picture, and saves or copies it.
import './pictures.css';
import { type ReactNode, useEffect, useMemo, useState } from 'react';
import type { Picture } from '../../../formats/svg/ink.ts';
import { messageOf } from '../../../language/errors.ts';
import { Button } from '../../components/button.tsx';
import { Dialog } from '../../components/dialog.tsx';
import { CheckField, SelectField } from '../../components/field.tsx';
import { TaskView } from '../../components/task-view.tsx';
import { toast } from '../../components/toast.tsx';
import { download, fileName } from '../../download.ts';
import { currentDiagram } from '../../state/document.ts';
import { closeDialog } from '../../state/layout.ts';
import { createTask, outputOf } from '../../state/task.ts';
import { currentSheet } from '../../state/view.ts';
import { paint, pixelsOf, toPng, urlOf } from './painting.ts';

const SCALES = ['1', '2', '3', '4'].map((value) => ({ value, label: `${value}×` }));

const painting = createTask<Picture>();

export default function Export({ kind }: { kind: 'svg' | 'png' }): ReactNode {
  const [choices, setChoices] = useState({ highlights: true, subcircuits: false });
  const [scale, setScale] = useState(2);
  const [failure, setFailure] = useState<string>();
  const picture = painting.store(outputOf);
  useEffect(() => {
    void painting.start((options) => paint(choices, options));
    return painting.reset;
  }, [choices]);

  const finish = (action: (ready: Picture) => Promise<void>) => (): void => {
    if (picture) action(picture).then(closeDialog, (error) => setFailure(messageOf(error)));
  };
  const save = async (ready: Picture): Promise<void> =>
    download(
      fileName(currentDiagram().title, `.${kind}`),
      kind === 'svg' ? ready.svg : await toPng(ready, scale),
    );
  const copy = async (ready: Picture): Promise<void> => {
    await navigator.clipboard.write([new ClipboardItem({ 'image/png': toPng(ready, scale) })]);
    toast('The picture is on the clipboard.');
  };
  const actions = (
    <>
      {kind === 'png' && navigator.clipboard && (
        <Button disabled={!picture} onClick={finish(copy)}>
          Copy
        </Button>
      )}
      <Button variant="primary" disabled={!picture} onClick={finish(save)}>
        Export
      </Button>
    </>
  );
  const pixels = picture && pixelsOf(picture, scale);
  return (
    <Dialog title={`Export as ${kind.toUpperCase()}`} size="wide" actions={actions}>
      <div className="picture-preview">
        <TaskView task={painting}>{(ready) => <Preview picture={ready} />}</TaskView>
      </div>
      <CheckField
        label="Highlights"
        hint="Dead wires, and the packets of the cycle that is shown."
        value={choices.highlights}
        onCommit={(highlights) => setChoices({ ...choices, highlights })}
      />
      {currentSheet().parts.some((part) => part.kind === 'subcircuit') && (
        <CheckField
          label="Subcircuits"
          hint="An instance of each, below the sheet."
          value={choices.subcircuits}
          onCommit={(subcircuits) => setChoices({ ...choices, subcircuits })}
        />
      )}
      {kind === 'png' && (
        <div className="row">
          <SelectField
            label="Scale"
            value={String(scale)}
            options={SCALES}
            onCommit={(value) => setScale(Number(value))}
          />
          <span className="muted">{pixels && `${pixels.width} × ${pixels.height} pixels`}</span>
        </div>
      )}
      {failure && (
        <p className="notice error" role="alert">
          {failure}
        </p>
      )}
    </Dialog>
  );
}

function Preview({ picture }: { picture: Picture }): ReactNode {
  return <img alt="Preview" src={useMemo(() => urlOf(picture), [picture])} />;
}
