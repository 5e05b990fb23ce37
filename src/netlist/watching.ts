// Decides on which channels a packet that waits for ever is a deadlock.
import { fedBy } from './loops.ts';
import type { FlatPart, Wiring } from './netlist.ts';

/** Channels that leave a source or a queue, except patient sources and the queues that only they feed. */
export function watchedChannels(wiring: Wiring): boolean[] {
  const fedByPatient = downstreamOf(wiring, isPatient);
  const fedByOther = downstreamOf(wiring, makesTraffic);
  return wiring.channels.map(({ index, from: { part }, watch }) => {
    const stores = wiring.parts[part].behaviour.role !== 'junction';
    return watch ?? (stores && (fedByOther.has(index) || !fedByPatient.has(index)));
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

/** The channels that packets from such a part can come to. */
function downstreamOf(wiring: Wiring, isOrigin: (part: FlatPart) => boolean): Set<number> {
  const reached = new Set(wiring.parts.filter(isOrigin).flatMap(({ outputs }) => outputs));
  for (const channel of reached) {
    const { behaviour, outputs } = wiring.parts[wiring.channels[channel].to.part];
    for (const next of behaviour.role === 'queue' ? outputs : fedBy(wiring, channel)) reached.add(next);
  }
  return reached;
}
