// The colours that a wire can carry, for its tooltip and its inspector.
import { type ReactNode, useMemo } from 'react';
import type { Place } from '../../document/diagram.ts';
import { PACKET_INK, packetLooks } from '../../drawing/packets.ts';
import { channelAt, useElaboration } from '../state/elaboration.ts';
import { usePlayback } from '../state/playback.ts';

const MAX_SHOWN = 24;

export function Colours({ wire }: { wire: Place }): ReactNode {
  const { outline, pending } = useElaboration();
  const looks = useMemo(() => packetLooks(outline?.palette ?? []), [outline]);
  const channel = channelAt(outline, wire);
  const state = usePlayback(({ frame }) => channel && frame?.channels[channel.index].state);
  const offer = usePlayback(({ frame }) => channel && frame?.channels[channel.index].colour);
  if (!channel)
    return (
      <p className="muted">
        {pending ? 'Working out the colours…' : 'Its colours are known once the diagram has no problems.'}
      </p>
    );
  const { name, colours } = channel;
  return (
    <div className="colours">
      <p>
        <b>{name}</b>{' '}
        <span className="muted">{colours.length > 0 ? 'can carry' : 'never carries a packet'}</span>
      </p>
      <ul aria-label="Colours">
        {colours.slice(0, MAX_SHOWN).map((colour) => (
          <li key={colour} style={{ background: looks[colour].fill, color: PACKET_INK }}>
            {looks[colour].title}
          </li>
        ))}
        {colours.length > MAX_SHOWN && <li className="muted">and {colours.length - MAX_SHOWN} more</li>}
      </ul>
      {state && (
        <p className="muted">
          Now {state}
          {offer !== undefined && `: ${looks[offer].title}`}
        </p>
      )}
    </div>
  );
}
