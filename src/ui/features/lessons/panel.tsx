// The list of lessons, or one task with its requirements and its grade.
import './lessons.css';
import {
  ArrowLeft,
  ArrowRight,
  Circle,
  CircleCheck,
  CircleHelp,
  CircleX,
  Link,
  RotateCcw,
  Save,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { taskLink } from '../../../formats/task/file.ts';
import { claimsOf } from '../../../lessons/claims.ts';
import { COURSE } from '../../../lessons/course/course.ts';
import type { Grade } from '../../../lessons/requirement.ts';
import { isNetworkTask, type Task } from '../../../lessons/task.ts';
import { runCommand } from '../../commands/table.ts';
import { Button, IconButton } from '../../components/button.tsx';
import { TaskView } from '../../components/task-view.tsx';
import { toast } from '../../components/toast.tsx';
import { showDialog, showView, useLayout } from '../../state/layout.ts';
import { outputOf } from '../../state/task.ts';
import { saveNetwork } from '../network/actions.tsx';
import { gradeAnswer, grading, leaveTask, lessonOf, startTask, useLesson } from './state.ts';

const RESULTS = {
  pass: ['Passed', 'good'],
  fail: ['Not yet', 'error'],
  unknown: ['Not settled in time', 'warning'],
};
const SIGNS = {
  met: <CircleCheck size={15} className="good" aria-label="Met" />,
  failed: <CircleX size={15} className="error" aria-label="Failed" />,
  unknown: <CircleHelp size={15} className="muted" aria-label="Not judged" />,
  open: <Circle size={15} className="muted" aria-hidden />,
};

export default function Panel(): ReactNode {
  const task = useLesson((state) => state.task);
  return task ? <Lesson key={task.title} task={task} /> : <Contents />;
}

function Contents(): ReactNode {
  const passed = useLesson((state) => state.passed);
  return (
    <>
      <p className="muted">
        Each lesson is a short text and something to repair. The checker grades your answer.
      </p>
      <ol className="course">
        {[...COURSE].map(([name, task], k) => (
          <li key={name}>
            <button type="button" onClick={() => startTask(task)}>
              {passed.includes(name) ? (
                <CircleCheck size={15} className="good" aria-label="Passed" />
              ) : (
                SIGNS.open
              )}
              {k + 1}. {task.title}
            </button>
          </li>
        ))}
      </ol>
      <Button onClick={() => showDialog('write-task')}>Write a task of your own…</Button>
    </>
  );
}

async function copyLink(task: Task): Promise<void> {
  try {
    await navigator.clipboard.writeText(taskLink(location.origin + location.pathname, task));
    toast('A link to this task has been copied.');
  } catch {
    toast('The browser forbids copying here.', 'error');
  }
}

function Lesson({ task }: { task: Task }): ReactNode {
  const grade = grading.store(outputOf);
  const inLab = useLayout(({ view }) => view === 'network');
  const position = [...COURSE.keys()].indexOf(lessonOf(task) ?? '');
  const next = position < 0 ? undefined : [...COURSE.values()][position + 1];
  return (
    <div className="lesson">
      <div className="lesson-tools">
        <Button variant="quiet" icon={ArrowLeft} onClick={leaveTask}>
          All lessons
        </Button>
        <IconButton label="Start again" icon={RotateCcw} onClick={() => startTask(task)} />
        <IconButton
          label="Save my answer"
          icon={Save}
          onClick={() => (isNetworkTask(task) ? saveNetwork() : runCommand('save'))}
        />
        <IconButton label="Copy a link to this task" icon={Link} onClick={() => copyLink(task)} />
      </div>
      <h3>
        {position >= 0 && `${position + 1}. `}
        {task.title}
      </h3>
      <Prose text={task.text} />
      {task.hint && (
        <details>
          <summary>Hint</summary>
          <Prose text={task.hint} />
        </details>
      )}
      <Requirements task={task} grade={grade} />
      {isNetworkTask(task) && !inLab && (
        <Button onClick={() => showView('network')}>Back to the network</Button>
      )}
      <Button variant="primary" onClick={() => gradeAnswer(task)}>
        Grade my answer
      </Button>
      <div role="status" aria-label="Grade">
        <TaskView task={grading}>
          {({ result }) => <p className={`notice ${RESULTS[result][1]}`}>{RESULTS[result][0]}</p>}
        </TaskView>
      </div>
      {grade?.result === 'pass' && next && (
        <Button icon={ArrowRight} onClick={() => startTask(next)}>
          Next lesson
        </Button>
      )}
    </div>
  );
}

function Requirements({ task, grade }: { task: Task; grade?: Grade }): ReactNode {
  return (
    <ul className="requirements" aria-label="Requirements">
      {claimsOf(task).map((claim, k) => {
        const finding = grade?.requirements[k];
        return (
          <li key={claim}>
            {SIGNS[finding?.status ?? 'open']}
            <span>
              {claim} {finding?.detail && <strong className="error">{finding.detail}</strong>}
            </span>
          </li>
        );
      })}
    </ul>
  );
}

/** Paragraphs and `code`. Nothing else in a task's text is markup. */
function Prose({ text }: { text: string }): ReactNode {
  return [...text.split(/\n\s*\n/).entries()].map(([paragraph, words]) => (
    <p key={paragraph}>
      {[...words.split('`').entries()].map(([piece, part]) =>
        piece % 2 === 0 ? part : <code key={piece}>{part}</code>,
      )}
    </p>
  ));
}
