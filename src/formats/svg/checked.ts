// Checks a diagram for its picture, so that a script can draw a deadlock without a browser.
import { checkNetlist } from '../../deadlock/portfolio.ts';
import { type Deadlock, unknown } from '../../deadlock/verdict.ts';
import type { Diagram } from '../../document/diagram.ts';
import { netlistOf } from '../../netlist/elaborate.ts';
import { lower } from '../../netlist/lower.ts';
import type { Netlist } from '../../netlist/netlist.ts';
import { outlineOf } from '../../netlist/outline.ts';
import { frameOf } from '../../simulation/frame.ts';
import { replay } from '../../simulation/trace.ts';
import { type Job, localJob, Stopped } from '../../solver/job.ts';
import type { Mark, Moment } from './highlights.ts';

const SECONDS = 60;

export interface Finding {
  readonly caption?: string;
  readonly marks: readonly Mark[];
  readonly moment?: Moment;
}

export async function checked(diagram: Diagram, job: Job): Promise<Finding> {
  const netlist = netlistOf(diagram);
  const timer = localJob(job.z3, SECONDS);
  const breathe = (): Promise<void> => timer.breathe().then(job.breathe);
  job.report({ message: 'Checking' });
  const result = await checkNetlist(netlist, { ...job, breathe }).catch(async (error) => {
    if (!(error instanceof Stopped)) throw error;
    // Throws again if it was the caller that stopped it.
    await job.breathe();
    return unknown(`No answer within ${SECONDS} s.`);
  });
  if (result.verdict === 'deadlock') return trapped(netlist, result);
  if (result.verdict === 'deadlock-free') return { caption: `Deadlock-free (${result.method})`, marks: [] };
  return { caption: `Unknown. ${result.reason}`, marks: [] };
}

function trapped(netlist: Netlist, { trace, dead, story }: Deadlock): Finding {
  const fabric = lower(netlist);
  const interpreter = replay(fabric, trace);
  interpreter.settle(fabric.circuit.choices.map(() => 0));
  const places = [...dead.flatMap(({ wires }) => wires), ...story.map(({ part }) => part.place)];
  return {
    caption: `Deadlock in cycle ${trace.cycles.length}`,
    marks: places.map((place) => ({ place, tone: 'dead' })),
    moment: { outline: outlineOf(netlist), frame: frameOf(fabric, interpreter.values) },
  };
}
