// One side of a comparison: where its diagram comes from, its picture and its verdict.
import { FolderOpen } from 'lucide-react';
import { type DragEvent, type ReactNode, useEffect } from 'react';
import { pool } from '../../../../workers/browser-pool.ts';
import type { Source } from '../../../../workers/tasks/open.ts';
import type { CheckReport } from '../../../deadlock/verdict.ts';
import type { Diagram } from '../../../document/diagram.ts';
import type { Difference } from '../../../document/differences.ts';
import type { Bundle } from '../../../formats/bundle.ts';
import { messageOf } from '../../../language/errors.ts';
import { Button } from '../../components/button.tsx';
import { TextInput } from '../../components/field.tsx';
import { TaskView } from '../../components/task-view.tsx';
import { toast } from '../../components/toast.tsx';
import { currentDiagram } from '../../state/document.ts';
import { usePreferences } from '../../state/preferences.ts';
import { createTask, outputOf, useTask } from '../../state/task.ts';
import { summariseReport } from '../../verdict/badge.tsx';
import { dropped, pickFiles } from '../files/choosing.ts';
import { read } from '../files/opening.ts';
import { Picture, type PictureProps } from './picture.tsx';

const TITLES = { before: 'Before', after: 'After' };
const CHECKS = {
  before: createTask<CheckReport, CheckReport>(),
  after: createTask<CheckReport, CheckReport>(),
};

interface SideProps {
  readonly side: PictureProps['side'];
  readonly diagram?: Diagram;
  readonly changes: readonly Difference[];
  readonly focus?: Difference;
  onChoose(diagram: Diagram): void;
}

export function Side({ diagram, onChoose, ...shown }: SideProps): ReactNode {
  const [title, task] = [TITLES[shown.side], CHECKS[shown.side]];
  const report = outputOf(useTask(task));
  useEffect(() => {
    if (!diagram) return;
    void task.start(async (options) => {
      const { check } = await import('../../../../workers/check.ts');
      return check(pool, diagram, { ...options, timeout: usePreferences.getState().timeout });
    });
    return task.reset;
  }, [task, diagram]);

  const load = async (source: Source): Promise<void> => {
    const arrival = await read(source);
    if (arrival) onChoose(arrival.diagram);
  };
  const loadFiles = (bundle: Bundle): unknown => bundle.size > 0 && load({ bundle });
  const onDrop = (event: DragEvent): void => {
    event.preventDefault();
    dropped(event.dataTransfer).then(loadFiles, (error) => toast(messageOf(error), 'error'));
  };
  return (
    <section className="compare-side" aria-label={title} onDrop={onDrop}>
      <div className="row">
        <h3>{title}</h3>
        <Button onClick={() => onChoose(currentDiagram())}>The open diagram</Button>
        <Button icon={FolderOpen} onClick={() => pickFiles('files').then(loadFiles)}>
          File…
        </Button>
        <TextInput
          aria-label="Link"
          placeholder="Paste a link, then Enter"
          value=""
          onCommit={(link) => load({ link })}
        />
      </div>
      {diagram ? (
        <>
          <div className="row compare-verdict">
            <strong>{diagram.title}</strong>
            <TaskView task={task}>{(output) => <Verdict side={shown.side} report={output} />}</TaskView>
          </div>
          <Picture {...shown} diagram={diagram} report={report} />
        </>
      ) : (
        <p className="muted compare-empty">Choose the other version, or drop its file here.</p>
      )}
    </section>
  );
}

function Verdict({ side, report }: { side: string; report: CheckReport }): ReactNode {
  const { text, tone, icon: Icon } = summariseReport(report);
  return (
    <span role="status" aria-label={`Verdict ${side}`} className={`verdict-badge ${tone}`}>
      <span>
        <Icon size={15} aria-hidden />
        {text}
      </span>
    </span>
  );
}
