// A picture of a machine's state diagram.
import { drawStates, type Machine } from '../../drawing/states.ts';
import { COLOURS, type Picture, paintArrow, paintLabel, paintShape, picture } from './ink.ts';
import { element } from './markup.ts';

const PLAIN = { colour: COLOURS.wire, width: 1.25 };
const LIT = { colour: COLOURS.transferring, width: 2.5 };

/** `state` and `transition` index those to light. */
export function statePicture(
  title: string,
  machine: Machine,
  lit: { state?: number; transition?: number } = {},
): Picture {
  const { states, arcs, start, bounds } = drawStates(machine);
  const paintedArcs = arcs.map((arc) => {
    const taken = arc.transitions.indexOf(lit.transition ?? -1);
    const labels = arc.labels.map((label, line) =>
      paintLabel(label, line === taken ? { fill: LIT.colour } : {}),
    );
    return element('g', {}, paintArrow(arc, taken < 0 ? PLAIN : LIT), labels);
  });
  const paintedStates = states.map(({ d, label }, index) =>
    element(
      'g',
      { 'data-state': machine.states[index].name },
      paintShape({ d, paint: 'body' }),
      index === lit.state ? paintShape({ d, paint: 'bar' }, COLOURS.marked) : undefined,
      paintLabel(label),
    ),
  );
  return picture(title, bounds, [...paintArrow(start, PLAIN), ...paintedArcs, ...paintedStates]);
}
