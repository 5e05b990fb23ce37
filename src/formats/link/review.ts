// A review link: a diagram, and the moment in it that the sender was looking at.
import { type Diagram, diagramSchema } from '../../document/diagram.ts';
import { restore } from '../../document/restore.ts';
import { lean } from '../native/lean.ts';
import { linkTo } from './address.ts';
import { decodeLink, encodeFragment } from './codec.ts';

export interface Review {
  readonly diagram: Diagram;
}

export function reviewLink(base: string, { diagram }: Review): string {
  return linkTo(base, encodeFragment('diagram', { diagram: lean(diagramSchema, diagram) }));
}

export function openReview(link: string): Review {
  return { diagram: restore((decodeLink(link, 'diagram') as Review | null)?.diagram) };
}
