// A part, a note and a wire, as React Flow's nodes and edges.
import { type Edge, type EdgeProps, Handle, type Node, type NodeProps, type Position } from '@xyflow/react';
import { type CSSProperties, memo, type ReactNode } from 'react';
import { useShallow } from 'zustand/shallow';
import type { Diagram } from '../../document/diagram.ts';
import { endKey } from '../../document/edits/wiring.ts';
import type { Path } from '../../document/places.ts';
import { centredBox, inflate } from '../../drawing/geometry.ts';
import type { DrawnNote } from '../../drawing/notes.ts';
import { extentOf, flagSpot, type PartSymbol } from '../../drawing/symbol.ts';
import { type DrawnWire, middleOf } from '../../drawing/wires.ts';
import { useDocument } from '../state/document.ts';
import { currentSheet, useView } from '../state/view.ts';
import { type Mark, useMarks } from './marks.ts';
import { useScene } from './scene.ts';
import { Labels, Shapes } from './symbol.tsx';

export type PartNode = Node<{ symbol: PartSymbol; closed: boolean }, 'part'>;
export type NoteNode = Node<{ drawn: DrawnNote }, 'note'>;
export type WireEdge = Edge<{ drawn: DrawnWire }, 'wire'>;

type Attributes = Record<`data-${string}`, string | boolean | undefined> & { style?: CSSProperties };

/** How an item is selected and marked, as attributes for canvas.css. */
function useStanding(id: string): { mark: Mark; attributes: Attributes } {
  const selected = useView(({ selection }) => selection.has(id));
  const mark = useMarks(useShallow((marks) => marks.get(id) ?? {}));
  const target = useScene((scene) => scene.target === id);
  const attributes = {
    'data-item': id,
    'data-selected': selected || undefined,
    'data-tone': mark.tone,
    'data-lit': mark.lit || target || undefined,
    style: { '--level': mark.level } as CSSProperties,
  };
  return { mark, attributes };
}

let wired: { model: Diagram; path: Path; ends: ReadonlySet<string> } | undefined;

function wiredEnds(model: Diagram): ReadonlySet<string> {
  const { path } = useView.getState();
  if (wired?.model !== model || wired.path !== path) {
    wired = {
      model,
      path,
      ends: new Set(currentSheet().wires.flatMap(({ from, to }) => [endKey(from), endKey(to)])),
    };
  }
  return wired.ends;
}

export const PartView = memo(function PartView({
  id,
  data: { symbol, closed },
  isConnectable,
}: NodeProps<PartNode>): ReactNode {
  const { mark, attributes } = useStanding(id);
  const open = useDocument(
    useShallow(({ model }) =>
      symbol.ports.map((port) => !wiredEnds(model).has(endKey({ part: id, port: port.id }))),
    ),
  );
  const { width, height } = symbol;
  const body = centredBox(width, height);
  return (
    <div className="part" data-part={id} {...attributes}>
      <svg width={width} height={height} viewBox={`${body.x} ${body.y} ${width} ${height}`} aria-hidden>
        <rect className="halo" {...inflate(body, 4)} rx={5} />
        <Shapes shapes={symbol.shapes} />
        <Labels labels={symbol.labels} />
        {mark.label && (
          <text className="mark-label" y={extentOf(symbol).y - 9} textAnchor="middle">
            {mark.label}
          </text>
        )}
        {(mark.tone === 'error' || (closed && mark.tone === 'dead')) && (
          <Flag symbol={symbol} dead={mark.tone === 'dead'} />
        )}
      </svg>
      {symbol.ports.map((port, index) => (
        <Handle
          key={port.id}
          id={port.id}
          type={port.direction === 'output' ? 'source' : 'target'}
          position={port.side as Position}
          isConnectable={isConnectable}
          className={open[index] ? 'open' : undefined}
          title={`${port.direction} ${port.label}`}
          data-port={port.id}
          style={{ left: port.x - body.x, top: port.y - body.y }}
        />
      ))}
    </div>
  );
});

function Flag({ symbol, dead }: { symbol: PartSymbol; dead: boolean }): ReactNode {
  const radius = dead ? 7 : 5;
  const { x, y } = flagSpot(symbol, radius);
  return (
    <g className="flag" transform={`translate(${x} ${y})`}>
      <circle r={radius} />
      <path d={dead ? 'M-2.5 -2.5l5 5m0 -5l-5 5' : 'M0 -2.4v2.4m0 2.4v0'} />
    </g>
  );
}

export const NoteView = memo(function NoteView({ id, data }: NodeProps<NoteNode>): ReactNode {
  const { box, lines, note } = data.drawn;
  return (
    <div className="note" data-note={id} {...useStanding(id).attributes}>
      <svg
        width={box.width}
        height={box.height}
        viewBox={`${box.x} ${box.y} ${box.width} ${box.height}`}
        role="img"
        aria-label={note.text || 'Empty note'}
      >
        <rect
          className="halo"
          {...inflate(box, 5)}
          rx={4}
          data-empty={note.text.trim() === '' || undefined}
        />
        <Labels labels={lines} />
      </svg>
    </div>
  );
});

export const WireView = memo(function WireView({ id, data }: EdgeProps<WireEdge>): ReactNode {
  const { mark, attributes } = useStanding(id);
  const { d, arrow, labels, points } = (data as NonNullable<WireEdge['data']>).drawn;
  const { x, y, level } = middleOf(points);
  const cross = `M${x - 4} ${y - 4}l8 8m0 -8l-8 8`;
  return (
    <g className="wire" data-wire={id} data-dead={mark.tone === 'dead' || undefined} {...attributes}>
      <path className="glow" d={d} />
      <path className="line" d={d} />
      <path className="arrow" d={arrow} />
      {mark.tone === 'dead' && (
        <g className="cross">
          <path d={cross} />
          <path d={cross} />
        </g>
      )}
      <Labels labels={labels} />
      {mark.label && (
        <text
          className="mark-label"
          x={level ? x : x - 8}
          y={level ? y + 17 : y + 3}
          textAnchor={level ? 'middle' : 'end'}
        >
          {mark.label}
        </text>
      )}
    </g>
  );
});
