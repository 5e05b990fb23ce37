// The sweep's form, and its plots of latency and throughput.
import './sweep.css';
import type { ReactNode } from 'react';
import { csvOf, resultTable } from '../../../formats/sweep-table.ts';
import { append } from '../../../language/multimap.ts';
import type { Estimate } from '../../../simulation/estimate.ts';
import { type Result, type Summary, summarise } from '../../../simulation/sweep.ts';
import { Button } from '../../components/button.tsx';
import { CheckField, NumberField, TextField } from '../../components/field.tsx';
import { type Column, Table } from '../../components/table.tsx';
import { TaskView } from '../../components/task-view.tsx';
import { download, fileName } from '../../download.ts';
import { currentDiagram, useDocument } from '../../state/document.ts';
import { startSweep, sweeping, useForm } from './form.ts';
import { HUES, Plot, type Series } from './plot.tsx';

const MAX_SERIES = 12;
const HINT = 'Load is the chance that a source offers in a cycle. Give values as 1,2,4 or FROM:TO:STEP.';

export default function Sweep(): ReactNode {
  const results = (all: readonly Result[]): ReactNode => all.length > 0 && <Results results={all} />;
  return (
    <div className="stack sweep">
      <Form />
      <TaskView task={sweeping} idle={<p className="muted">{HINT}</p>} partial={results}>
        {results}
      </TaskView>
    </div>
  );
}

function Form(): ReactNode {
  const { loads, parameters, seeds, cycles, eager, to } = useForm();
  const known = useDocument(({ model }) => model.sheets[0].parameters);
  const set = useForm.setState;
  return (
    <div className="row">
      <Button onClick={startSweep}>Sweep</Button>
      <TextField
        label="Load"
        value={loads}
        placeholder="as drawn"
        onCommit={(text) => set({ loads: text })}
      />
      {known.map(({ name, value }) => (
        <TextField
          key={name}
          label={name}
          value={Object.hasOwn(parameters, name) ? parameters[name] : ''}
          placeholder={`${value}`}
          onCommit={(text) => set((form) => ({ parameters: { ...form.parameters, [name]: text } }))}
        />
      ))}
      <NumberField
        label="Seeds"
        value={seeds}
        min={1}
        max={1000}
        onCommit={(value) => set({ seeds: value })}
      />
      <NumberField
        label="Cycles"
        value={cycles}
        min={1}
        max={1e9}
        onCommit={(value) => set({ cycles: value })}
      />
      <TextField
        label="Latency to"
        value={to}
        placeholder="any sink"
        onCommit={(text) => set({ to: text })}
      />
      <CheckField label="Eager sinks" value={eager} onCommit={(value) => set({ eager: value })} />
    </div>
  );
}

function Results({ results }: { results: readonly Result[] }): ReactNode {
  const summaries = summarise(results);
  const names = Object.keys(results[0].point.parameters);
  // Without a load, the last parameter runs across the plots.
  const parameter = results[0].point.load === undefined ? names.at(-1) : undefined;
  const across = parameter ?? 'load';
  const [latency, throughput] = (['latency', 'throughput'] as const).map((measure) =>
    seriesOf(summaries, measure, parameter),
  );
  const deadlocks = results.filter((result) => result.deadlock).length;
  const save = (): void =>
    download(fileName(currentDiagram().title, '-sweep.csv'), csvOf(resultTable(names, results)));
  return (
    <>
      <div className="row plots">
        {summaries.length > 1 && <Plot title="Latency (cycles)" across={across} series={latency} />}
        {summaries.length > 1 && (
          <Plot title="Throughput (packets a cycle for each source)" across={across} series={throughput} />
        )}
        <div className="stack">
          {throughput.map(
            ({ title }, k) =>
              title && (
                <span key={title} className="series" data-hue={k % HUES}>
                  ● {title}
                </span>
              ),
          )}
          <span className="muted">With 95% intervals.</span>
          {deadlocks > 0 && <span className="error">○ {deadlocks} runs deadlocked.</span>}
          <Button onClick={save}>Save as CSV</Button>
        </div>
      </div>
      <div>
        <Table label="Points of the sweep" columns={columnsOf(names)} rows={summaries} />
      </div>
    </>
  );
}

function seriesOf(
  summaries: readonly Summary[],
  measure: 'latency' | 'throughput',
  across?: string,
): Series[] {
  const lines = new Map<string, Summary[]>();
  for (const summary of summaries) {
    const others = Object.entries(summary.point.parameters).filter(([name]) => name !== across);
    append(lines, others.map(([name, value]) => `${name}=${value}`).join(' '), summary);
  }
  return [...lines].slice(0, MAX_SERIES).map(([title, points]) => ({
    title,
    dots: points
      .flatMap(({ point, deadlocks, [measure]: estimate }) =>
        estimate
          ? [{ ...estimate, x: across ? point.parameters[across] : (point.load ?? 0), jammed: deadlocks > 0 }]
          : [],
      )
      .sort((a, b) => a.x - b.x),
  }));
}

function columnsOf(parameters: readonly string[]): Column<Summary>[] {
  const shown = (estimate: Estimate | undefined, digits: number): string =>
    [estimate?.mean, estimate?.margin].flatMap((value) => value?.toFixed(digits) ?? []).join(' ± ');
  const columns: Column<Summary>[] = [
    ...parameters.map(
      (name): Column<Summary> => ({ title: `${name} =`, cell: ({ point }) => point.parameters[name] }),
    ),
    { title: 'Load', cell: ({ point }) => point.load },
    { title: 'Throughput', cell: ({ throughput }) => shown(throughput, 3) },
    { title: 'Latency', cell: ({ latency }) => shown(latency, 2) },
    { title: 'Deadlocks', cell: ({ deadlocks, runs }) => `${deadlocks}/${runs}` },
  ];
  return columns.map((column) => ({ ...column, numeric: true }));
}
