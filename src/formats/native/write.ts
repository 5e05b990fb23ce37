// Writes a `.xmas.json` file with one part or wire a line, so that an edit is a small diff.
import { type Diagram, diagramSchema } from '../../document/diagram.ts';
import { lean } from './lean.ts';

/** The diagram, its list of sheets, a sheet, and that sheet's lists. */
const LEVELS_SPREAD = 4;

export function writeNative(diagram: Diagram): string {
  return `${print(lean(diagramSchema, diagram), 0)}\n`;
}

function print(value: unknown, level: number, spread = level < LEVELS_SPREAD): string {
  if (typeof value === 'string') return quote(value);
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  if (Array.isArray(value)) {
    const items = value.map((item) => print(item, level + 1));
    return `[${join(items, level, spread)}]`;
  }
  const members = Object.entries(value).map(([key, member]) => {
    // A state machine would otherwise be one very long line.
    const text = key === 'transitions' ? print(member, level, true) : print(member, level + 1);
    return `${quote(key)}: ${text}`;
  });
  return `{${join(members, level, spread)}}`;
}

function join(items: readonly string[], level: number, spread: boolean): string {
  if (!spread || items.length === 0) return items.join(', ');
  const margin = `\n${'  '.repeat(level)}`;
  return `${items.map((item) => `${margin}  ${item}`).join(',')}${margin}`;
}

/** Reading a file composes accents, so a text that this would change is written with escapes. */
function quote(text: string): string {
  const json = JSON.stringify(text);
  if (json === json.normalize('NFC')) return json;
  return json.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
