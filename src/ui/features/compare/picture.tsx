// A picture of one sheet, with its changes and its dead wires marked.
import { type ReactNode, useMemo } from 'react';
import type { CheckReport } from '../../../deadlock/verdict.ts';
import type { Diagram, Sheet } from '../../../document/diagram.ts';
import type { Difference } from '../../../document/differences.ts';
import { sheetsAlong } from '../../../document/places.ts';
import {
  type Box,
  boundsOf,
  centredBox,
  centreOf,
  inflate,
  type Point,
  shift,
  sideTowards,
  stepOut,
} from '../../../drawing/geometry.ts';
import { boundsOfDrawing, drawSheet, type SheetDrawing } from '../../../drawing/sheet.ts';
import { boxOf } from '../../canvas/drawing.ts';
import { Labels, Shapes } from '../../canvas/symbol.tsx';
import { PictureWindow } from './window.tsx';

type Change = Difference['change'];

export const SIGNS: Readonly<Record<Change, string>> = { added: '+', removed: '−', changed: '≠' };

/** A small diagram is not blown up to fill its side. */
const LEAST_VIEW = centredBox(520, 260);

export interface PictureProps {
  readonly side: 'before' | 'after';
  readonly diagram: Diagram;
  readonly changes: readonly Difference[];
  /** The change to show closely, on whichever sheet it is. */
  readonly focus?: Difference;
  readonly report?: CheckReport;
}

export function Picture({ side, diagram, changes, focus, report }: PictureProps): ReactNode {
  const sheetId = (focus?.[side] ?? focus?.before ?? focus?.after)?.sheet;
  const sheet = diagram.sheets.find(({ id }) => id === sheetId) ?? diagram.sheets[0];
  const drawing = useMemo(() => drawSheet(sheet, diagram), [sheet, diagram]);
  const marks = marksOn(sheet, diagram, changes, side);
  const dead = deadOn(sheet, diagram, report);
  return (
    <PictureWindow label={`Sheet ${sheet.name}`} box={viewOf(drawing, focus?.[side]?.id)}>
      {[...drawing.wires].map(([id, { d, arrow, labels, points }]) => (
        <g
          key={id}
          className="line"
          data-wire={id}
          data-change={marks.get(id)}
          data-dead={dead.has(id) || undefined}
        >
          {marks.has(id) && <path className="halo" d={d} />}
          <path className="stroke" d={d} />
          <path d={arrow} fill="currentColor" />
          <Labels labels={labels} />
          <Sign at={nearStart(points)} change={marks.get(id)} />
        </g>
      ))}
      {[...drawing.parts].map(([id, { part, symbol, box }]) => (
        <g key={id} data-part={id} data-change={marks.get(id)} data-dead={dead.has(id) || undefined}>
          {marks.has(id) && <rect className="halo" {...inflate(box, 6)} rx={6} />}
          <g transform={`translate(${part.x} ${part.y})`}>
            <Shapes shapes={symbol.shapes} />
            <Labels labels={symbol.labels} />
          </g>
          <Sign at={{ x: box.x - 8, y: box.y - 8 }} change={marks.get(id)} />
        </g>
      ))}
      {drawing.notes.map(({ note, lines, box }) => (
        <g key={note.id} data-change={marks.get(note.id)}>
          {marks.has(note.id) && <rect className="halo" {...inflate(box, 6)} rx={6} />}
          <Labels labels={lines} />
        </g>
      ))}
    </PictureWindow>
  );
}

function Sign({ at, change }: { at: Point; change?: Change }): ReactNode {
  return (
    change && (
      <g className="sign" transform={`translate(${at.x} ${at.y})`}>
        <circle r={7} />
        <text>{SIGNS[change]}</text>
      </g>
    )
  );
}

/** Clear of both the part that the wire leaves and the label in its middle. */
function nearStart([start, next = start]: readonly Point[]): Point {
  return stepOut({ ...start, side: sideTowards({ x: next.x - start.x, y: next.y - start.y }) }, 10);
}

/** By id. An instance counts as changed when anything inside it has. */
function marksOn(
  sheet: Sheet,
  { sheets }: Diagram,
  changes: readonly Difference[],
  side: PictureProps['side'],
): Map<string, Change> {
  const touched = new Set(changes.flatMap(({ before, after }) => [before?.sheet, after?.sheet]));
  const holdsChange = (part: Sheet['parts'][number]): boolean =>
    part.kind === 'subcircuit' && touched.has(part.sheet);
  for (let size = -1; size < touched.size; ) {
    size = touched.size;
    for (const { id, parts } of sheets) if (parts.some(holdsChange)) touched.add(id);
  }
  const marks = new Map<string, Change>(sheet.parts.filter(holdsChange).map(({ id }) => [id, 'changed']));
  for (const { change, [side]: spot } of changes)
    if (spot?.id && spot.sheet === sheet.id) marks.set(spot.id, change);
  return marks;
}

/** The wires that are dead in some instance of the sheet, and the instances on it that hold one. */
function deadOn(sheet: Sheet, diagram: Diagram, report?: CheckReport): Set<string> {
  const places = report?.verdict === 'deadlock' ? report.dead.flatMap(({ wires }) => wires) : [];
  return new Set(
    places.flatMap(({ path, id }) => [...path, id][sheetsAlong(diagram, path).indexOf(sheet)] ?? []),
  );
}

function viewOf(drawing: SheetDrawing, id = ''): Box {
  const box = inflate(boxOf(drawing, id) ?? boundsOfDrawing(drawing), 24);
  return boundsOf([box, shift(LEAST_VIEW, centreOf(box))]);
}
