// The workbench's view: the action and its settings on the left, the original beside the result on the right.
import './workbench.css';
import type { ReactNode } from 'react';
import { nameOf } from '../../../document/diagram.ts';
import { titleOf } from '../../../document/ports.ts';
import { blocksOf } from '../../../machines/blocks.ts';
import { Button } from '../../components/button.tsx';
import { NumberField, SelectField } from '../../components/field.tsx';
import { TaskView } from '../../components/task-view.tsx';
import { useDocument } from '../../state/document.ts';
import { outputOf, useTask } from '../../state/task.ts';
import { OpeningProgress } from '../files/status.tsx';
import { ACTION_NAMES, ACTIONS, type Action, suits, useBench } from './actions.ts';
import { Card } from './card.tsx';
import { BLOCK_FORMS, FABRIC_FORMS } from './forms.tsx';
import { keyOf } from './inputs.tsx';
import { type Chosen, Result } from './results.tsx';
import { answering, blockOf, change, start, useSettings } from './settings.ts';

const MOST_SECONDS = 86_400;

export default function Workbench(): ReactNode {
  const { action, ref } = useBench();
  const suitable = blocksOf(useDocument((state) => state.diagram)).filter(({ block }) =>
    suits(action, block.kind),
  );
  const chosen = suitable.find((candidate) => ref && keyOf(candidate.ref) === keyOf(ref)) ?? suitable.at(0);
  return (
    <div className="workbench">
      <Controls suitable={suitable} chosen={chosen} />
      <div className="workbench-stage">
        <TaskView task={answering} idle={<p className="muted">{ACTIONS[action].help}</p>}>
          {(reply) => <Result reply={reply} chosen={chosen} />}
        </TaskView>
        {chosen && <Cards chosen={chosen} />}
      </div>
      <OpeningProgress />
    </div>
  );
}

function Controls({ suitable, chosen }: { suitable: readonly Chosen[]; chosen?: Chosen }): ReactNode {
  const action = useBench((bench) => bench.action);
  const seconds = useSettings((settings) => settings.seconds);
  const { verb, kinds }: Action = ACTIONS[action];
  const [BlockForm, FabricForm] = [BLOCK_FORMS[action], FABRIC_FORMS[action]];
  const lacksBlock = kinds.length > 0 && !chosen;
  return (
    <section className="workbench-controls" aria-label="Settings">
      <nav aria-label="Actions">
        {ACTION_NAMES.map((name) => (
          <Button
            key={name}
            variant="quiet"
            aria-pressed={name === action}
            onClick={() => useBench.setState({ action: name })}
          >
            {ACTIONS[name].title}
          </Button>
        ))}
      </nav>
      {lacksBlock ? (
        <p className="notice">{`Add a ${kinds.map((kind) => titleOf(kind).toLowerCase()).join(' or a ')} to the diagram first.`}</p>
      ) : (
        <>
          {chosen && (
            <SelectField
              label="Block"
              value={keyOf(chosen.ref)}
              options={suitable.map(({ ref, block }) => ({ value: keyOf(ref), label: nameOf(block) }))}
              onCommit={(key) =>
                useBench.setState({ ref: suitable.find(({ ref }) => keyOf(ref) === key)?.ref })
              }
            />
          )}
          {chosen && BlockForm && <BlockForm block={chosen.block} at={chosen.ref} />}
          {FabricForm && <FabricForm />}
          <NumberField
            label="Seconds"
            value={seconds}
            min={1}
            max={MOST_SECONDS}
            onCommit={(limit) => change({ seconds: limit })}
          />
          <Button variant="primary" aria-label={`Start: ${verb}`} onClick={() => start(action, chosen?.ref)}>
            {verb}
          </Button>
        </>
      )}
    </section>
  );
}

function Cards({ chosen }: { chosen: Chosen }): ReactNode {
  const action = useBench((bench) => bench.action);
  const settings = useSettings();
  const reply = outputOf(useTask(answering));
  const newcomer = action === 'replace' && blockOf(settings.newcomer);
  const specification = (action === 'synthesise' || action === 'fill') && blockOf(settings.specification);
  return (
    <div className="workbench-cards">
      <Card title="Original" block={chosen.block} />
      {newcomer && <Card title="Replacement" block={newcomer} />}
      {reply?.status === 'found' && <Card title="Result" block={reply.block} />}
      {specification && <Card title="Specification" block={specification} />}
      {reply && 'general' in reply && reply.general && (
        <Card
          title="Most general solution"
          note="Everything that is safe. Any block that meets the goals does some of this."
          block={reply.general}
        />
      )}
    </div>
  );
}
