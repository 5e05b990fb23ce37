// Workcraft's xMAS components, each as the part that stands for it. A packet is a token, 0 or 1.
import type { PartSketch } from '../../document/sketch.ts';
import { InputError } from '../../language/errors.ts';
import { TOKEN } from '../../language/values.ts';

export interface Component {
  readonly name: string;
  /** Its class, without `Component`. */
  readonly kind: string;
  readonly properties: ReadonlyMap<string, string>;
  /** The names of its contacts. */
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
}

export function partOf(component: Component, notes: Set<string>): PartSketch {
  const { kind, inputs, outputs } = component;
  switch (kind) {
    case 'Source':
      return {
        kind: 'source',
        colours: chosen(component, 'type', { TYPE_T: TOKEN, TYPE_0: '0', TYPE_1: '1' }),
        mode: chosen(component, 'mode', { MODE_2: 'fair', MODE_1: 'eager', MODE_0: 'dead' } as const),
      };
    case 'Sink':
      return { kind: 'sink' };
    case 'Queue':
      return queue(component, notes);
    case 'Function':
      return {
        kind: 'function',
        expression: chosen(component, 'type', { TYPE_T: 'p', TYPE_NOT: 'if p is 0..1 then 1 - p else p' }),
      };
    case 'Fork':
      return { kind: 'fork', outputs: outputs.map(() => 'p') };
    case 'Join':
      notes.add(
        'Workcraft does not record which packet a join passes on. Here it is that of the first input.',
      );
      return { kind: 'join', inputs: inputs.length };
    case 'Switch': {
      const test = chosen(component, 'type', { TYPE_E: '==' });
      return {
        kind: 'switch',
        conditions: [`p ${test} ${chosen(component, 'val', { VAL_0: 0, VAL_1: 1 })}`, 'true'],
      };
    }
    case 'Merge':
      // Workcraft's merge keeps one bit of state, by which it takes its inputs in turn.
      return { kind: 'merge', inputs: inputs.length, arbiter: 'round-robin' };
    case 'Sync':
      return sync(component, notes);
    default:
      throw new InputError(`class: Garland has no counterpart of Workcraft's ${kind} component.`);
  }
}

function sync(component: Component, notes: Set<string>): PartSketch {
  notes.add(
    'Workcraft does not record the size or timing of a sync. Here it has two slots and Garland’s timing for its style.',
  );
  const styles = {
    asynchronous: 'asynchronous',
    a: 'asynchronous',
    mesochronous: 'mesochronous',
    pausible: 'pausible',
  } as const;
  return { kind: 'sync', style: chosen(component, 'typ', styles) };
}

function queue(component: Component, notes: Set<string>): PartSketch {
  const [size, count] = [whole(component, 'capacity', 1), whole(component, 'init', 0)];
  if (count > 0) notes.add('Workcraft gives a queue’s initial packets no value. Here they are tokens.');
  return { kind: 'queue', size, initial: count > 0 ? [{ count }] : [] };
}

/** A setting that is missing has the first of its meanings. */
function chosen<T>({ properties }: Component, property: string, meanings: Record<string, T>): T {
  const known = Object.keys(meanings);
  const value = properties.get(property) ?? known[0];
  if (known.includes(value)) return meanings[value];
  throw new InputError(`${property}: expected ${known.join(' or ')}, found "${value}".`);
}

export function whole({ properties }: Component, property: string, fallback: number): number {
  const value = properties.get(property) ?? String(fallback);
  if (/^\d{1,9}$/.test(value)) return Number(value);
  throw new InputError(`${property}: expected a whole number, found "${value}".`);
}
