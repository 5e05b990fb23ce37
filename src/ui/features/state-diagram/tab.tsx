// The editor of one machine on the open sheet: the one that was last selected.
import { Download, Maximize2, Plus } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useEffect, useMemo, useState } from 'react';
import { create } from 'zustand';
import { nameOf, type PartOf, type Place } from '../../../document/diagram.ts';
import { drawStates } from '../../../drawing/states.ts';
import { statePicture } from '../../../formats/svg/states.ts';
import { isTyping } from '../../commands/shortcuts.ts';
import { Button, CommandButton, IconButton } from '../../components/button.tsx';
import { Dialog } from '../../components/dialog.tsx';
import { SelectField } from '../../components/field.tsx';
import { download, fileName } from '../../download.ts';
import { useDocument } from '../../state/document.ts';
import { showDialog } from '../../state/layout.ts';
import { select, useSheet, useView } from '../../state/view.ts';
import { Actions } from './actions.ts';
import { Board } from './board.tsx';
import { Details } from './details.tsx';
import type { Item } from './graph.tsx';

type Machine = PartOf<'machine'>;

const useLastMachine = create<string | undefined>(() => undefined);

export default function Tab(): ReactNode {
  return (
    <Chosen>
      <IconButton label="Enlarge" icon={Maximize2} onClick={() => showDialog('state-diagram')} />
    </Chosen>
  );
}

export function Enlarged(): ReactNode {
  return (
    <Dialog title="State diagram" size="full">
      <Chosen>
        <CommandButton command="undo" />
        <CommandButton command="redo" />
      </Chosen>
    </Dialog>
  );
}

function Chosen({ children }: { children: ReactNode }): ReactNode {
  const machines = useSheet().parts.filter((part) => part.kind === 'machine');
  const path = useView((view) => view.path);
  const selection = useView((view) => view.selection);
  const last = useLastMachine();
  const machine =
    machines.find(({ id }) => selection.has(id)) ?? machines.find(({ id }) => id === last) ?? machines.at(0);
  const id = machine?.id;
  const place = useMemo(() => (id === undefined ? undefined : { path, id }), [path, id]);
  useEffect(() => useLastMachine.setState(id, true), [id]);
  if (!machine || !place)
    return <p className="muted">This sheet has no state machine. Add one from the palette.</p>;
  const options = machines.map((part) => ({ value: part.id, label: nameOf(part) }));
  return (
    <Editor key={JSON.stringify(place)} machine={machine} place={place} extra={children}>
      <SelectField
        label="Machine"
        value={machine.id}
        options={options}
        onCommit={(chosen) => select([chosen])}
      />
    </Editor>
  );
}

function Editor(props: { machine: Machine; place: Place; extra: ReactNode; children: ReactNode }): ReactNode {
  const { machine, place, extra, children } = props;
  const readOnly = useDocument((state) => state.readOnly);
  const drawn = useMemo(() => drawStates(machine), [machine]);
  const [chosen, choose] = useState<Item>();
  // An undo can take away what was selected.
  const selected = chosen && chosen.index < machine[`${chosen.kind}s`].length ? chosen : undefined;
  const actions = new Actions(machine, drawn, choose);
  const board = { machine, place, drawn, selected, actions };
  const origin = selected?.kind === 'state' ? selected.index : 0;
  const save = (): void =>
    download(fileName(nameOf(machine), '.svg'), statePicture(nameOf(machine), machine).svg);

  // Left to the page, Delete would remove the whole machine from the canvas.
  const onKeyDown = (event: KeyboardEvent): void => {
    if ((event.key !== 'Delete' && event.key !== 'Backspace') || isTyping(event.nativeEvent)) return;
    event.preventDefault();
    if (selected) actions.remove(selected);
    event.currentTarget.querySelector<HTMLElement>('.state-board')?.focus();
  };
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it only catches the keys of what is inside.
    <div className="state-editor" tabIndex={-1} onKeyDown={onKeyDown}>
      <div className="row">
        {children}
        <Button icon={Plus} aria-label="Add a state" disabled={readOnly} onClick={() => actions.addState()}>
          State
        </Button>
        <Button
          icon={Plus}
          aria-label="Add a transition"
          disabled={readOnly}
          onClick={() => actions.connect(origin, origin)}
        >
          Transition
        </Button>
        <Button disabled={readOnly} onClick={() => actions.tidy()}>
          Tidy
        </Button>
        <IconButton label="Export the state diagram as SVG" icon={Download} onClick={save} />
        {extra}
      </div>
      <Board {...board} />
      <fieldset className="state-details" aria-label="State or transition" disabled={readOnly}>
        <Details {...board} />
      </fieldset>
    </div>
  );
}
