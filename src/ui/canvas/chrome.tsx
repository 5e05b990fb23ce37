// What floats over the canvas: breadcrumbs, zoom buttons, the legend, and a wire's tooltip.
import { useViewport } from '@xyflow/react';
import { ChevronRight } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { useShallow } from 'zustand/shallow';
import { nameOf } from '../../document/diagram.ts';
import { sheetsAlong } from '../../document/places.ts';
import type { SheetDrawing } from '../../drawing/sheet.ts';
import { CommandButton } from '../components/button.tsx';
import { useDocument } from '../state/document.ts';
import { usePlayback } from '../state/playback.ts';
import { reveal, useView } from '../state/view.ts';
import { Colours } from './colours.tsx';
import { usePointer, useScene } from './scene.ts';

export function Breadcrumbs(): ReactNode {
  const path = useView((view) => view.path);
  const readOnly = useDocument((state) => state.readOnly);
  const titles = useDocument(
    useShallow(({ diagram }) =>
      sheetsAlong(diagram, path).map((sheet, depth, sheets) => {
        const instance = sheets[depth - 1]?.parts.find(({ id }) => id === path[depth - 1]);
        if (!instance) return diagram.title || 'Untitled';
        return nameOf(instance) === sheet.name ? sheet.name : `${nameOf(instance)} (${sheet.name})`;
      }),
    ),
  );
  return (
    <nav className="breadcrumbs" aria-label="Breadcrumbs">
      {path.map((id, depth) => (
        <Fragment key={path.slice(0, depth + 1).join('\n')}>
          <button type="button" className="link" onClick={() => reveal([{ path: path.slice(0, depth), id }])}>
            {titles[depth]}
          </button>
          <ChevronRight size={13} aria-hidden />
        </Fragment>
      ))}
      <b aria-current="location">{titles.at(-1)}</b>
      {readOnly && <span className="muted">read-only</span>}
    </nav>
  );
}

export function Controls(): ReactNode {
  const zoom = useView((view) => view.viewport.zoom);
  const running = usePlayback(({ frame }) => frame !== undefined);
  return (
    <div className="controls">
      <CommandButton command="zoom-out" />
      <span className="numeric muted">{Math.round(zoom * 100)}%</span>
      <CommandButton command="zoom-in" />
      <CommandButton command="fit" />
      {running && (
        <ul className="legend" aria-label="Legend">
          {['idle', 'transferring', 'blocked', 'dead'].map((state) => (
            <li key={state} className={state}>
              {state}
            </li>
          ))}
        </ul>
      )}
    </div>
  );
}

export function WireTip({ drawing }: { drawing: SheetDrawing }): ReactNode {
  const id = useScene(({ pointed, dragging }) => (dragging ? undefined : pointed));
  return id !== undefined && drawing.wires.has(id) && <Tip id={id} />;
}

function Tip({ id }: { id: string }): ReactNode {
  const { at } = usePointer();
  const { x, y, zoom } = useViewport();
  const path = useView((view) => view.path);
  const visible = useScene((scene) => scene.visible);
  if (!at) return null;
  const side = (room: number, needed: number): string =>
    room * zoom < needed ? 'calc(-100% - 12px)' : '14px';
  const translate = `${side(visible.x + visible.width - at.x, 300)} ${side(visible.y + visible.height - at.y, 140)}`;
  return (
    <div
      role="tooltip"
      className="wire-tip"
      style={{ left: at.x * zoom + x, top: at.y * zoom + y, translate }}
    >
      <Colours wire={{ path, id }} />
    </div>
  );
}
