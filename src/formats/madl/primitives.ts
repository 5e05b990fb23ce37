// MaDL's primitives, each as the part that stands for it.
import { bufferSheet, guardQueueSheet } from '../../document/composites.ts';
import { anyOf, atom, choice, isOfType, not, type Phrase } from '../../language/phrases.ts';
import { MAX_PORTS } from '../../primitives/fields.ts';
import { faultAt, type Token } from '../cursor.ts';
import { bounded } from './definitions.ts';
import { fix, type Integer, settingOn } from './integers.ts';
import { isBareName, type Operands } from './operands.ts';
import type { Scope } from './scope.ts';
import type { Unplaced } from './sheet-builder.ts';
import type { Expression } from './syntax.ts';
import { apply, settingContext, translate } from './terms.ts';

/** Without a part it is a plain wire. `outputs` is the number of channels on the left side, if there is one. */
type Translation = (operands: Operands, outputs?: number) => Unplaced | undefined;

const BUFFER_NOTE =
  'A Buffer is built from one-slot queues. It offers a packet only in a cycle in which that packet can leave.';
const GUARD_QUEUE_NOTE =
  'A GuardQueue is built from a queue and a state machine. Packets do not enter and leave it in the same cycle.';

function taking(count: number, operands: Operands, part?: Unplaced): Unplaced | undefined {
  operands.channels(count);
  return part;
}

function source(operands: Operands, patient: boolean): Unplaced {
  const { text } = operands.scope.get('type', operands.name('a type'));
  return { kind: 'source', colours: text, mode: 'fair', patient };
}

function capacity(operands: Operands): Integer {
  const size = operands.integer();
  if (size.value >= 1) return size;
  throw faultAt(operands.call.at, `The size must be at least 1, not ${size.value}.`);
}

function queue(size: Integer, { scope }: Operands): Unplaced {
  return { kind: 'queue', size: settingOn(scope, size), initial: [] };
}

function applied(name: Token, scope: Scope, packets: string[], wanted: 'function' | 'predicate'): Phrase {
  const callee = scope.get('function', name)();
  if ((wanted === 'function') !== (callee.result !== undefined))
    throw faultAt(name, `"${name.text}" is not a ${wanted}.`);
  return apply(name, callee, packets.map(atom), settingContext(scope, packets));
}

function predicate(operands: Operands, ...packets: string[]): Phrase {
  return applied(operands.name('a predicate'), operands.scope, packets, 'predicate');
}

function portCount({ call: { at } }: Operands, count: number | undefined, least = 1): number {
  if (count === undefined)
    throw faultAt(at, `"${at.text}" cannot be an argument: name its outputs with "chan".`);
  if (count >= least && count <= MAX_PORTS) return count;
  throw faultAt(at, `"${at.text}" must have from ${least} to ${MAX_PORTS} ports on a side, not ${count}.`);
}

function switchCase(node: Expression, scope: Scope): Phrase {
  if (!isBareName(node)) return translate(node, { ...settingContext(scope, ['p']), typesArePackets: true });
  const type = scope.find('function', node.at.text) ? undefined : scope.find('type', node.at.text);
  return type ? isOfType(atom('p'), type.text) : applied(node.at, scope, ['p'], 'predicate');
}

/** `otherwise` means that no other case holds, wherever it stands. */
function conditions(cases: readonly Expression[], condition: (node: Expression) => Phrase): string[] {
  const isOtherwise = (node: Expression): boolean => isBareName(node) && node.at.text === 'otherwise';
  const [, second] = cases.filter(isOtherwise);
  if (second) throw faultAt(second.at, 'There can be only one "otherwise".');
  const phrases = cases.map((node) => (isOtherwise(node) ? undefined : condition(node)));
  return phrases.map((phrase, index) => {
    if (phrase) return phrase.text;
    const later = phrases.slice(index + 1) as Phrase[];
    return later.length === 0 ? 'true' : bounded(not(anyOf(later)).text, cases[index].at);
  });
}

