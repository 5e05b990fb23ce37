// Reads a diagram for the page, from files, a link or `garland serve`, and lays it out if it has no positions.
import { type Bundle, mainFiles, openFromBundle } from '../../src/formats/bundle.ts';
import type { Opened } from '../../src/formats/format.ts';
import { openReview, type Review } from '../../src/formats/link/review.ts';
import { unpackTrace } from '../../src/formats/link/trace.ts';
import { isPlaced } from '../../src/formats/native/read.ts';
import { withPositions } from '../../src/formats/placing.ts';
import { InputError } from '../../src/language/errors.ts';
import { netlistOf } from '../../src/netlist/elaborate.ts';
import { lower } from '../../src/netlist/lower.ts';
import type { Trace } from '../../src/simulation/trace.ts';
import type { Job } from '../../src/solver/job.ts';

export type Source =
  | { readonly bundle: Bundle; readonly name?: string }
  | { readonly link: string }
  | { readonly opened: Opened };

export interface Arrival extends Omit<Review, 'trace'> {
  readonly notes: readonly string[];
  readonly trace?: Trace;
}

/** Several of the files could be meant. */
export interface Ambiguity {
  readonly candidates: readonly string[];
}

export default async function open(source: Source, job: Job): Promise<Arrival | Ambiguity> {
  job.report({ message: 'Reading…' });
  if ('link' in source) return fromLink(source.link, job);
  if ('opened' in source) return arrive(source.opened, job);
  const candidates = source.name === undefined ? await mainFiles(source.bundle) : [source.name];
  if (candidates.length > 1) return { candidates };
  return arrive(await openFromBundle(source.bundle, candidates[0]), job);
}

async function arrive(opened: Opened, job: Job): Promise<Arrival> {
  return { diagram: await withPositions(opened, job), notes: opened.notes };
}

async function fromLink(link: string, job: Job): Promise<Arrival> {
  const { diagram: sent, trace, ...moment } = openReview(link);
  const diagram = await withPositions({ diagram: sent, placed: isPlaced(sent) }, job);
  try {
    return {
      ...moment,
      diagram,
      notes: [],
      trace: trace && unpackTrace(lower(netlistOf(diagram)).circuit, trace),
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...moment, diagram, notes: [`The trace was left out. ${error.message}`] };
  }
}
