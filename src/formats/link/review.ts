// A review link: a diagram, and the moment in it that the sender was looking at.
import * as z from 'zod';
import { type Diagram, diagramSchema } from '../../document/diagram.ts';
import { restore, validate } from '../../document/restore.ts';
import { coordinate, id } from '../../primitives/fields.ts';
import { lean } from '../native/lean.ts';
import { linkTo, REVIEW_KIND } from './address.ts';
import { decodeLink, encodeFragment } from './codec.ts';
import { packedSheet, packSheet, unpackSheet } from './columns.ts';
import { linkedTrace } from './trace.ts';

const extent = z.number().positive();

const moment = z.object({
  /** The instances entered, and the part of that sheet which was on screen. The receiver's screen is fitted to it. */
  view: z
    .object({ path: z.array(id), x: coordinate, y: coordinate, width: extent, height: extent, zoom: extent })
    .optional(),
  trace: linkedTrace.optional(),
  cycle: z.int().min(0).optional(),
});

const payload = moment.extend({ diagram: z.looseObject({ sheets: z.array(packedSheet) }) });

/** A link holds no verdict: whoever opens it works that out. */
export interface Review extends z.output<typeof moment> {
  readonly diagram: Diagram;
}

export function reviewLink(base: string, { diagram, ...rest }: Review): string {
  const least = lean(diagramSchema, diagram) as { sheets: Record<string, unknown>[] };
  const sheets = diagram.sheets.map((sheet, k) => packSheet(sheet, least.sheets[k]));
  return linkTo(base, encodeFragment(REVIEW_KIND, { diagram: { ...least, sheets }, ...rest }));
}

export function openReview(link: string): Review {
  const { diagram, ...rest } = validate(payload, decodeLink(link, REVIEW_KIND));
  return { diagram: restore({ ...diagram, sheets: diagram.sheets.map(unpackSheet) }), ...rest };
}
