// `garland sweep FILE`
import { availableParallelism } from 'node:os';
import { InvalidArgumentError } from 'commander';
import { sweep } from '../../../workers/sweep.ts';
import type { Diagram } from '../../document/diagram.ts';
import { openFile } from '../../formats/open.ts';
import { csvOf, resultTable, summaryTable } from '../../formats/sweep-table.ts';
import { InputError, messageOf } from '../../language/errors.ts';
import type { Parameters } from '../../netlist/names.ts';
import { parseIntegers, parseLoads } from '../../simulation/ranges.ts';
import { MAX_RUNS, pointsOf, runsOf, type SweepPlan, shardOf, summarise } from '../../simulation/sweep.ts';
import type { CommandDefinition } from '../command.ts';
import { FILE_HELP, readDiagram, readSource } from '../input.ts';
import { jsonOption, type Shard, shardOption, wholeNumber } from '../options.ts';
import { writeOutput } from '../output.ts';
import type { Session } from '../session.ts';

interface Options extends Omit<SweepPlan, 'parameters' | 'loads'> {
  readonly param?: SweepPlan['parameters'];
  readonly load?: readonly number[];
  readonly summary?: boolean;
  readonly shard?: Shard;
  readonly jobs?: number;
  readonly out?: string;
}

const sweepCommand: CommandDefinition = {
  summary: 'measure throughput and latency over parameters, loads and seeds',
  examples: [
    'garland sweep mesh.xmas.json --load 0.05:0.6:0.05 --eager --summary',
    'garland sweep mesh.xmas.json --param DEPTH=1,2,4 --load 0.1:1 --shard 2/8 --out part2.csv',
  ],
  define(command, session): void {
    command
      .argument('<FILE>', FILE_HELP)
      .option(
        '--load <VALUES>',
        'offer probabilities of the sources, as 0.1,0.5 or FROM:TO:STEP',
        asFlag(parseLoads),
      )
      .option(
        '--param <NAME=VALUES>',
        'values of a parameter, as 1,2,4 or FROM:TO (may be repeated)',
        addParameter,
      )
      .option('--seeds <N>', 'run each point with the seeds 1 to N', wholeNumber(1, MAX_RUNS), 5)
      .option('--cycles <N>', 'cycles to measure in each run', wholeNumber(1), 10_000)
      .option('--warmup <N>', 'cycles to run before measuring', wholeNumber(0), 1000)
      .option('--eager', 'make fair sinks eager, and the sources that --load leaves')
      .option('--to <CH>', 'measure latency up to this channel, instead of at every sink')
      .option('--summary', 'write a row for each point, with 95% confidence intervals, instead of each run')
      .addOption(shardOption())
      .option('--jobs <N>', 'threads to use (default: one for each core)', wholeNumber(1, 1024))
      .option('--out <OUT>', 'write the CSV here instead of to standard output')
      .addOption(jsonOption())
      .action((file: string, options: Options) => run(file, options, session));
  },
};

async function run(file: string, options: Options, session: Session): Promise<void> {
  const {
    param: parameters = {},
    load: loads = [],
    shard = { index: 1, count: 1 },
    seeds,
    summary,
  } = options;
  const points = pointsOf({ ...options, parameters, loads });
  // A point's summary needs all its seeds, so those stay in one shard.
  const runs = summary ? runsOf(shardOf(points, shard), seeds) : shardOf(runsOf(points, seeds), shard);
  const diagramFor = await reader(file);
  await diagramFor((runs[0]?.point ?? points[0]).parameters);
  const threads = options.jobs ?? availableParallelism();
  const results = await sweep(session.pool, runs, options, {
    threads,
    diagramFor,
    onProgress: session.progress,
  });

  const names = Object.keys(parameters);
  const table = summary ? summaryTable(names, summarise(results)) : resultTable(names, results);
  if (options.out !== undefined) await writeOutput(options.out, csvOf(table));
  else if (!session.json) session.print(csvOf(table));
  for (const row of session.json ? table.rows : [])
    session.result(Object.fromEntries(table.columns.map((name, k) => [name, row[k] ?? null])), '');
  const deadlocks = results.filter((result) => result.deadlock).length;
  if (deadlocks === 0) return;
  session.note(`${deadlocks} of ${results.length} runs ended in a deadlock.`);
  session.conclude('violated');
}

/** The file is opened anew for each set of parameters, since an import may expand them as it reads. */
async function reader(file: string): Promise<(parameters: Parameters) => Promise<Diagram>> {
  const piped = file === '-' ? await readSource(file) : undefined;
  let last: { parameters: Parameters; diagram: Promise<Diagram> } | undefined;
  return (parameters) => {
    if (last?.parameters !== parameters) {
      const opened = piped ? openFile(piped, { parameters }) : readDiagram(file, parameters);
      last = { parameters, diagram: opened.then(({ diagram }) => diagram) };
    }
    return last.diagram;
  };
}

function addParameter(text: string, earlier?: SweepPlan['parameters']): SweepPlan['parameters'] {
  const [, name, values] = /^([^=]+)=(.*)$/.exec(text) ?? [];
  if (name === undefined)
    throw new InvalidArgumentError('It must be a name, "=" and values, such as N=1,2,4.');
  return { ...earlier, [name]: asFlag(parseIntegers)(values) };
}

function asFlag<T>(parse: (text: string) => T): (text: string) => T {
  return (text) => {
    try {
      return parse(text);
    } catch (error) {
      throw error instanceof InputError ? new InvalidArgumentError(messageOf(error)) : error;
    }
  };
}

export default sweepCommand;
