// Tells a trap as who waits for whom, and finds the wires along which they wait.
import { show } from '../language/values.ts';
import { optionOf } from '../netlist/firings.ts';
import type { NetPart } from '../netlist/netlist.ts';
import type { Colour } from '../primitives/primitive.ts';
import type { Thaw } from './trap.ts';
import { partRef, type Wait } from './verdict.ts';

const MAX_LINES = 40;
const MAX_CAUSES = 3;

interface Cause {
  readonly text: string;
  readonly part: number;
}

/** Starts at a queue where there is one, since a source is only the tail of a jam. */
export function tell(thaw: Thaw, stuck: readonly number[]): Wait[] {
  const { parts, channels } = thaw.model.netlist;
  const writers = stuck.map((channel) => parts[channels[channel].from.part]);
  const roots = [
    ...writers.filter((p) => p.behaviour.role === 'queue'),
    ...writers.filter((p) => p.behaviour.role !== 'queue'),
  ];
  const told = new Map<number, Wait>();
  const visit = (part: NetPart): void => {
    if (told.has(part.index) || told.size >= MAX_LINES) return;
    const line = new Teller(thaw, part).line();
    told.set(part.index, {
      text: line.text,
      part: partRef(part),
      waitsFor: line.waitsFor.map((other) => partRef(parts[other])),
    });
    for (const other of line.waitsFor) visit(parts[other]);
  };
  for (const root of roots) visit(root);
  return [...told.values()];
}

/** The stuck channels, and those ahead of them that their packets would cross and that never transfer again. */
export function deadChannels(thaw: Thaw, stuck: readonly number[]): number[] {
  const live = thaw.liveChannels();
  const ahead = stuck.flatMap((channel) => [...channelsAhead(thaw, channel)]);
  return [...new Set([...stuck, ...ahead.filter((channel) => !live.has(channel))])];
}

function channelsAhead({ model: { netlist }, contents }: Thaw, start: number): Set<number> {
  const { parts, channels } = netlist;
  const reached = new Set<number>();
  const follow = (channel: number, colour: Colour | undefined): void => {
    if (reached.has(channel)) return;
    reached.add(channel);
    const { part, port } = channels[channel].to;
    for (const { option, inputs, outputs } of parts[part].moves) {
      const { reads, writes } = optionOf(parts[part], option);
      if (parts[part].states.length > 0 || inputs[reads.indexOf(port)] !== colour || colour === undefined)
        continue;
      for (const [k, output] of writes.entries()) follow(parts[part].outputs[output], outputs[k]);
    }
  };
  follow(start, contents[channels[start].from.part][0]);
  return reached;
}

class Teller {
  constructor(
    private readonly thaw: Thaw,
    private readonly part: NetPart,
  ) {}

  line(): { text: string; waitsFor: number[] } {
    const [situation, causes] = this.situation();
    const shown = [...new Map(causes.map((cause) => [cause.text, cause])).values()].slice(0, MAX_CAUSES);
    const waiting = shown.length > 0 ? ` and waits for ${shown.map(({ text }) => text).join(' or ')}` : '';
    return {
      text: `"${this.part.name}" ${situation}${waiting}.`,
      waitsFor: [...new Set(shown.map(({ part }) => part))],
    };
  }

  private situation(): [string, Cause[]] {
    const { model, contents, holds, consumed, possible } = this.thaw;
    const { index, behaviour, outputs, states } = this.part;
    const { palette, parts, channels } = model.netlist;
    const hold = holds.get(index);
    if (hold) {
      const holders = hold.offer.firing.takes.slice(0, 1);
      const causes = holders.map(({ part, colour }) => ({
        part,
        text: `${show(palette[colour])} from "${parts[part].name}" to pass`,
      }));
      return ['holds its grant', causes];
    }
    if (behaviour.role === 'sink') return ['never accepts a packet', []];
    if (behaviour.role === 'junction') {
      const reachable = model.needsAt(index).filter((need) => possible[need]);
      if (states.length === 0) return ['never passes its packet on', []];
      if (reachable.length > 1) return ['never gets to that state', []];
      const causes = this.causes(reachable.flatMap((need) => model.users[need]));
      return [`stays in state ${show(states[model.needs[reachable[0]]?.value ?? 0])}`, causes];
    }
    const [head] = contents[index];
    if (head === undefined || consumed[model.need(index, head)]) return this.shortage();
    const full = behaviour.role === 'queue' && contents[index].length === behaviour.size;
    const holding = `${behaviour.role === 'source' ? 'offers' : full ? 'is full, holds' : 'holds'} ${show(palette[head])}`;
    const takers = model.users[model.need(index, head)];
    const causes = this.causes(takers);
    if (causes.length > 0) return [holding, causes];
    if (takers.length > 0) return [`${holding}, but what that needs to move never comes together`, []];
    const ends = [...channelsAhead(this.thaw, outputs[0])].map((channel) => parts[channels[channel].to.part]);
    const dead = ends.find((end) => end.behaviour.role === 'sink' && end.behaviour.mode === 'dead');
    if (dead) return [holding, [{ part: dead.index, text: `"${dead.name}"` }]];
    return [
      `${holding}, which can never get past "${(ends.findLast((end) => end.inputs.length > 1 || end.states.length > 0) ?? ends[0]).name}"`,
      [],
    ];
  }

  /** A queue that others wait on for a packet which never comes. */
  private shortage(): [string, Cause[]] {
    const { model, possible, contents } = this.thaw;
    const { index } = this.part;
    const lacking = new Set(model.needsAt(index).filter((need) => !possible[need]));
    const suppliers = (model.users[model.room(index)] ?? []).filter((action) =>
      model.actions[action].supplies.some((need) => lacking.has(need)),
    );
    const empty = contents[index].length === 0 && lacking.size === model.needsAt(index).length;
    return [empty ? 'is empty' : 'never gets that packet to its head', this.causes(suppliers)];
  }

  /** For each action that cannot fire, one thing that it lacks. Only those that lack least are of interest. */
  private causes(candidates: readonly number[]): Cause[] {
    const { model, missing, possible, holds } = this.thaw;
    const frozen = candidates.filter((action) => missing[action] > 0);
    const least = frozen.reduce(
      (fewest, action) => Math.min(fewest, missing[action]),
      Number.POSITIVE_INFINITY,
    );
    return frozen.flatMap((action): Cause[] => {
      if (missing[action] > least) return [];
      const { needs, grants } = model.actions[action];
      const lacking = needs.find((need) => !possible[need]);
      if (lacking !== undefined) return [this.cause(lacking)];
      const barred = grants.find(({ merge, input }) => (holds.get(merge)?.input ?? input) !== input);
      return barred
        ? [{ part: barred.merge, text: `the grant of "${model.netlist.parts[barred.merge].name}"` }]
        : [];
    });
  }

  private cause(need: number): Cause {
    const { model, possible } = this.thaw;
    const { kind, part, value } = model.needs[need];
    const { name, states } = model.netlist.parts[part];
    if (kind === 'room') return { part, text: `room in "${name}"` };
    if (kind === 'state') return { part, text: `"${name}" to reach state ${show(states[value])}` };
    const nothingComes = model.needsAt(part).every((packet) => !possible[packet]);
    return { part, text: `${nothingComes ? 'a packet' : show(model.netlist.palette[value])} from "${name}"` };
  }
}
