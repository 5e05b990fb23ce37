// Works out what a verdict or a cycle of a run lights on the sheet of one instance.
import type { Place } from '../../document/diagram.ts';
import { type Path, samePath, shownAs } from '../../document/places.ts';
import { type PacketLook, packetLooks } from '../../drawing/packets.ts';
import { tagOf } from '../../language/values.ts';
import type { Outline } from '../../netlist/outline.ts';
import type { Frame } from '../../simulation/frame.ts';
import type { Highlights, Tone } from './sheet.ts';

export interface Mark {
  readonly place: Place;
  readonly tone: Tone;
  readonly level?: number;
  readonly label?: string;
}

/** One cycle, with the netlist that its indices refer to. */
export interface Moment {
  readonly outline: Outline;
  readonly frame: Frame;
}

/** A closed instance takes the marks of what is inside it. "Dead" outranks every other tone. */
export function highlightsAt(path: Path, marks: readonly Mark[], moment?: Moment): Highlights {
  const lit = moment ? litBy(moment, path) : { tones: new Map<string, Tone>() };
  for (const { place, tone } of marks) {
    const id = shownAs(place, path);
    if (id !== undefined && lit.tones.get(id) !== 'dead') lit.tones.set(id, tone);
  }
  const here = marks.filter(({ place }) => samePath(place.path, path));
  return { ...lit, readings: new Map(here.map((mark) => [mark.place.id, mark])) };
}

function litBy({ outline, frame }: Moment, path: Path): Highlights & { tones: Map<string, Tone> } {
  const looks = packetLooks(outline.palette);
  const tones = new Map<string, Tone>();
  const packets = new Map<string, PacketLook[]>();
  const states = new Map<string, string>();
  for (const { index, wires } of outline.channels) {
    const { state, colour } = frame.channels[index];
    for (const { id } of wires.filter((place) => samePath(place.path, path))) {
      tones.set(id, state);
      if (colour !== undefined) packets.set(id, [looks[colour]]);
    }
  }
  for (const part of outline.parts.filter(({ place }) => samePath(place.path, path))) {
    const { packets: held = [], state = -1 } = frame.parts[part.index];
    packets.set(
      part.place.id,
      held.map((colour) => looks[colour]),
    );
    const name = state in part.states ? tagOf(part.states[state]) : undefined;
    if (name) states.set(part.place.id, name);
  }
  return { tones, packets, states };
}
