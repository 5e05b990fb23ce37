// Compares two designs cycle by cycle, whatever their black boxes turn out to be.
// After Liu et al., "Optimizing Designs Containing Black Boxes".

import type { Cube } from '../circuit/cubes.ts';
import { type ChannelRef, channelRef } from '../deadlock/verdict.ts';
import { type Diagram, nameOf } from '../document/diagram.ts';
import { InputError, LimitError, within } from '../language/errors.ts';
import { keyOf } from '../language/values.ts';
import { clockChannelOf } from '../netlist/domains.ts';
import type { Channel, NetPart } from '../netlist/netlist.ts';
import { type Controller, wiresOf } from '../primitives/controller.ts';
import type { Trace } from '../simulation/trace.ts';
import type { Job } from '../solver/job.ts';
import { type Edge, Numbering, shortestPath, Unfolding } from './automaton.ts';
import { blockAt, type Design, designOf, refOf } from './blocks.ts';
import { readableAtOnce } from './controller-plant.ts';
import { type Condition, Cycles, Watch } from './cycles.ts';
import type { Test } from './fair-cycle.ts';
import { isWide } from './literals.ts';
import { miter } from './miter.ts';
import { PacketCode, transfers, valuesOn } from './signals.ts';
import {
  countInterpretations,
  interpretation,
  unknownFunction,
  withDefinitions,
} from './unknown-functions.ts';

export interface Difference {
  readonly status: 'different';
  /** The source, sink or wire at which the designs part, in the trace's last cycle. */
  readonly at: string;
  readonly channel?: ChannelRef;
  /** What the unknown functions are in this run. */
  readonly definitions: readonly string[];
  /** A run of the first design, with those definitions. */
  readonly trace: Trace;
}

export type Equivalence = { readonly status: 'equivalent'; readonly interpretations: number } | Difference;

/** The black boxes are the functions with these `signatures`, and the controllers without rows. */
export async function equivalence(
  first: Diagram,
  second: Diagram,
  signatures: readonly string[],
  job: Job,
): Promise<Equivalence> {
  const functions = signatures.map((signature) => unknownFunction(signature, first));
  const interpretations = countInterpretations(functions);
  for (let number = 0; number < interpretations; number++) {
    job.report({ message: 'Comparing the designs', fraction: number / interpretations });
    const definitions = interpretation(functions, number);
    const ours = designOf(withDefinitions(first, definitions));
    const theirs = within('The other design', () => designOf(withDefinitions(second, definitions)));
    const difference = await differenceOf(ours, theirs, job);
    if (difference) return { ...difference, definitions };
  }
  return { status: 'equivalent', interpretations };
}

async function differenceOf(
  first: Design,
  second: Design,
  job: Job,
): Promise<Omit<Difference, 'definitions'> | undefined> {
  const { circuit, sides, unmatched } = miter(first, second, (side, { name, part }) => {
    const box = boxAt(side, side.netlist.parts[part]);
    return box !== undefined && wiresOf(box).outputs.some((wire) => name.endsWith(`.${wire}`));
  });
  const watch = new Watch();
  const outcomes = outcomesOf(sides).map((outcome) => ({ ...outcome, differs: watch.test(outcome.differs) }));
  const twins = twinsOf(sides, watch);
  const cycles = new Cycles(circuit, watch.conditions);

  // For each pair of boxes of one kind, the monitor knows whether their inputs have always been the same.
  type State = readonly [state: number, ...alike: boolean[]];
  const monitored = new Unfolding<State, { label: Cube; edge: Edge }>(
    new Numbering('The pair of designs'),
    [[0, ...twins.map(() => true)]],
    ([state, ...alike], emit) => {
      for (const edge of cycles.automaton.edges(state)) {
        const { label, to } = edge;
        if (twins.some(({ contradict }, k) => alike[k] && contradict(label))) continue;
        emit({ label, edge }, [to, ...twins.map(({ part }, k) => alike[k] && !part(label))]);
      }
    },
  );
  const path = await shortestPath(
    monitored,
    ({ label }) => outcomes.some(({ differs }) => differs(label)),
    job,
  );
  if (!path) return undefined;
  const internal = unmatched.find(({ role }) => role !== 'offer' && role !== 'ready');
  if (internal)
    throw new LimitError(
      `They can differ, but "${internal.name}" is a free choice that only one of them has.`,
    );
  const { at, channel } = outcomes.find(({ differs }) =>
    differs(path[path.length - 1].label),
  ) as (typeof outcomes)[number];
  const choices = cycles.choicesAlong(path.map(({ edge }) => edge));
  const trace = { cycles: choices.map((values) => values.slice(0, first.circuit.choices.length)) };
  return { status: 'different', at, channel, trace };
}

interface Outcome extends Pick<Difference, 'at' | 'channel'> {
  readonly differs: Condition;
}

