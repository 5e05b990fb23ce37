// How a packet shows its colour: a hue, and a label short enough for a queue's slot.
import { append } from '../language/multimap.ts';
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

/** Tries ever less readable labels for the colours that share one, and last of all their numbers. */
function distinctLabels(palette: readonly Value[]): string[] {
  const words = palette.map((value) => (value === TOKEN ? ['•'] : leaves(value)));
  const letters = lettersFor(words.flat());
  const attempts: ((some: string[], colour: number) => string[])[] = [
    (some) => (some.length === 1 ? [...some[0]] : some.map((word) => letters.get(word) ?? '')),
    (some) => [...some.join('')].toSpliced(LONGEST - 1, Math.max(0, [...some.join('')].length - LONGEST)),
    (_, colour) => [...(colour < 100 ? `#${colour}` : colour.toString(36))],
  ];
  let labels = words.map(() => '');
  for (const attempt of attempts) {
    const uses = new Map<string, number>();
    for (const label of labels) uses.set(label, (uses.get(label) ?? 0) + 1);
    labels = labels.map((label, colour) =>
      label && uses.get(label) === 1 ? label : attempt(words[colour], colour).slice(0, LONGEST).join(''),
    );
  }
  return labels;
}

/** A word's first letter, or its last where words start alike: `req` and `rsp` become `q` and `p`. */
function lettersFor(words: readonly string[]): Map<string, string> {
  const byInitial = new Map<string, string[]>();
  for (const word of new Set(words)) append(byInitial, [...word][0], word);
  return new Map(
    [...byInitial].flatMap(([initial, alike]) =>
      alike.map((word) => [word, alike.length > 1 ? ([...word].at(-1) as string) : initial]),
    ),
  );
}

function leaves(value: Value): string[] {
  if (typeof value === 'boolean') return [value ? 'T' : 'F'];
  if (typeof value !== 'object') return [String(value)];
  if (value.kind === 'span') return ['*'];
  if (value.kind === 'tagged') return [value.tag, ...leaves(value.payload)];
  return [...value.fields.values()].flatMap(leaves);
}
