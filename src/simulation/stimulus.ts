// The stimulus, as more circuit: it makes a fabric's free choices from its traffic settings and uniform draws.
import type { CircuitBuilder } from '../circuit/builder.ts';
import { type Choice, FALSE, type Signal, TRUE } from '../circuit/circuit.ts';
import { append } from '../language/multimap.ts';
import type { Fabric } from '../netlist/lower.ts';
import type { NetPart } from '../netlist/netlist.ts';
import type { Schedule, Traffic } from '../primitives/traffic.ts';
import { CERTAIN, drawColour, positionOf } from './colour-mix.ts';

export interface StimulusOptions {
  /** Fair sources always offer, and fair sinks are always ready. */
  readonly eager?: boolean;
  /** The probability of an offer at every fair source that is not patient. It overrides `eager`. */
  readonly load?: number;
}

const DEFAULT_PROBABILITY = 0.5;
/** A script that has fallen this many cycles behind falls no further. */
const MAX_LAG = 2 ** 30;

interface Context extends StimulusOptions {
  readonly c: CircuitBuilder;
  readonly fabric: Fabric;
}

interface Script {
  /** High when a step's cycle has come. */
  readonly due: Signal;
  /** The position of the step's colour plus 1, or 0 for any. */
  readonly colour: Signal;
}

/** A value for each of the fabric's choices. `c` must extend the fabric's circuit. */
export function stimulate(c: CircuitBuilder, fabric: Fabric, options: StimulusOptions): Signal[] {
  const context = { ...options, c, fabric };
  const { choices } = fabric.circuit;
  const byPart = new Map<number, Choice[]>();
  for (const choice of choices) append(byPart, choice.part, choice);
  const scripts = fabric.netlist.parts.map((part) => scriptOf(context, part, byPart.get(part.index) ?? []));
  return choices.map((choice) => decide(context, choice, scripts[choice.part]));
}

/** Whether `load` applies to the part. */
export function carriesLoad({ behaviour }: NetPart): boolean {
  return behaviour.role === 'source' && behaviour.mode === 'fair' && !behaviour.patient;
}

function trafficOf({ behaviour }: NetPart): Traffic | undefined {
  return behaviour.role === 'source' || behaviour.role === 'sink' ? behaviour.traffic : undefined;
}

function decide(context: Context, choice: Choice, script?: Script): Signal {
  const { c, fabric, eager, load } = context;
  const part = fabric.netlist.parts[choice.part];
  switch (choice.role) {
    case 'offer':
    case 'ready':
      if (load !== undefined && carriesLoad(part)) return chance(c, choice, load);
      if (eager) return TRUE;
      return script?.due ?? chance(c, choice, trafficOf(part)?.probability ?? DEFAULT_PROBABILITY);
    case 'colour': {
      const drawn = drawColour(c, fabric.netlist, choice, trafficOf(part));
      return script ? unlessSet(c, script.colour, drawn) : drawn;
    }
    case 'grant':
      return roundRobin(context, choice);
    default:
      return c.choice(choice, choice.range, choice.matters);
  }
}

/** `setting - 1`, or `otherwise` while the setting is 0. */
export function unlessSet(c: CircuitBuilder, setting: Signal, otherwise: Signal): Signal {
  return c.mux(c.is(setting, 0), otherwise, c.subtract(setting, TRUE));
}

function chance(c: CircuitBuilder, choice: Choice, probability: number): Signal {
  if (probability === 0 || probability === 1) return c.constant(probability);
  if (probability === 0.5) return c.choice(choice, 2, choice.matters);
  return c.less(
    c.constant(CERTAIN - 1 - Math.floor(probability * CERTAIN)),
    c.choice(choice, CERTAIN, choice.matters),
  );
}

function roundRobin({ c, fabric }: Context, { name, part, range }: Choice): Signal {
  const { taken = [] } = fabric.probes[part];
  const turn = c.register(`${name}.turn`, range - 1);
  const following = taken.map((_, k) => c.constant((k + 1) % range));
  c.drive(turn.next, c.select(taken, following, turn.signal));
  return turn.signal;
}

/** A source that is blocked catches up on its script afterwards. A sink spends each step at its next clock edge. */
function scriptOf({ c, fabric }: Context, part: NetPart, choices: readonly Choice[]): Script | undefined {
  const schedule = trafficOf(part)?.schedule;
  if (!schedule || choices.length === 0) return undefined;
  const isSource = part.behaviour.role === 'source';
  const steps = isSource ? schedule.steps : distinctSteps(schedule);
  // A repeat begins with one more step, which has the gap from the last step round to the first.
  const again =
    schedule.period === undefined ? [] : [{ ...steps[0], cycle: steps[0].cycle + schedule.period }];
  const all = [...steps, ...again];
  const position = c.register(`${part.name}.step`, steps.length);
  const column = (values: number[]): Signal => c.table(position.signal, new Map(values.entries()));
  const gap = column(all.map(({ cycle }, k) => cycle - (all[k - 1]?.cycle ?? 0)));

  const waited = c.register(`${part.name}.lag`, MAX_LAG);
  const due = c.and(column(all.map(() => 1)), c.not(c.less(waited.signal, gap)));
  const { irdy } = fabric.channels[part.outputs[0]] ?? {};
  const starts = isSource
    ? c.and(irdy, c.not(fabric.probes[part.index].held ?? FALSE))
    : c.and(due, fabric.edges[part.inputs[0]]);
  const left = c.mux(starts, c.subtract(waited.signal, gap), waited.signal);
  c.drive(waited.next, c.add(left, c.less(left, c.constant(MAX_LAG))));
  const following = [...steps.map((_, k) => k + 1), again.length > 0 ? 1 : steps.length];
  c.drive(position.next, c.mux(starts, column(following), position.signal));
  const colours = all.map(({ value }) =>
    value === undefined ? 0 : positionOf(fabric.netlist, part, value) + 1,
  );
  return { due, colour: column(colours) };
}

function distinctSteps({ steps }: Schedule): Schedule['steps'] {
  return steps.filter(({ cycle }, k) => cycle !== steps[k - 1]?.cycle);
}
