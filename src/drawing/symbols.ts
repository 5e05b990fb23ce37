// Chooses and draws the symbol of any part.
import { nameOf, type Part, type Sheet } from '../document/diagram.ts';
import { portsOf, titleOf } from '../document/ports.ts';
import { boxSymbol } from './boxes.ts';
import { integerOn, type Sheets } from './instance.ts';
import { captionLines, Pen } from './pen.ts';
import { type Evaluate, SIGNS, stemOf } from './signs.ts';
import type { PartSymbol } from './symbol.ts';

/** A queue whose size is a parameter is drawn at that parameter's value on `sheet`. */
export function symbolOf(part: Part, diagram: Sheets, sheet?: Sheet): PartSymbol {
  const ports = portsOf(part, diagram);
  const sign = SIGNS[part.kind] as ((pen: Pen, part: Part, evaluate: Evaluate) => void) | undefined;
  if (!sign) {
    const inner = innerSheet(part, diagram);
    return boxSymbol(part, ports, captionLines(nameOf(part), boxDetail(part, inner)), inner);
  }
  const pen = new Pen(part, ports);
  sign(pen, part, (setting) => integerOn(sheet, diagram, setting));
  return pen.finish();
}

export function innerSheet(part: Part, diagram: Sheets): Sheet | undefined {
  return part.kind === 'subcircuit' ? diagram.sheets.find(({ id }) => id === part.sheet) : undefined;
}

function boxDetail(part: Part, inner: Sheet | undefined): string | undefined {
  if (part.kind === 'controller' && part.rows.length === 0) return 'empty';
  if ('states' in part) return part.states.length === 1 ? '1 state' : `${part.states.length} states`;
  if (part.kind !== 'subcircuit') return 'condition' in part ? part.condition : titleOf(part.kind);
  const values = Object.values(part.arguments).join(', ');
  const title = inner?.name ?? part.sheet;
  if (values) return `${title}(${values})`;
  return [nameOf(part), stemOf(nameOf(part))].includes(title) ? undefined : title;
}
