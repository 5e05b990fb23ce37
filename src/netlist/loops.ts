// Finds loops without a queue: of data, which are errors, and of the handshake alone, which are rendezvous.
import { others } from '../primitives/primitive.ts';
import { components, cycles } from './components.ts';
import { type Diagnostic, problem } from './diagnostics.ts';
import type { Wiring } from './netlist.ts';

const NAMES_SHOWN = 4;

export function dataLoops(wiring: Wiring): Diagnostic[] {
  const { parts, channels } = wiring;
  const feeds = (channel: number): number[] => {
    const { part, port } = channels[channel].to;
    const { behaviour, outputs } = parts[part];
    if (behaviour.role !== 'junction') return [];
    return behaviour.options.flatMap(({ reads, writes }) =>
      reads.includes(port) ? writes.map((k) => outputs[k]) : [],
    );
  };
  return cycles(channels.length, feeds).map((loop) => {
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

/** The regions, bounded by queues, sources and sinks, in which some `irdy` or `trdy` depends on itself. */
export function rendezvousRegions(wiring: Wiring): number[][] {
  const { parts, channels } = wiring;
  const isJunction = (part: number): boolean => parts[part].behaviour.role === 'junction';
  const region = components(parts.length, (part) => {
    const { inputs, outputs } = parts[part];
    const neighbours = [
      ...inputs.map((c) => channels[c].from.part),
      ...outputs.map((c) => channels[c].to.part),
    ];
    return isJunction(part) ? neighbours.filter(isJunction) : [];
  });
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
