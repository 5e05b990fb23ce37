// The packets in the selected queue or source, any of which can be followed, and where that one has been.
import './run.css';
import { type ReactNode, useMemo } from 'react';
import { PACKET_INK, packetLooks } from '../../../drawing/packets.ts';
import { Button } from '../../components/button.tsx';
import type { Subject } from '../../feature.ts';
import { partAt, useElaboration } from '../../state/elaboration.ts';
import { lighting } from '../../state/highlights.ts';
import { showTab } from '../../state/layout.ts';
import { show } from './control.ts';
import { type RunState, useRun } from './store.ts';

const MAX_SHOWN = 32;

export default function PacketList({ subject }: { subject: Subject }): ReactNode {
  const outline = useElaboration((state) => state.outline);
  const moment = useRun((run) => run.moment);
  const looks = useMemo(() => packetLooks(outline?.palette ?? []), [outline]);
  const part = subject.kind === 'part' ? partAt(outline, subject.place) : undefined;
  if (!moment || !part) return <p className="muted">Run the diagram to follow a packet from here.</p>;
  const { frame, cycle, whereabouts } = moment;
  const { colour: offer } = frame.channels[part.outputs[0]];
  const packets = frame.parts[part.index].packets ?? (offer === undefined ? [] : [offer]);
  if (packets.length === 0) return <p className="muted">There is no packet here in this cycle.</p>;
  return (
    <div className="row packet-list">
      <span className="muted">Follow</span>
      {[...packets.slice(0, MAX_SHOWN).entries()].map(([slot, colour]) => (
        <Button
          key={slot}
          aria-label={`Follow packet ${slot + 1}, ${looks[colour].title}`}
          aria-pressed={
            whereabouts?.spots.some((spot) => spot.part === part.index && spot.slot === slot) ?? false
          }
          style={{ background: looks[colour].fill, color: PACKET_INK }}
          onClick={() => follow({ part: part.index, slot, cycle })}
        >
          {looks[colour].title}
        </Button>
      ))}
    </div>
  );
}

function follow(followed: RunState['followed']): void {
  useRun.setState({ followed });
  if (followed) showTab('run');
  void show(useRun.getState().cycle);
}

export function Journey(): ReactNode {
  const outline = useElaboration((state) => state.outline);
  const followed = useRun((run) => run.followed);
  const whereabouts = useRun((run) => run.moment?.whereabouts);
  if (!followed || !outline) return null;
  const stops = [
    { ...followed, verb: 'in' },
    ...(whereabouts?.arrivals.slice(-MAX_SHOWN) ?? []).map((arrival) => ({
      ...arrival,
      verb: outline.parts[arrival.part].size === undefined ? 'consumed by' : 'enters',
    })),
  ];
  return (
    <div className="row">
      <Button onClick={() => follow(undefined)}>Stop following</Button>
      <ol className="row journey" aria-label="Way of the packet">
        {[...stops.entries()].map(([position, { cycle, part, verb }]) => (
          <li key={position} {...lighting([outline.parts[part].place])}>
            <span className="muted">{cycle}:</span> {verb} <b>{outline.parts[part].name}</b>
          </li>
        ))}
      </ol>
    </div>
  );
}
