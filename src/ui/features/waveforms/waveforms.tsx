// The waveforms around the run's cycle. The canvas chooses their rows, and a click in them moves the canvas in time.
import './waveforms.css';
import { ZoomIn, ZoomOut } from 'lucide-react';
import { type PointerEvent, type ReactNode, useMemo, useState } from 'react';
import type { WaveSamples } from '../../../../workers/timeline.ts';
import { packetLooks } from '../../../drawing/packets.ts';
import { show } from '../../../language/values.ts';
import type { Outline } from '../../../netlist/outline.ts';
import { indices } from '../../../primitives/primitive.ts';
import { CommandButton, IconButton } from '../../components/button.tsx';
import { useElaboration } from '../../state/elaboration.ts';
import { lighting } from '../../state/highlights.ts';
import { useReplay } from '../../state/replay.ts';
import { reveal, useView } from '../../state/view.ts';
import { useAnswer } from '../run/connection.ts';
import { seek } from '../run/control.ts';
import { branchOf, useRun } from '../run/store.ts';
import { subjectsOf } from './subjects.ts';
import { type Look, ROW_HEIGHT, TraceLine } from './trace-line.tsx';

/** Pixels a cycle. */
const SCALES = [2, 5, 10, 24, 48];
const PIXELS_BETWEEN_TICKS = 100;

export default function Waveforms(): ReactNode {
  const outline = useElaboration((state) => state.outline);
  const started = useRun((run) => run.moment !== undefined);
  const replaying = useReplay(({ replay }) => replay !== undefined);
  if (outline && started && !replaying) return <Chart outline={outline} />;
  return (
    <div className="row">
      <CommandButton command={replaying ? 'adopt-replay' : 'run'}>
        {replaying ? 'Simulate the replayed trace' : 'Run'}
      </CommandButton>
      <span className="muted">
        to see its waveforms. Select wires and parts on the diagram to choose the rows.
      </span>
    </div>
  );
}

function Chart({ outline }: { outline: Outline }): ReactNode {
  const [zoom, setZoom] = useState(3);
  const [width, setWidth] = useState(0);
  const { path, selection } = useView();
  const { omitted, ...subjects } = useMemo(
    () => subjectsOf(outline, path, selection),
    [outline, path, selection],
  );
  const cycle = useRun((run) => run.moment?.cycle ?? 0);
  const horizon = useRun((run) => branchOf(run).horizon);
  const scale = SCALES[zoom];
  const span = Math.max(4, Math.floor(width / scale));
  const wantedFrom = useWindowStart(cycle, span);
  const known = useAnswer('waves', {
    ...subjects,
    from: wantedFrom,
    end: Math.min(wantedFrom + span, horizon + 1),
  });
  const [from, waves] = [known?.input.from ?? 0, known?.answer ?? []];
  const measure = useMemo(() => observeWidth(setWidth), []);

  const scrub = ({ buttons, clientX, currentTarget }: PointerEvent): void => {
    const at = from + Math.floor((clientX - currentTarget.getBoundingClientRect().left) / scale);
    if (buttons === 1) void seek(Math.max(from, Math.min(at, horizon)));
  };
  const lane = { width, height: ROW_HEIGHT, onPointerDown: scrub, onPointerMove: scrub };
  const cursor = <rect className="cursor" x={(cycle - from) * scale} width={scale} height={ROW_HEIGHT} />;
  return (
    <div className="waveforms">
      <div className="wave-row wave-head">
        <div className="wave-tools">
          <IconButton
            label="More cycles"
            icon={ZoomOut}
            disabled={zoom === 0}
            onClick={() => setZoom(zoom - 1)}
          />
          <IconButton
            label="Fewer cycles"
            icon={ZoomIn}
            disabled={zoom === SCALES.length - 1}
            onClick={() => setZoom(zoom + 1)}
          />
          <CommandButton command="export-vcd" variant="quiet">
            VCD
          </CommandButton>
          <CommandButton command="export-csv" variant="quiet">
            CSV
          </CommandButton>
        </div>
        <div ref={measure} className="wave-lane">
          <svg {...lane} role="img" aria-label={`Cycles from ${from}`}>
            {cursor}
            <Ticks from={from} span={span} scale={scale} />
          </svg>
        </div>
      </div>
      <Rows {...{ outline, waves, scale, lane, cursor }} offset={cycle - from} order={subjects.channels} />
      {waves.length === 0 && known && <p className="muted">The selection has no signals.</p>}
      {omitted > 0 && (
        <p className="muted">Select parts and wires on the diagram to see the other {omitted}.</p>
      )}
    </div>
  );
}

