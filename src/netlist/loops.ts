// Finds loops without a queue: of data, which are errors, and of the handshake alone, which are rendezvous.
import { others } from '../primitives/primitive.ts';
import { components, cycles } from './components.ts';
import { type Diagnostic, problem } from './diagnostics.ts';
import type { Wiring } from './netlist.ts';

const NAMES_SHOWN = 4;

/** The channels that a packet on `channel` can flow on to within one cycle. */
export function fedBy({ parts, channels }: Wiring, channel: number): number[] {
  const { part, port } = channels[channel].to;
  const { behaviour, outputs } = parts[part];
  if (behaviour.role !== 'junction') return [];
  // A controller's lanes may transfer together, but no packet changes lane.
  const ways = behaviour.options.filter(
    ({ reads }) => reads.includes(port) && (!behaviour.withholds || reads.length === 1),
  );
  return ways.flatMap(({ writes }) => writes.map((k) => outputs[k]));
}

export function dataLoops(wiring: Wiring): Diagnostic[] {
  const { parts, channels } = wiring;
  return cycles(channels.length, (channel) => fedBy(wiring, channel)).map((loop) => {
    const around = [...new Set(loop.map((channel) => channels[channel].to.part))];
    return {
      severity: 'error',
      message: `Data flows in a circle through ${listed(wiring, around)}. Put a queue on the loop.`,
      places: [
        ...around.map((part) => parts[part].place),
        ...loop.flatMap((channel) => channels[channel].wires),
      ],
    };
  });
}

/** Numbers each part's region: the junctions between the same queues, sources and sinks. */
function regionsOf({ parts, channels }: Wiring): Int32Array {
  const isJunction = (part: number): boolean => parts[part].behaviour.role === 'junction';
  return components(parts.length, (part) => {
    const { inputs, outputs } = parts[part];
    const neighbours = [
      ...inputs.map((c) => channels[c].from.part),
      ...outputs.map((c) => channels[c].to.part),
    ];
    return isJunction(part) ? neighbours.filter(isJunction) : [];
  });
}

/** The regions in which some `irdy` or `trdy` depends on itself. */
export function rendezvousRegions(wiring: Wiring): number[][] {
  const { parts, channels } = wiring;
  const region = regionsOf(wiring);
  const loops = cycles(2 * channels.length, (signal) => dependencies(wiring, signal));
  const circular = new Map(
    loops.map(([signal]): [number, number[]] => [region[channels[signal >> 1].to.part], []]),
  );
  for (const { index } of parts) circular.get(region[index])?.push(index);
  return [...circular.values()];
}

export function rendezvousWarning(wiring: Wiring, region: readonly number[]): Diagnostic {
  return {
    severity: 'warning',
    message:
      `The handshake is circular around ${listed(wiring, region)}, so they act as a rendezvous: ` +
      'what can transfer together does, conflicts are a free choice, and no grant is held. A queue breaks the loop.',
    places: region.map((part) => wiring.parts[part].place),
  };
}

/** A rendezvous fires whatever the options allow, so it cannot hold a part that may refuse them. */
export function withholdingLoops(wiring: Wiring, region: readonly number[]): Diagnostic[] {
  const cause = `it is caught in a combinational loop of the handshake through ${listed(wiring, region)}. Put a queue beside it.`;
  return region
    .map((part) => wiring.parts[part])
    .filter(({ behaviour }) => behaviour.role === 'junction' && behaviour.withholds)
    .map((part) => problem(part, cause));
}

/** A firing cannot say that one of a controller's lanes transfers while a match only looks at another. */
export function lanesAtMatches(wiring: Wiring): Diagnostic[] {
  const { parts } = wiring;
  const controllers = parts.filter(
    ({ behaviour, inputs }) => behaviour.role === 'junction' && behaviour.withholds && inputs.length > 1,
  );
  const matches = parts.filter(
    ({ behaviour }) => behaviour.role === 'junction' && behaviour.options.some(({ keeps }) => keeps),
  );
  if (controllers.length === 0 || matches.length === 0) return [];
  const region = regionsOf(wiring);
  return controllers.flatMap((part) => {
    const match = matches.find(({ index }) => region[index] === region[part.index]);
    return match
      ? [problem(part, `with several lanes it needs a queue between itself and the match "${match.name}".`)]
      : [];
  });
}

const irdy = (channel: number): number => 2 * channel;
const trdy = (channel: number): number => 2 * channel + 1;

function dependencies({ parts, channels }: Wiring, signal: number): number[] {
  const isIrdy = signal % 2 === 0;
  const { part, port } = channels[signal >> 1][isIrdy ? 'from' : 'to'];
  const { behaviour, inputs, outputs } = parts[part];
  if (behaviour.role !== 'junction') return [];
  const seen = (sight: 'none' | 'others' | 'all', side: readonly number[]): readonly number[] =>
    sight === 'none' ? [] : sight === 'all' ? side : others(side, port);
  return isIrdy
    ? [...inputs.map(irdy), ...seen(behaviour.irdySees, outputs).map(trdy)]
    : [...outputs.map(trdy), ...seen(behaviour.trdySees, inputs).map(irdy)];
}

function listed({ parts }: Wiring, indices: readonly number[]): string {
  const names = indices.slice(0, NAMES_SHOWN).map((part) => `"${parts[part].name}"`);
  const more = indices.length - names.length;
  return names.join(', ') + (more > 0 ? ` and ${more} more` : '');
}
