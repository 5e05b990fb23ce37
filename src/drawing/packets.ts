// How a packet shows its colour: a hue, and a label short enough for a queue's slot.
import { show, TOKEN, type Value } from '../language/values.ts';

export interface PacketLook {
  /** At most three characters. */
  readonly label: string;
  /** The whole value, for a tooltip or a legend. */
  readonly title: string;
  /** Pale enough for `PACKET_INK` in either theme. */
  readonly fill: string;
}

export const PACKET_INK = '#14181f';

/** Red is left out, because it means "dead". */
const HUES = ['#8ec5ff', '#ffc861', '#7fdcb4', '#d3b0ff', '#f3ea7a', '#7adfe8', '#f9b4dc', '#bcd97c'];
const TOKEN_HUE = '#cdd3dc';
const LONGEST = 3;

/** The look of each colour of a netlist's palette. */
export function packetLooks(palette: readonly Value[]): PacketLook[] {
  const labels = distinctLabels(palette);
  let hues = 0;
  return palette.map((value, colour) => ({
    label: labels[colour],
    title: show(value),
    fill: value === TOKEN ? TOKEN_HUE : HUES[hues++ % HUES.length],
  }));
}

export function shortLabel(value: Value): string {
  if (value === TOKEN) return '•';
  const words = leaves(value);
  return cut(words.length === 1 ? words[0] : words.map((word) => [...word][0]).join(''));
}

/** Where `data_a` and `data_b` would both read `dat`, they read `daa` and `dab`. */
function distinctLabels(palette: readonly Value[]): string[] {
  const labels = palette.map(shortLabel);
  const uses = new Map<string, number>();
  for (const label of labels) uses.set(label, (uses.get(label) ?? 0) + 1);
  return labels.map((label, colour) => {
    const whole = [...leaves(palette[colour]).join('')];
    if (uses.get(label) === 1 || whole.length <= LONGEST) return label;
    return [...label].slice(0, LONGEST - 1).join('') + whole[whole.length - 1];
  });
}

function cut(text: string): string {
  return [...text].slice(0, LONGEST).join('');
}

function leaves(value: Value): string[] {
  if (typeof value === 'boolean') return [value ? 'T' : 'F'];
  if (typeof value !== 'object') return [String(value)];
  if (value.kind === 'span') return ['*'];
  if (value.kind === 'tagged') return [value.tag, ...leaves(value.payload)];
  return [...value.fields.values()].flatMap(leaves);
}
