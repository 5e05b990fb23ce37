// The middle of the lab: the choice of picture, the picture, and its legend.
import { type MouseEvent, type ReactNode, useEffect, useState } from 'react';
import { pool } from '../../../../workers/browser-pool.ts';
import type pictureTask from '../../../../workers/tasks/network-picture.ts';
import { flitMarks } from '../../../drawing/network/flits.ts';
import type { NetworkPicture } from '../../../drawing/network/marks.ts';
import { type NetworkView, PICTURES } from '../../../routing/network.ts';
import { Button } from '../../components/button.tsx';
import { TextField } from '../../components/field.tsx';
import { createTask, latestOf, useTask } from '../../state/task.ts';
import { Actions } from './actions.tsx';
import { colourOf, NetworkCanvas } from './canvas.tsx';
import { currentFlits, Flits, Player, useShow } from './player.tsx';
import { changeView, checking, useLab } from './state.ts';

const TITLES: Readonly<Record<NetworkView['picture'], string>> = {
  verdict: 'Topology',
  dependencies: 'Dependencies',
  routes: 'Routes',
  flits: 'Flits',
};

const drawing = createTask<NetworkPicture>({ independent: true });

/** The old picture stays until the new one is ready, so that typing does not make it flicker. */
function usePicture(): NetworkPicture | undefined {
  const { network, view } = useLab();
  const verdict = checking.store(latestOf);
  const [picture, setPicture] = useState<NetworkPicture>();
  useEffect(() => {
    const subject = { network, verdict, ...view };
    void drawing
      .start((options) => pool.run<typeof pictureTask>('network-picture', subject, options))
      .then((drawn) => {
        if (drawn || drawing.store.getState().status === 'failed') setPicture(drawn);
      });
  }, [network, verdict, view]);
  return picture;
}

function pickEnd(node: string, { shiftKey }: MouseEvent): void {
  changeView(shiftKey ? { to: node } : { from: node });
}

export function Stage(): ReactNode {
  const view = useLab((state) => state.view);
  const picture = usePicture();
  const state = useTask(drawing);
  const show = useShow();
  const asShown = (drawn: NetworkPicture): NetworkPicture =>
    show ? { ...drawn, marks: [...drawn.marks, ...flitMarks(currentFlits(show))] } : drawn;
  return (
    <div className="lab-stage">
      <div className="lab-bar">
        {PICTURES.map((name) => (
          <Button
            key={name}
            variant="quiet"
            aria-pressed={name === view.picture}
            onClick={() => changeView({ picture: name })}
          >
            {TITLES[name]}
          </Button>
        ))}
        <Actions picture={picture && (() => asShown(picture))} />
      </div>
      {view.picture === 'routes' && <RouteEnds view={view} />}
      {picture ? (
        <NetworkCanvas
          key={Object.values(picture.box).join()}
          picture={picture}
          onNode={view.picture === 'routes' ? pickEnd : undefined}
        >
          {show && <Flits show={show} />}
        </NetworkCanvas>
      ) : (
        <p className="lab-canvas lab-blank muted">{state.status === 'failed' ? state.message : 'Drawing…'}</p>
      )}
      {picture && picture.legend.length > 0 && <Legend picture={picture} />}
      {show && <Player show={show} />}
    </div>
  );
}

function RouteEnds({ view }: { view: NetworkView }): ReactNode {
  return (
    <div className="row lab-ends">
      <TextField
        label="From"
        value={view.from ?? ''}
        placeholder="the first node"
        onCommit={(from) => changeView({ from: from.trim() })}
      />
      <TextField
        label="To"
        value={view.to ?? ''}
        placeholder="anywhere"
        onCommit={(to) => changeView({ to: to.trim() })}
      />
      <span className="muted">Or click a node, and Shift-click another.</span>
    </div>
  );
}

function Legend({ picture }: { picture: NetworkPicture }): ReactNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a list that scrolls must be reachable by keyboard.
    <ul className="lab-legend" aria-label="Legend" tabIndex={0}>
      {picture.legend.map(({ ink, text }) => (
        <li key={text}>
          <i style={{ background: colourOf(ink) }} />
          {text}
        </li>
      ))}
    </ul>
  );
}
