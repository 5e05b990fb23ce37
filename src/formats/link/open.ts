// Opens a share link as if it were a file.
import type { Parameters } from '../../netlist/names.ts';
import type { Opened } from '../format.ts';
import { isPlaced } from '../native/read.ts';
import { withParameters } from '../parameters.ts';
import { openReview } from './review.ts';

export function openLink(link: string, parameters?: Parameters): Opened {
  const diagram = withParameters(openReview(link).diagram, parameters);
  return { diagram, placed: isPlaced(diagram), notes: [] };
}
