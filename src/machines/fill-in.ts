// Fills in a state machine that answers messages, so that with its context it meets a specification.
// After Drissi et al., "On the design of a submodule based on the input/output FSM model".
import type { Diagram } from '../document/diagram.ts';
import { InputError, within } from '../language/errors.ts';
import { suggestion } from '../language/nearest.ts';
import type { Scope } from '../language/scope.ts';
import { TOKEN } from '../language/values.ts';
import { globalScope } from '../netlist/names.ts';
import { indices } from '../primitives/primitive.ts';
import type { Job } from '../solver/job.ts';
import type { Answer } from './answers.ts';
import { Numbering } from './automaton.ts';
import { type BlockRef, instanceOf, type Machine, withBlock } from './blocks.ts';
import { ANSWERED, Conversation, keyOfMessage, type Message } from './conversation.ts';
import { FORBIDDEN, type Game, letterOf } from './game.ts';
import { timed } from './limits.ts';
import { literal, valuesOf } from './literals.ts';
import { type Plant, solve, starvingRun } from './solve.ts';
import { numberedStates } from './tables.ts';

export interface FillOptions {
  /** Its inputs are named after sources, and its outputs after sinks. */
  readonly specification: Machine;
  /** For an output of the block, the type of what it may send there. Otherwise it sends a token. */
  readonly replies?: Readonly<Record<string, string>>;
  readonly maxStates: number;
  readonly seconds: number;
}

const NO_LIVELOCK = { often: [(label: string) => label === ANSWERED] };

export async function fillIn(
  diagram: Diagram,
  ref: BlockRef,
  block: Machine,
  options: FillOptions,
  job: Job,
): Promise<Answer> {
  const search = timed(job, options.seconds);
  const scope = scopeOf(diagram, options.specification);
  const replies = repliesOf(block, options.replies ?? {}, scope);
  const heard = new Numbering<Message>('The block’s messages', keyOfMessage);
  const empty = { ...block, states: [{ name: 's0' }], variables: [], transitions: [] };
  const open = new Conversation(withBlock(diagram, ref, empty), scope, options.specification);
  const moves = await open
    .moves({
      part: instanceOf(diagram, open.wiring.parts, ref).index,
      answers: (message) =>
        replies.map((reply, output) => [heard.number(message) * replies.length + output, reply]),
    })
    .explore(search);
  const inputs = Math.max(1, heard.states.length);
  const groups = indices(inputs).map((input) => [input]);
  const plant: Plant = { inputs, outputs: replies.length, groups, moves, liveness: NO_LIVELOCK };

  const solution = await solve(plant, options.maxStates, search);
  if (solution.status === 'unsafe')
    return {
      status: 'impossible',
      reason: 'Whatever the block replies, some request gets a wrong answer or none.',
    };
  const write = (steps: readonly (readonly Step[])[]): Machine =>
    machineOf(empty, steps, heard.states, replies);
  const general = write(stepsOf(solution.general));
  if (solution.status === 'none') return { status: 'none', states: options.maxStates, general };
  if (solution.status === 'dead')
    return {
      status: 'impossible',
      reason: 'Every block that gives no wrong answer can talk to its context for ever.',
      general,
    };

  const { strategy, occurs } = solution;
  const result = write(
    strategy.map((row, state) =>
      [...occurs[state]].sort((a, b) => a - b).map((input) => ({ input, ...row[input] })),
    ),
  );
  const closed = await new Conversation(withBlock(diagram, ref, result), scope, options.specification)
    .moves()
    .explore(job);
  if (closed.flat().some((move) => move.unsafe) || (await starvingRun(closed, NO_LIVELOCK, job)))
    throw new Error('The result failed its check in the context, and is withheld.');
  return { status: 'found', block: result, general };
}

function scopeOf(diagram: Diagram, specification: Machine): Scope {
  const { scope, diagnostics } = globalScope(diagram);
  if (diagnostics.length > 0) throw new InputError(diagnostics[0].message);
  within('The specification', () => specification.variables.map(({ type }) => scope.type(type)));
  return scope;
}

/** The last is to send nothing. */
function repliesOf(
  { outputs }: Machine,
  types: Readonly<Record<string, string>>,
  scope: Scope,
): (Message | undefined)[] {
  const given = new Map(Object.entries(types));
  const stray = [...given.keys()].find((port) => !outputs.includes(port));
  if (stray !== undefined)
    throw new InputError(`The block has no output "${stray}".${suggestion(stray, outputs)}`);
  const messages = outputs.flatMap((name, port) => {
    const type = within(`The replies on "${name}"`, () => scope.type(given.get(name) ?? TOKEN));
    return valuesOf(type, `"${name}"`).map((value) => ({ port, value }));
  });
  return [...messages, undefined];
}

interface Step {
  readonly input: number;
  readonly output: number;
  readonly to: number;
}

function stepsOf(game: Game): Step[][] {
  return game.next.map((next) =>
    indices(game.inputs)
      .flatMap((input) =>
        indices(game.outputs).map((output) => ({ input, output, to: next[letterOf(game, input, output)] })),
      )
      .filter(({ to }) => to !== FORBIDDEN),
  );
}

function machineOf(
  block: Machine,
  steps: readonly (readonly Step[])[],
  heard: readonly Message[],
  replies: readonly (Message | undefined)[],
): Machine {
  const states = numberedStates(steps.length);
  const transitions = steps.flatMap((own, from) =>
    own
      .filter(({ input }) => input < heard.length)
      .map(({ input, output, to }) => {
        const [{ port, value }, reply] = [heard[input], replies[output]];
        const isOnly = heard.every((other, k) => k === input || other.port !== port);
        return {
          from: states[from],
          to: states[to],
          read: block.inputs[port],
          ...(!isOnly && { guard: `p == ${literal(value)}` }),
          ...(reply && { write: block.outputs[reply.port] }),
          ...(reply && (reply.value !== TOKEN || value !== TOKEN) && { value: literal(reply.value) }),
        };
      }),
  );
  return { ...block, states: states.map((name) => ({ name })), transitions };
}