interface RowsProps {
  readonly outline: Outline;
  readonly waves: readonly WaveSamples[];
  /** Of the channels. Queues and state machines come after them. */
  readonly order: readonly number[];
  readonly scale: number;
  /** The present cycle's place in the samples. */
  readonly offset: number;
  readonly lane: object;
  readonly cursor: ReactNode;
}

function Rows({ outline, waves, order, scale, offset, lane, cursor }: RowsProps): ReactNode {
  const colours = useMemo(() => packetLooks(outline.palette), [outline]);
  const ofPart = ({ field }: WaveSamples): boolean => field === 'occupancy' || field === 'state';
  const rank = (wave: WaveSamples): number => (ofPart(wave) ? order.length : order.indexOf(wave.index));
  return waves
    .toSorted((a, b) => rank(a) - rank(b))
    .map((wave, row, all) => {
      const { owner, field, index, samples } = wave;
      const places = ofPart(wave) ? [outline.parts[index].place] : outline.channels[index].wires;
      const lookOf = (value: number): Look =>
        field === 'data'
          ? colours[value]
          : { title: field === 'state' ? show(outline.parts[index].states[value]) : `${value}` };
      const leads = field !== 'trdy' && field !== 'data';
      return (
        <div
          key={`${field} ${index}`}
          className={`wave-row ${leads ? 'leads' : ''}`}
          data-wave={`${owner}.${field}`}
          {...lighting(places)}
        >
          <span className="wave-owner" title={owner}>
            {leads && (
              <button type="button" className="link" onClick={() => reveal(places)}>
                {owner}
              </button>
            )}
          </span>
          <span className="muted">{field}</span>
          <span className="wave-value code">{samples[offset] >= 0 && lookOf(samples[offset]).title}</span>
          <div className="wave-lane">
            <svg {...lane} role="img" aria-label={`${field} of ${owner}`}>
              <TraceLine
                wave={wave}
                scale={scale}
                lookOf={lookOf}
                ready={field === 'irdy' ? all[row + 1].samples : undefined}
              />
              {cursor}
            </svg>
          </div>
        </div>
      );
    });
}

function Ticks({ from, span, scale }: { from: number; span: number; scale: number }): ReactNode {
  const step = [1, 2, 5, 10, 20, 50].find((cycles) => cycles * scale >= PIXELS_BETWEEN_TICKS) ?? 100;
  const ticks = indices(span).filter((offset) => (from + offset) % step === 0);
  return ticks.map((offset) => (
    <g key={offset} className="tick" transform={`translate(${offset * scale})`}>
      <path d={`M0.5 4V${ROW_HEIGHT}`} />
      <text x={4} y={ROW_HEIGHT / 2}>
        {from + offset}
      </text>
    </g>
  ));
}

/** The window stays where it is until the cycle leaves it or its span changes. */
function useWindowStart(cycle: number, span: number): number {
  const [kept, keep] = useState({ start: 0, span });
  const stays = kept.span === span && cycle >= kept.start && cycle < kept.start + span;
  const wanted = stays ? kept.start : Math.max(0, cycle - Math.floor((span * 3) / 4));
  if (!stays) keep({ start: wanted, span });
  return wanted;
}

function observeWidth(onResize: (width: number) => void): (element: HTMLDivElement) => () => void {
  return (element) => {
    const observer = new ResizeObserver(() => onResize(element.clientWidth));
    observer.observe(element);
    return () => observer.disconnect();
  };
}
