// Draws a wire without the mouse: from an open port of the selected part to any other that is open.
import type { ReactNode } from 'react';
import { nameOf } from '../../document/diagram.ts';
import { connected, type OpenPort, openPorts } from '../../document/edits/wiring.ts';
import { distance } from '../../drawing/geometry.ts';
import { Picker } from '../components/picker.tsx';
import { currentDiagram } from '../state/document.ts';
import { changeSheet, currentSheet, selectedParts } from '../state/view.ts';

export function Connect(): ReactNode {
  const [own] = selectedParts();
  const [inputs, outputs] = (['inputs', 'outputs'] as const).map((side) =>
    openPorts(currentDiagram(), currentSheet(), side),
  );
  const isOwn = ({ part }: OpenPort): boolean => part === own;
  const pairs = [
    ...outputs.filter(isOwn).flatMap((from) => inputs.map((to) => [from, to])),
    ...inputs.filter(isOwn).flatMap((to) => outputs.filter((from) => !isOwn(from)).map((from) => [from, to])),
  ];
  const length = ([from, to]: OpenPort[]): number => distance(from.part, to.part) || Number.MAX_VALUE;
  const items = pairs
    .sort((a, b) => length(a) - length(b))
    .map(([from, to]) => ({
      title: [from, to].map(({ part, port }) => `${nameOf(part)}.${port.label}`).join(' → '),
      pick: () => changeSheet('Connect', (sheet) => connected(sheet, from.end, to.end)),
    }));
  return <Picker label="Connect open ports" items={items} />;
}
