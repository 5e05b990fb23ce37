// Decides on which channels a packet that waits for ever is a deadlock.
import type { FlatPart, Wiring } from './netlist.ts';

/** Channels that leave a source or a queue, except patient sources and the queues that only they feed. */
export function watchedChannels(wiring: Wiring): boolean[] {
  const fedByPatient = downstreamOf(wiring, isPatient);
  const fedByOther = downstreamOf(wiring, makesTraffic);
  return wiring.channels.map(({ from: { part }, watch }) => {
    const stores = wiring.parts[part].behaviour.role !== 'junction';
    return watch ?? (stores && (fedByOther.has(part) || !fedByPatient.has(part)));
  });
}

function isPatient({ behaviour }: FlatPart): boolean {
  return behaviour.role === 'source' && behaviour.patient;
}

function makesTraffic({ behaviour }: FlatPart): boolean {
  if (behaviour.role === 'source') return !behaviour.patient && behaviour.mode !== 'dead';
  if (behaviour.role === 'queue') return behaviour.initial.length > 0;
  return behaviour.role === 'junction' && behaviour.initialState !== undefined;
}

function downstreamOf({ parts, channels }: Wiring, isOrigin: (part: FlatPart) => boolean): Set<number> {
  const reached = new Set(parts.filter(isOrigin).map((part) => part.index));
  for (const part of reached)
    for (const channel of parts[part].outputs) reached.add(channels[channel].to.part);
  return reached;
}
