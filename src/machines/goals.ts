// What a fabric is asked to do, and the check that it does.
import { type Signal, TRUE } from '../circuit/circuit.ts';
import { anything, minterm } from '../circuit/cubes.ts';
import type { StateTable } from '../circuit/state-table.ts';
import { InputError, within } from '../language/errors.ts';
import { suggestion } from '../language/nearest.ts';
import { channelNamed } from '../netlist/elaborate.ts';
import type { Channel, Netlist } from '../netlist/netlist.ts';
import { indices } from '../primitives/primitive.ts';
import type { Job } from '../solver/job.ts';
import { type Automaton, automatonOf } from './automaton.ts';
import type { Design } from './blocks.ts';
import { anyEdge } from './clocks.ts';
import { type Condition, Cycles, Watch } from './cycles.ts';
import { conditionOf, parseFormula, signalsIn } from './formula.ts';
import { missingTrace } from './inclusion.ts';
import {
  blocked,
  fairnessOf,
  negation,
  offers,
  PacketCode,
  Signals,
  transfers,
  valuesOn,
} from './signals.ts';
import { starvingRun } from './solve.ts';
import { graphOf } from './tables.ts';
import { FORMS, matchTemplate } from './templates.ts';

/** The values of `wires` must always form a trace of `allowed`. */
export interface Safety {
  readonly kind: 'safety';
  readonly wires: readonly Condition[];
  readonly allowed: Automaton;
}

/** On every fair run the condition holds infinitely often, or from some point on. */
export interface Liveness {
  readonly kind: 'often' | 'settled';
  readonly condition: Condition;
}

export type Goal = Safety | Liveness;

/** Conditions belong to one circuit, so the goals are stated anew for each design that is tried. */
export type Goals = (design: Design) => readonly Goal[];

export function parseGoals(texts: readonly string[], design: Design): Goal[] {
  const signals = new Signals(design);
  return texts.map((text) => within(`Goal "${text}"`, () => parseGoal(text, design, signals)));
}

function parseGoal(goal: string, design: Design, signals: Signals): Goal {
  const match = matchTemplate(goal);
  if (!match) throw new InputError(`Write it as one of: ${FORMS.join('; ')}.`);
  const { name, text } = match;
  const channel = (): Channel => channelNamed(design.netlist, text);
  const condition = (): Condition => conditionOf(parseFormula(text), signals);
  const edges = (): Signal[] => signalsIn(parseFormula(text)).map((signal) => signals.edge(signal));
  switch (name) {
    case 'overflow':
      return never(blocked(design, inputOfQueue(design.netlist, text)));
    case 'block':
      return never(blocked(design, channel()));
    case 'persist':
      return persistence(design, channel());
    case 'moving':
      return { kind: 'often', condition: transfers(design, channel()) };
    case 'never':
      return onEdges(edges(), never(condition()));
    case 'always':
      return onEdges(edges(), never(negation(condition())));
    default:
      return { kind: name, condition: condition() };
  }
}

function inputOfQueue({ parts, channels }: Netlist, name: string): Channel {
  const queues = parts.filter(({ behaviour }) => behaviour.role === 'queue');
  const queue = queues.find((part) => part.name === name);
  if (queue) return channels[queue.inputs[0]];
  const names = queues.map((part) => part.name);
  throw new InputError(`There is no queue "${name}".${suggestion(name, names)}`);
}

function never(condition: Condition): Safety {
  return { kind: 'safety', wires: [condition], allowed: automatonOf([[{ label: '0', to: 0 }]]) };
}

/** The same goal, with a step only on an edge of one of these clocks. */
function onEdges(edges: readonly Signal[], goal: Safety): Safety {
  if (edges.every((edge) => edge === TRUE)) return goal;
  const { wires, allowed } = goal;
  const steps: Automaton['edges'] = (state) => [
    { label: `0${anything(wires.length)}`, to: state },
    ...allowed.edges(state).map(({ label, to }) => ({ label: `1${label}`, to })),
  ];
  return {
    kind: 'safety',
    wires: [anyEdge(edges), ...wires],
    allowed: { initial: allowed.initial, edges: steps },
  };
}

/** An offer stays, with the same packet, until it is taken. State k holds packet k, and state 0 none. */
export function persistence(design: Design, channel: Channel): Safety {
  const code = new PacketCode(valuesOn(design.netlist, channel));
  const offering = indices(code.size).map((k) => [
    { label: `${minterm(k + 1, code.width)}0`, to: k + 1 },
    { label: `${minterm(k + 1, code.width)}1`, to: 0 },
  ]);
  const idle = { label: minterm(0, code.width) + anything(1), to: 0 };
  return onEdges([design.edges[channel.index]], {
    kind: 'safety',
    wires: [...code.bits(design, channel), () => design.channels[channel.index].trdy],
    allowed: automatonOf([[idle, ...offering.flat()], ...offering]),
  });
}

/** The assertions that are drawn on the wires. */
export function assertions(design: Design): Safety[] {
  return design.netlist.channels.flatMap((channel) => [
    ...(channel.neverBlocks ? [never(blocked(design, channel))] : []),
    ...channel.always.map(({ holds }) => never(offers(design, channel, (value) => !holds(value)))),
  ]);
}

/** Both the inputs and the outputs of the table name signals of the fabric. */
export function specification(table: StateTable, design: Design): Safety {
  const signals = new Signals(design);
  const names = [...table.inputs, ...table.outputs];
  const wires = within('The specification', () => names.map((name) => signals.get(name)));
  const edges = names.map((name) => signals.edge(name));
  return onEdges(edges, { kind: 'safety', wires, allowed: automatonOf(graphOf(table)) });
}

/** Adds the liveness goals and the design's fairness to a label. */
export function watchLiveness(
  watch: Watch,
  design: Design,
  goals: readonly Goal[],
): ReturnType<Watch['acceptance']> {
  const conditions = (kind: Liveness['kind']): Condition[] =>
    goals.flatMap((goal) => (goal.kind === kind ? [goal.condition] : []));
  return watch.acceptance({
    often: conditions('often'),
    settled: conditions('settled'),
    fairness: fairnessOf(design),
  });
}

/** Judges the design's own circuit, and shares nothing with the search that proposed a block in it. */
export async function meets(design: Design, goals: readonly Goal[], job: Job): Promise<boolean> {
  const watch = new Watch();
  const liveness = watchLiveness(watch, design, goals);
  const safety = goals.flatMap((goal) =>
    goal.kind === 'safety' ? [{ ...goal, word: watch.word(goal.wires) }] : [],
  );
  const graph = await new Cycles(design.circuit, watch.conditions).automaton.explore(job);
  for (const { word, allowed } of safety) {
    const seen = graph.map((edges) => edges.map(({ label, to }) => ({ label: word(label), to })));
    if (await missingTrace(automatonOf(seen), allowed, job)) return false;
  }
  return !(await starvingRun(graph, liveness, job));
}
