// The state diagram of a machine: its states as rounded boxes, and its transitions as labelled arcs.
import type { PartOf } from '../document/diagram.ts';
import { append } from '../language/multimap.ts';
import { arranged, type Wanted } from './arc-labels.ts';
import { arcBetween, loopOn } from './arcs.ts';
import { type Box, boundsOf, centredBox, centreOf, inflate, type Point, roundUp, shift } from './geometry.ts';
import { abridge, type Label, textWidth } from './labels.ts';
import { placeStates } from './state-places.ts';
import { roundedBox } from './symbol.ts';
import { arrowHead } from './wires.ts';

export type Machine = Pick<PartOf<'machine'>, 'states' | 'transitions'>;
export type Transition = Machine['transitions'][number];

export interface DrawnState {
  readonly box: Box;
  /** SVG path data of its outline. */
  readonly d: string;
  readonly label: Label;
}

/** All the transitions from one state to another share an arc, and each has a line of its label. */
export interface DrawnArc {
  readonly transitions: readonly number[];
  readonly d: string;
  readonly arrow: string;
  readonly labels: readonly Label[];
}

export interface StateDiagram {
  /** In the order of the machine's states. */
  readonly states: readonly DrawnState[];
  readonly arcs: readonly DrawnArc[];
  /** The arrow into the initial state. */
  readonly start: Pick<DrawnArc, 'd' | 'arrow'>;
  readonly bounds: Box;
}

const STATE_HEIGHT = 36;
const LONGEST = 52;
const LONGEST_NAME = 24;

/** `read [guard] / write(value), variable := value`, without whatever is absent. */
export function transitionText({ read, guard, write, value, updates = [] }: Transition): string {
  const cause = [read, guard && `[${guard}]`].filter(Boolean).join(' ');
  const written = write && (value ? `${write}(${value})` : write);
  const effects = [written, ...updates.map((update) => `${update.variable} := ${update.value}`)].filter(
    Boolean,
  );
  return effects.length > 0 ? `${cause || '–'} / ${effects.join(', ')}` : cause || '–';
}

/** States without a position get one. Transitions that name no state are left out. */
export function drawStates(machine: Machine): StateDiagram {
  const texts = machine.transitions.map((transition) => abridge(transitionText(transition), LONGEST));
  const bundles = bundlesOf(machine);
  const widest = texts.reduce((most, text) => Math.max(most, textWidth(text, 'wire')), 0);
  const broadest = machine.states.reduce((most, { name }) => Math.max(most, stateWidth(name)), 0);
  const centres = placeStates(machine.states, bundles, widest + broadest);
  const states = machine.states.map(({ name }, index) => drawState(name, centres[index]));

  const tip = { x: states[0].box.x, y: centres[0].y };
  const tail = shift(tip, { x: -28, y: 0 });
  const fixed = [inflate(boundsOf([tail, tip]), 4), ...states.map(({ box }) => inflate(box, 4))];
  const middle = centreOf(boundsOf(centres));
  const pairs = new Set(bundles.map(({ from, to }) => `${from} ${to}`));
  const wanted = bundles.map(({ from, to, transitions }): Wanted => {
    const [a, b] = [states[from].box, states[to].box];
    return {
      choices: () => (from === to ? loopOn(a, middle) : arcBetween(a, b, pairs.has(`${to} ${from}`))),
      lines: transitions.map((index) => texts[index]),
    };
  });
  const placed = arranged(wanted, fixed);
  const arcs = placed.map(
    ({ arc: { d, arrow }, labels }, index): DrawnArc => ({
      transitions: bundles[index].transitions,
      d,
      arrow,
      labels,
    }),
  );
  const start = { d: `M${tail.x} ${tail.y}H${tip.x - 4}`, arrow: arrowHead(tail, tip) };
  return { states, arcs, start, bounds: boundsOf([...fixed, ...placed.flatMap(({ boxes }) => boxes)]) };
}

function stateWidth(name: string): number {
  return Math.max(STATE_HEIGHT, roundUp(textWidth(abridge(name, LONGEST_NAME), 'name') + 18, 4));
}

function drawState(name: string, centre: Point): DrawnState {
  const text = abridge(name, LONGEST_NAME);
  const box = shift(centredBox(stateWidth(name), STATE_HEIGHT), centre);
  return {
    box,
    d: roundedBox(box, STATE_HEIGHT / 2),
    label: { ...centre, text, role: 'name', anchor: 'middle' },
  };
}

interface Bundle {
  readonly from: number;
  readonly to: number;
  readonly transitions: number[];
}

/** Loops come last, since they can go wherever the other arcs leave room. */
function bundlesOf({ states, transitions }: Machine): Bundle[] {
  const indexOf = new Map(states.map(({ name }, index) => [name, index]));
  const byPair = new Map<number, number[]>();
  for (const [index, transition] of transitions.entries()) {
    const [from, to] = [indexOf.get(transition.from), indexOf.get(transition.to)];
    if (from !== undefined && to !== undefined) append(byPair, from * states.length + to, index);
  }
  return [...byPair]
    .map(([pair, some]) => ({
      from: Math.floor(pair / states.length),
      to: pair % states.length,
      transitions: some,
    }))
    .sort((a, b) => Number(a.from === a.to) - Number(b.from === b.to));
}
