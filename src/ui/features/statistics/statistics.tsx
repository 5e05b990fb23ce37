// The statistics of the run so far, as tables, a histogram and a heat map.
import './statistics.css';
import { FastForward } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import type { Report } from '../../../../workers/timeline.ts';
import { statisticsCsv } from '../../../formats/statistics-table.ts';
import type { Outline } from '../../../netlist/outline.ts';
import { overallLatency } from '../../../simulation/statistics.ts';
import { Button } from '../../components/button.tsx';
import { SelectField } from '../../components/field.tsx';
import { type Column, Table } from '../../components/table.tsx';
import { download, fileName } from '../../download.ts';
import { currentDiagram } from '../../state/document.ts';
import { useElaboration } from '../../state/elaboration.ts';
import { clearHighlights, lighting, setHighlights } from '../../state/highlights.ts';
import { reveal } from '../../state/view.ts';
import { useAnswer } from '../run/connection.ts';
import { seek } from '../run/control.ts';
import { branchOf, useRun } from '../run/store.ts';
import { HEATS, type Heat, heatMap, percent } from './heat.ts';
import { HistogramChart } from './histogram-chart.tsx';

const LAYER = 'heat';
const CYCLES_A_CLICK = 10_000;

interface Measured {
  readonly outline: Outline;
  readonly report: Report;
}

const isPartial = (report: Report, cycles: number): boolean => report.cycles < cycles;

export default function Statistics(): ReactNode {
  const outline = useElaboration((state) => state.outline);
  const horizon = useRun((run) => branchOf(run).horizon);
  const report = useAnswer('report', horizon > 0 ? horizon : undefined, isPartial)?.answer;
  const [heat, setHeat] = useState<Heat>('blocking');
  useEffect(() => {
    if (outline && report) setHighlights(LAYER, heatMap(heat, outline, report));
    return () => clearHighlights(LAYER);
  }, [heat, outline, report]);
  const measured = outline && report && { outline, report };
  return (
    <div className="stack">
      <div className="row">
        <Button icon={FastForward} onClick={() => seek(horizon + CYCLES_A_CLICK)}>
          Run {CYCLES_A_CLICK.toLocaleString('en')} cycles
        </Button>
        <SelectField<Heat> label="Heat map" value={heat} options={HEATS} onCommit={setHeat} />
        {measured ? (
          <Summary {...measured} />
        ) : (
          <span className="muted">Statistics cover the run so far.</span>
        )}
      </div>
      {measured && (
        <div className="statistics">
          <Channels {...measured} />
          <Queues {...measured} />
          <Latency {...measured} />
        </div>
      )}
    </div>
  );
}

function Summary({ outline, report }: Measured): ReactNode {
  const part = report.bottleneck && outline.parts[report.bottleneck.part];
  const save = (): void =>
    download(fileName(currentDiagram().title, '-statistics.csv'), statisticsCsv(outline, report));
  return (
    <>
      <Button onClick={save}>Save as CSV</Button>
      <p>
        Over {report.cycles.toLocaleString('en')} cycles,{' '}
        {part ? 'the bottleneck is ' : 'traffic hardly ever waits'}
        {part && (
          <button
            type="button"
            className="link"
            onClick={() => reveal([part.place])}
            {...lighting([part.place])}
          >
            {part.name}
          </button>
        )}
        .
      </p>
    </>
  );
}

function numeric<Row>(title: string, cell: Column<Row>['cell']): Column<Row> {
  return { title, numeric: true, cell };
}

/** The most blocked traffic comes first, and tokens last. */
function Channels({ outline, report: { channels, cycles, traffic } }: Measured): ReactNode {
  const weight = (channel: number): number => (traffic.has(channel) ? channels[channel].blocked : -1);
  const columns: Column<number>[] = [
    { title: 'Channel', cell: (k) => outline.channels[k].name },
    numeric('Throughput', (k) => (channels[k].transfers / cycles).toFixed(3)),
    numeric('Blocked', (k) => percent(channels[k].blocked / cycles)),
  ];
  const rows = [...channels.keys()].sort((a, b) => weight(b) - weight(a));
  return (
    <div>
      <Table label="Channels" columns={columns} rows={rows} placesOf={(k) => outline.channels[k].wires} />
    </div>
  );
}

function Queues({ outline: { parts }, report: { occupancy, cycles } }: Measured): ReactNode {
  const rows = [...occupancy].map(([part, held]) => ({ part: parts[part], ...held }));
  const columns: Column<(typeof rows)[number]>[] = [
    { title: 'Queue', cell: ({ part }) => part.name },
    numeric('Mean', ({ mean }) => mean.toFixed(2)),
    numeric('Most', ({ max, part }) => `${max}/${part.size}`),
    numeric('Full', ({ bins, part }) =>
      percent((bins.find(([held]) => held === part.size)?.[1] ?? 0) / cycles),
    ),
  ];
  return (
    rows.length > 0 && (
      <div>
        <Table label="Queues" columns={columns} rows={rows} placesOf={({ part }) => [part.place]} />
      </div>
    )
  );
}

function Latency({ outline: { channels, parts }, report }: Measured): ReactNode {
  const [chosen, setChosen] = useState('all');
  const distribution = report.latency.get(Number(chosen)) ?? overallLatency(report);
  if (!distribution) return <p className="muted">No packet has gone from a source to a sink yet.</p>;
  const sinks = [...report.latency.keys()].map((k) => ({
    value: `${k}`,
    label: parts[channels[k].to.part].name,
  }));
  const { count, mean, p50, p90, p99, max } = distribution;
  return (
    <section className="stack latency" aria-label="Latency of packets">
      <SelectField
        label="Latency to"
        value={chosen}
        options={[{ value: 'all', label: 'any sink' }, ...sinks]}
        onCommit={setChosen}
      />
      <HistogramChart distribution={distribution} />
      <p>
        Mean {mean.toFixed(2)}, p50 {p50}, p90 {p90}, p99 {p99}, max {max}
        <span className="muted"> of {count.toLocaleString('en')} packets</span>
      </p>
    </section>
  );
}
