// The selected machine's state diagram in the inspector.
import { type ReactNode, useMemo } from 'react';
import type { PartOf, Place } from '../../../document/diagram.ts';
import { inflate } from '../../../drawing/geometry.ts';
import { drawStates } from '../../../drawing/states.ts';
import { CommandButton } from '../../components/button.tsx';
import type { Subject } from '../../feature.ts';
import { Graph } from './graph.tsx';

export default function Preview({ subject }: { subject: Subject }): ReactNode {
  const { part, place } = subject as { part: PartOf<'machine'>; place: Place };
  const drawn = useMemo(() => drawStates(part), [part]);
  const view = inflate(drawn.bounds, 6);
  return (
    <>
      <Graph
        role="img"
        machine={part}
        {...{ place, drawn, view }}
        style={{ maxHeight: Math.min(view.height, 240) }}
      />
      <CommandButton command="state-diagram" />
    </>
  );
}
