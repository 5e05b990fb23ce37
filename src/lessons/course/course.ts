// The built-in lessons, in their order.
import type { Task } from '../task.ts';
import { backPressure, credits, forkAndJoin, handshake, virtualChannels } from './flow-control.ts';
import { escapeChannels, protocolDeadlock, turnModel } from './networks.ts';

export const COURSE: ReadonlyMap<string, Task> = new Map([
  ['handshake', handshake()],
  ['back-pressure', backPressure()],
  ['fork-and-join', forkAndJoin()],
  ['credits', credits()],
  ['virtual-channels', virtualChannels()],
  ['protocol-deadlock', protocolDeadlock()],
  ['turn-model', turnModel()],
  ['escape-channels', escapeChannels()],
]);
