// `garland sim FILE`. It runs in the command's own thread, so that waveforms stream straight to their files.
import { setImmediate } from 'node:timers/promises';
import { runWatched } from '../../deadlock/lookout.ts';
import { decodeText } from '../../formats/text.ts';
import { RECORDINGS, type Recording, record } from '../../formats/waveforms/recording.ts';
import { netlistOf } from '../../netlist/elaborate.ts';
import { type Fabric, lower } from '../../netlist/lower.ts';
import type { Parameters } from '../../netlist/names.ts';
import { Simulation } from '../../simulation/simulation.ts';
import { sinkChannels } from '../../simulation/statistics.ts';
import { steeringOf } from '../../simulation/steering.ts';
import type { Trace } from '../../simulation/trace.ts';
import { readTrace } from '../../simulation/trace-file.ts';
import type { Job } from '../../solver/job.ts';
import type { CommandDefinition } from '../command.ts';
import { blaming, FILE_HELP, readNoting, readSource } from '../input.ts';
import { jsonOption, paramOption, positiveNumber, seedOption, wholeNumber } from '../options.ts';
import { writeOutput } from '../output.ts';
import type { Session } from '../session.ts';
import { fieldsOf, textOf } from '../sim-report.ts';

const DEFAULT_CYCLES = 10_000;

interface Options extends Partial<Record<Recording, string>> {
  readonly cycles?: number;
  readonly seed: number;
  readonly eager?: boolean;
  readonly load?: number;
  readonly replay?: string;
  readonly stats?: boolean;
  readonly keepGoing?: boolean;
  readonly param?: Parameters;
}

const sim: CommandDefinition = {
  summary: 'simulate a fabric and count its transfers',
  examples: [
    'garland sim fabric.xmas.json --cycles 1000000 --stats',
    'garland sim fabric.xmas.json --replay deadlock.json --vcd deadlock.vcd',
  ],
  define(command, session): void {
    command
      .argument('<FILE>', FILE_HELP)
      .option(
        '--cycles <N>',
        `how many cycles to run (default: ${DEFAULT_CYCLES}, or the whole trace)`,
        wholeNumber(0),
      )
      .addOption(seedOption())
      .option('--eager', 'make fair sources and sinks eager')
      .option('--load <P>', 'let fair sources, unless patient, offer with probability P', positiveNumber(1))
      .option('--replay <TRACE>', 'take the choices from a trace, and from the seed after its end')
      .option('--stats', 'also measure occupancy and latency, and name the bottleneck')
      .option('--keep-going', 'do not stop at a deadlock')
      .option('--vcd <OUT>', 'write the waveforms as VCD')
      .option('--csv <OUT>', 'write the waveforms as CSV')
      .option('--trace <OUT>', 'write the choices, for --replay')
      .option('--testbench <OUT>', 'write a Verilog test bench that replays this run')
      .addOption(paramOption())
      .addOption(jsonOption())
      .action((file: string, options: Options) => simulate(file, options, session));
  },
};

async function simulate(file: string, options: Options, session: Session): Promise<void> {
  const { diagram } = await readNoting(session, file, options.param);
  const fabric = inFile(file, () => lower(netlistOf(diagram)));
  const trace = options.replay === undefined ? undefined : await loadTrace(fabric, options.replay);
  const { seed, eager, load, stats = false } = options;
  const timed = stats ? sinkChannels(fabric.netlist) : [];
  const rig = { seed, eager, load, timed, occupancy: stats, steerable: trace !== undefined };
  const simulation = inFile(file, () => new Simulation(fabric, rig));
  if (trace) simulation.steering = steeringOf(trace);

  const cycles = options.cycles ?? trace?.cycles.length ?? DEFAULT_CYCLES;
  const unwatched = options.keepGoing ? cycles : Math.min(cycles, trace?.cycles.length ?? 0);
  const jam = await runWatched(
    simulation,
    unwatched,
    cycles,
    jobOf(session, () => simulation.cycle / cycles),
  );
  for (const kind of RECORDINGS) {
    const path = options[kind];
    if (path !== undefined)
      await writeOutput(path, record(kind, simulation, simulation.cycle, diagram.title));
  }
  const outcome = { netlist: fabric.netlist, statistics: simulation.statistics(), detailed: stats, jam };
  session.result(fieldsOf(outcome), textOf(outcome));
  if (jam) session.conclude('violated');
}

function jobOf(session: Session, fraction: () => number): Job {
  return {
    z3: () => Promise.reject(new Error('A simulation has no solver.')),
    report: session.progress,
    async breathe(): Promise<void> {
      session.progress({ message: 'Simulating', fraction: fraction() || 0 });
      await setImmediate();
    },
  };
}

async function loadTrace(fabric: Fabric, path: string): Promise<Trace> {
  const text = decodeText(await readSource(path));
  return inFile(path, () => readTrace(fabric, text));
}

function inFile<T>(file: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw blaming(file, error);
  }
}

export default sim;
