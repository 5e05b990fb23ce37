// The journey that the page asks about. It is kept in the diagram, so that files and links carry it.
import type { Question } from '../../../document/diagram.ts';
import { currentDiagram, replaceDiagram, useDocument } from '../../state/document.ts';
import { channelAt, elaborated } from '../../state/elaboration.ts';
import { showTab } from '../../state/layout.ts';
import { createStore } from '../../state/store.ts';
import { currentSubject, select, useView } from '../../state/view.ts';

export type End = 'from' | 'to';

interface Asking {
  /** The end that the next wire to be selected becomes. */
  readonly picking?: End;
  /** The question of a reader who may not change the diagram. */
  readonly unsaved?: Question;
}

export const useAsking = createStore<Asking>({});

const ANY: Question = {};

export function currentQuestion(): Question {
  return useAsking.getState().unsaved ?? currentDiagram().latency ?? ANY;
}

export function useQuestion(): Question {
  const saved = useDocument(({ diagram }) => diagram.latency);
  return useAsking(({ unsaved }) => unsaved) ?? saved ?? ANY;
}

/** A colour belongs to the channel that it was chosen for. */
export function ask(change: Question): void {
  const question = { ...currentQuestion(), ...('from' in change && { colour: undefined }), ...change };
  const { readOnly } = useDocument.getState();
  useAsking.setState({ picking: undefined, unsaved: readOnly ? question : undefined });
  replaceDiagram('Choose a journey', { ...currentDiagram(), latency: question });
}

export function onQuestionChange(listener: () => void): void {
  useAsking.subscribe(({ unsaved }, before) => unsaved !== before.unsaved && listener());
  useDocument.subscribe(({ diagram }, before) => diagram.latency !== before.diagram.latency && listener());
}

export function pick(end: End | undefined): void {
  select([]);
  useAsking.setState({ picking: end });
}

export async function askAtSelection(end: End): Promise<void> {
  const subject = currentSubject();
  showTab('latency');
  if (subject.kind !== 'wire') return;
  const channel = channelAt((await elaborated()).outline, subject.place);
  if (!channel) return;
  ask({ [end]: channel.name });
}

useView.subscribe(({ selection }, before) => {
  const { picking } = useAsking.getState();
  if (picking && selection !== before.selection && currentSubject().kind === 'wire')
    void askAtSelection(picking);
});

useDocument.subscribe(({ opened }, before) => {
  if (opened !== before.opened) useAsking.setState({}, true);
});