const TRANSLATIONS: Record<string, Translation> = {
  Source: (operands) => source(operands, false),
  PatientSource: (operands) => source(operands, true),
  Sink: (operands) => taking(1, operands, { kind: 'sink', mode: 'fair' }),
  DeadSink: (operands) => taking(1, operands, { kind: 'sink', mode: 'dead' }),
  Queue: (operands) => taking(1, operands, queue(capacity(operands), operands)),
  Vars: (operands) => taking(1, operands),
  Cut(operands): Unplaced | undefined {
    operands.channels(1);
    operands.inputs[0].channel.cut = operands.call.at;
    return undefined;
  },
  Function(operands): Unplaced | undefined {
    const { text } = applied(operands.name('a function'), operands.scope, ['p'], 'function');
    return taking(1, operands, { kind: 'function', expression: text });
  },
  Fork(operands, outputs): Unplaced | undefined {
    const copies = new Array(portCount(operands, outputs)).fill('p');
    return taking(1, operands, outputs === 1 ? undefined : { kind: 'fork', outputs: copies });
  },
  CtrlJoin: (operands) => taking(2, operands, { kind: 'join', inputs: 2, result: 'a' }),
  FCtrlJoin(operands): Unplaced | undefined {
    const { text } = choice(predicate(operands, 'a', 'b'), atom('a'), atom('b'));
    return taking(2, operands, { kind: 'join', inputs: 2, result: text });
  },
  Switch(operands): Unplaced | undefined {
    operands.channels(1);
    const cases = operands.rest();
    portCount(operands, cases.length, 2);
    return { kind: 'switch', conditions: conditions(cases, (node) => switchCase(node, operands.scope)) };
  },
  Merge(operands): Unplaced | undefined {
    return { kind: 'merge', inputs: portCount(operands, operands.allChannels(), 2), arbiter: 'fair' };
  },
  LoadBalancer(operands, outputs): Unplaced | undefined {
    const count = portCount(operands, outputs);
    return taking(1, operands, count === 1 ? undefined : { kind: 'balancer', outputs: count });
  },
  Match: (operands) => taking(2, operands, { kind: 'match', condition: predicate(operands, 'd', 'm').text }),
  MultiMatch(operands, outputs): Unplaced | undefined {
    const keys = portCount(operands, outputs);
    const condition = predicate(operands, 'd', 'm').text;
    return {
      kind: 'multimatch',
      keys,
      packets: portCount(operands, operands.allChannels() - keys),
      condition,
    };
  },
  Joitch(operands): Unplaced | undefined {
    operands.channels(2);
    const cases = operands.rest();
    portCount(operands, 2 * cases.length, 2);
    const condition = ({ at }: Expression): Phrase => applied(at, operands.scope, ['a', 'b'], 'predicate');
    return { kind: 'joitch', conditions: conditions(cases, condition) };
  },
  Buffer(operands): Unplaced | undefined {
    const { scope } = operands;
    const size = capacity(operands);
    const slots = portCount(operands, fix(size, scope));
    if (slots === 1) return taking(1, operands, queue(size, operands));
    scope.session.notes.add(BUFFER_NOTE);
    scope.session.spend(operands.call.at, 50 * slots);
    const sheet = scope.session.share(bufferSheet(slots)).id;
    return taking(1, operands, { kind: 'subcircuit', sheet, arguments: {} });
  },
  GuardQueue(operands): Unplaced | undefined {
    const { scope } = operands;
    scope.session.notes.add(GUARD_QUEUE_NOTE);
    scope.session.spend(operands.call.at, 100);
    const size = settingOn(scope, capacity(operands));
    const sheet = scope.session.share(guardQueueSheet()).id;
    return taking(2, operands, { kind: 'subcircuit', sheet, arguments: { n: size } });
  },
};

export const PRIMITIVES: ReadonlyMap<string, Translation> = new Map(Object.entries(TRANSLATIONS));
