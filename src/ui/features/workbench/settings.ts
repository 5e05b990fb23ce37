// What the user has entered in the workbench, the request that it makes, and the task that answers it.
import { pool } from '../../../../workers/browser-pool.ts';
import { workbench } from '../../../../workers/workbench.ts';
import type { Diagram } from '../../../document/diagram.ts';
import { InputError } from '../../../language/errors.ts';
import { type Block, type BlockRef, blockAt } from '../../../machines/blocks.ts';
import { DEFAULT_MAX_STATES, DEFAULT_SECONDS } from '../../../machines/limits.ts';
import type { Reply, Request } from '../../../machines/workbench.ts';
import { currentDiagram, onModelChange } from '../../state/document.ts';
import { createStore } from '../../state/store.ts';
import { createTask } from '../../state/task.ts';
import { type ActionName, useBench } from './actions.ts';

/** A block of the open diagram, or one from a file. */
export type Partner = { readonly ref: BlockRef } | { readonly block: Block };

/** What is left out has its default. */
export interface Settings {
  readonly seconds: number;
  readonly maxStates: number;
  readonly goals?: readonly string[];
  readonly mealy?: boolean;
  readonly withdraws?: boolean;
  readonly specification?: Partner;
  readonly replies?: Readonly<Record<string, string>>;
  readonly keep?: readonly string[];
  readonly newcomer?: Partner;
  readonly other?: Diagram;
  readonly boxes?: readonly string[];
  readonly property?: string;
  readonly unfair?: boolean;
}

const FRESH: Settings = { seconds: DEFAULT_SECONDS, maxStates: DEFAULT_MAX_STATES };
const OF_ONE_BLOCK = {
  goals: undefined,
  specification: undefined,
  replies: undefined,
  keep: undefined,
  newcomer: undefined,
};

export const useSettings = createStore<Settings>(FRESH);

export const answering = createTask<Reply>();

export function change(settings: Partial<Settings>): void {
  useSettings.setState(settings);
  answering.reset();
}

export function blockOf(partner: Partner | undefined): Block | undefined {
  return partner && ('block' in partner ? partner.block : blockAt(currentDiagram(), partner.ref));
}

export function start(action: ActionName, ref?: BlockRef): void {
  const settings = useSettings.getState();
  void answering.start((options) => {
    const request = ref ? blockRequest(action, ref, settings) : fabricRequest(action, settings);
    return workbench(pool, { ...request, seconds: settings.seconds }, options);
  });
}

function fabricRequest(action: ActionName, { other, boxes, property, unfair }: Settings): Request {
  const diagram = currentDiagram();
  if (action === 'equivalent')
    return { action, diagram, boxes, other: needed(other, 'Choose the other design.') };
  return {
    action: 'stabilises',
    diagram,
    unfair,
    property: needed(property?.trim() || undefined, 'Write a property.'),
  };
}

function blockRequest(action: ActionName, ref: BlockRef, settings: Settings): Request {
  const diagram = currentDiagram();
  const { goals, mealy, withdraws, maxStates, replies, keep } = settings;
  const specification = blockOf(settings.specification);
  switch (action) {
    case 'synthesise':
      return { action, diagram, ref, goals, mealy, withdraws, maxStates, specification };
    case 'fill':
      return {
        action: 'synthesise',
        diagram,
        ref,
        replies,
        maxStates,
        specification: needed(specification, 'Choose a specification.'),
      };
    case 'minimise':
      return { action, block: blockAt(diagram, ref) };
    case 'context':
      return { action: 'minimise-in-context', diagram, ref, keep };
    default:
      return {
        action: 'replaces',
        original: blockAt(diagram, ref),
        newcomer: needed(blockOf(settings.newcomer), 'Choose the block that is to replace it.'),
      };
  }
}

function needed<Value>(value: Value | undefined, advice: string): Value {
  if (value === undefined) throw new InputError(advice);
  return value;
}

useBench.subscribe(({ action, ref }, before) => {
  if (ref?.id !== before.ref?.id || ref?.sheet !== before.ref?.sheet) change(OF_ONE_BLOCK);
  else if (action !== before.action) answering.reset();
});

// An edit may have removed or renamed what the settings refer to.
onModelChange((cause) => (cause === 'open' ? useSettings.setState(FRESH, true) : change(OF_ONE_BLOCK)));
