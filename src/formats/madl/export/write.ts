// Writes a diagram as a flat MaDL network with the same verdict.

import { checkNetlist } from '../../../deadlock/portfolio.ts';
import type { Verdict } from '../../../deadlock/verdict.ts';
import type { Diagram } from '../../../document/diagram.ts';
import { InputError } from '../../../language/errors.ts';
import { subjectOf } from '../../../netlist/diagnostics.ts';
import { netlistOf } from '../../../netlist/elaborate.ts';
import type { Netlist } from '../../../netlist/netlist.ts';
import { type Job, localJob, Stopped } from '../../../solver/job.ts';
import type { WriteOptions } from '../../format.ts';
import { oneLine } from '../../text.ts';
import { readMadl } from '../read.ts';
import { Network } from './network.ts';
import { WRITERS } from './parts.ts';

const SECONDS_FOR_A_CHECK = 10;
const NAMES_SHOWN = 5;

/** Where MaDL can only come close, both fabrics are checked, and an export that changes the verdict is refused. */
export async function writeMadl(diagram: Diagram, { job }: Pick<WriteOptions, 'job'>): Promise<string> {
  const netlist = netlistOf(diagram);
  const { text, differences } = translate(netlist);
  const exported = await readBack(text);
  if (differences.length === 0) return `${comment([diagram.title])}${text}`;

  const before = await verdictOf(netlist, job);
  const after = before === 'unknown' ? before : await verdictOf(exported, job);
  if (after !== 'unknown' && after !== before) {
    throw new InputError(
      `MaDL cannot express this fabric: the verdict "${before}" would become "${after}". ${differences.join(' ')}`,
    );
  }
  const assurance =
    after === 'unknown'
      ? 'No check could settle in time whether the verdict is the same.'
      : `Both have the verdict "${after}".`;
  return `${comment([diagram.title, '', 'This network differs from the diagram:', ...differences.map((one) => `- ${one}`), assurance])}${text}`;
}

export function translate(netlist: Netlist): { text: string; differences: string[] } {
  const network = new Network(netlist);
  for (const part of netlist.parts) {
    try {
      const write = WRITERS[part.kind];
      if (!write) throw new InputError('MaDL has no such primitive.');
      write(part, network);
    } catch (error) {
      throw error instanceof InputError
        ? new InputError(`${subjectOf(part)} cannot be exported: ${error.message}`)
        : error;
    }
  }
  for (const { name, watch, neverBlocks, always, domain } of netlist.channels) {
    if (domain.period > 1) network.differs('Every wire is on the one clock', name);
    if (watch !== undefined) network.differs('A wire is watched or not by default', name);
    if (neverBlocks || always.length > 0) network.differs('A wire has no assertions', name);
  }
  const differences = [...network.differences].map(([how, names]) => {
    const more = names.length > NAMES_SHOWN ? ` and ${names.length - NAMES_SHOWN} more` : '';
    return `${how}: ${names.slice(0, NAMES_SHOWN).join(', ')}${more}.`;
  });
  return { text: `${network.declarations.text()}\n\n${network.statements.join('\n')}\n`, differences };
}

async function readBack(text: string): Promise<Netlist> {
  try {
    return netlistOf((await readMadl({ name: 'export', bytes: new TextEncoder().encode(text) }, {})).diagram);
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`The MaDL for this fabric would not open again. ${error.message}`)
      : error;
  }
}

async function verdictOf(netlist: Netlist, job: Job): Promise<Verdict['verdict']> {
  const timer = localJob(job.z3, SECONDS_FOR_A_CHECK);
  job.report({ message: 'Checking that the export keeps the verdict' });
  try {
    return (await checkNetlist(netlist, { ...timer, breathe: () => job.breathe().then(timer.breathe) }))
      .verdict;
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
    // Throws again if it was the caller that stopped the job.
    await job.breathe();
    return 'unknown';
  }
}

function comment(lines: readonly string[]): string {
  return `${lines.map((line) => `// ${oneLine(line)}`.trimEnd()).join('\n')}\n\n`;
}
