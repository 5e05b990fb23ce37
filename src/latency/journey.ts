// Tells the marked packet's journey, by walking back through the cycles from where it ended.
import { channelRef, partRef } from '../deadlock/verdict.ts';
import { show } from '../language/values.ts';
import type { NetPart } from '../netlist/netlist.ts';
import { type Journey, type Stay, tally } from './answer.ts';
import type { Monitor } from './monitor.ts';
import { type Obstacle, Obstacles } from './obstacles.ts';

/** The packet transfers on this channel in this frame. */
interface Crossing {
  readonly channel: number;
  readonly time: number;
}

/** `frames` are the signals of each cycle from the marking, in cycle `start`, to the arrival or the trace's end. */
export function journeyOf(monitor: Monitor, frames: readonly Int32Array[], start: number): Journey {
  return new Retracing(monitor, frames, start).journey();
}

class Retracing {
  private readonly stays: Stay[] = [];

  constructor(
    private readonly monitor: Monitor,
    private readonly frames: readonly Int32Array[],
    private readonly start: number,
  ) {}

  journey(): Journey {
    const { netlist, channels } = this.monitor;
    const path: number[] = [];
    for (let at: Crossing | undefined = this.last(); at; at = this.before(at)) path.unshift(at.channel);
    return {
      start: this.start,
      colour: show(netlist.palette[this.frames[0][channels[path[0]].data]]),
      channels: path.map((channel) => channelRef(netlist.channels[channel])),
      stays: this.stays,
    };
  }

  private last(): Crossing {
    const { route, marked, holds, netlist } = this.monitor;
    const time = this.frames.length - 1;
    const values = this.frames[time];
    const channel = [...route.ends].find((end) => values[marked[end]]);
    if (channel !== undefined) return { channel, time };
    const holder = holds.findLastIndex((marks) => marks.some((mark) => values[mark]));
    return this.entryInto(
      netlist.parts[holder],
      time,
      holds[holder].findIndex((mark) => values[mark]),
    );
  }

  private before({ channel, time }: Crossing): Crossing | undefined {
    const { netlist, route, marked, probes, holds } = this.monitor;
    const values = this.frames[time];
    const { from } = netlist.channels[channel];
    const part = netlist.parts[from.part];
    const option = probes[part.index].taken?.findIndex((signal) => values[signal]) ?? -1;
    const handover = route.handovers[part.index][option]?.find(
      ({ input, output }) => output === from.port && values[marked[part.inputs[input]]],
    );
    if (handover) return { channel: part.inputs[handover.input], time };
    return values[holds[part.index][0]] ? this.entryInto(part, time, 0) : undefined;
  }

  /** Records the stay of a packet that is in `slot` of the part at the start of frame `left`. */
  private entryInto(part: NetPart, left: number, slot: number): Crossing {
    const obstacles: Obstacle[] = [];
    for (let time = left - 1, position = slot; ; time--) {
      const channel = this.enteredBy(part, time, position);
      if (channel !== undefined) {
        const delays = tally(
          obstacles.reverse().map(({ reason, part }) => ({ reason, part: partRef(part), cycles: 1 })),
        );
        this.stays.unshift({ part: partRef(part), entered: this.start + time, cycles: left - time, delays });
        return { channel, time };
      }
      const { irdy, trdy } = this.monitor.channels[part.outputs[0]];
      if (part.behaviour.role === 'queue') position += this.frames[time][irdy] & this.frames[time][trdy];
      obstacles.push(this.obstacleIn(part, time, position));
    }
  }

  private enteredBy({ index, inputs }: NetPart, time: number, position: number): number | undefined {
    const { marked, probes } = this.monitor;
    const { count } = probes[index];
    if (count !== undefined && this.frames[time + 1][count] !== position + 1) return undefined;
    return inputs.find((input) => this.frames[time][marked[input]]);
  }

  private obstacleIn(part: NetPart, time: number, position: number): Obstacle {
    if (part.behaviour.role !== 'queue') return { reason: `"${part.name}" to answer`, part };
    if (position > 0) return { reason: 'the packets ahead', part };
    return new Obstacles(this.monitor, this.frames[time]).on(part.outputs[0]);
  }
}