/** What shows outside: the transfers at sources and sinks, and the wires that controllers drive but no lane uses. */
function outcomesOf([first, second]: readonly [Design, Design]): Outcome[] {
  const [ours, theirs] = [first, second].map(outerChannels);
  const [ourWires, theirWires] = [first, second].map(looseOutputs);
  const [ourNames, theirNames] = [
    [...ours.keys(), ...ourWires.keys()],
    [...theirs.keys(), ...theirWires.keys()],
  ];
  const lone =
    ourNames.find((name) => !theirNames.includes(name)) ??
    theirNames.find((name) => !ourNames.includes(name));
  if (lone)
    throw new InputError(`Only one of the designs has the ${lone}. Both need the same sources and sinks.`);
  return [
    ...[...ours].map(([at, channel]) => ({
      at,
      channel: channelRef(channel),
      differs: transfersDiffer(first, channel, second, theirs.get(at) as Channel, at),
    })),
    ...[...ourWires].map(
      ([at, wire]): Outcome => ({ at, differs: (c) => c.not(c.equal(wire, theirWires.get(at) as number)) }),
    ),
  ];
}

function outerChannels({ netlist: { parts, channels } }: Design): Map<string, Channel> {
  const outer = parts.filter(({ behaviour }) => behaviour.role === 'source' || behaviour.role === 'sink');
  return new Map(
    outer.map((part) => [
      `${part.behaviour.role} "${part.name}"`,
      channels[part.outputs[0] ?? part.inputs[0]],
    ]),
  );
}

function looseOutputs(design: Design): Map<string, number> {
  return new Map(
    design.netlist.parts.flatMap((part) => {
      const { outputs = [] } = controllerAt(design, part) ?? {};
      const { wires = [] } = design.probes[part.index];
      return outputs.map((name, k): [string, number] => [
        `wire "${part.name}.${name}"`,
        wires[wires.length - outputs.length + k],
      ]);
    }),
  );
}

function transfersDiffer(
  first: Design,
  ours: Channel,
  second: Design,
  theirs: Channel,
  at: string,
): Condition {
  const values = [valuesOn(first.netlist, ours), valuesOn(second.netlist, theirs)];
  if (at.startsWith('source') && values[0].map(keyOf).join() !== values[1].map(keyOf).join())
    throw new InputError(`The ${at} must offer the same colours, in the same order, in both designs.`);
  if (at.startsWith('sink') && values.flat().some(isWide))
    throw new LimitError(`Packets at the ${at} have a field that is too wide to compare value by value.`);
  const code = new PacketCode(values.flat());
  const [ourBits, theirBits] = [code.bits(first, ours), code.bits(second, theirs)];
  return (c) => {
    const [a, b] = [transfers(first, ours)(c), transfers(second, theirs)(c)];
    return c.or(...ourBits.map((bit, k) => c.not(c.equal(c.and(a, bit(c)), c.and(b, theirBits[k](c))))));
  };
}

interface Twins {
  /** Their inputs differ. */
  readonly part: Test;
  /** Their outputs differ, although the inputs that they could react to at once do not. */
  readonly contradict: Test;
}

/** Every two boxes with the same name, wires and clock, within one design as well. */
function twinsOf(sides: readonly Design[], watch: Watch): Twins[] {
  const boxes = sides.flatMap((design) =>
    design.netlist.parts.flatMap((part) => {
      const box = boxAt(design, part);
      if (!box) return [];
      const read = readableAtOnce(design.diagram, refOf(design.diagram, part), box);
      return [
        {
          kind: JSON.stringify([
            nameOf(box),
            wiresOf(box),
            design.netlist.channels[clockChannelOf(part)]?.domain,
          ]),
          wires: design.probes[part.index].wires ?? [],
          read,
        },
      ];
    }),
  );
  return boxes.flatMap((a, position) =>
    boxes
      .slice(0, position)
      .filter((b) => b.kind === a.kind)
      .map((b) => {
        const differ =
          (among: (wire: number) => boolean): Condition =>
          (c) =>
            c.or(...a.wires.flatMap((wire, k) => (among(k) ? [c.not(c.equal(wire, b.wires[k]))] : [])));
        const [early, outputs] = [differ((k) => a.read[k] && b.read[k]), differ((k) => k >= a.read.length)];
        return {
          part: watch.test(differ((k) => k < a.read.length)),
          contradict: watch.test((c) => c.and(outputs(c), c.not(early(c)))),
        };
      }),
  );
}

function controllerAt({ diagram }: Design, part: NetPart): Controller | undefined {
  return part.kind === 'controller' ? (blockAt(diagram, refOf(diagram, part)) as Controller) : undefined;
}

function boxAt(design: Design, part: NetPart): Controller | undefined {
  const controller = controllerAt(design, part);
  return controller?.rows.length === 0 ? controller : undefined;
}
