// The lessons that take place in the network lab.
import { builtInNetwork } from '../../routing/built-in.ts';
import { createNetwork } from '../../routing/network.ts';
import { createTask, type Task } from '../task.ts';

export function protocolDeadlock(): Task {
  const routing = `// message is request or response.
let lane = 0 in
if dx > 0 then east(lane) else west(lane)`;
  const types = ['request', 'response'];
  return createTask({
    title: 'Protocol deadlock',
    start: createNetwork({ topology: 'mesh', size: '4x1', vcs: 2, types, masters: 'even-odd', routing }),
    text: `Nodes 0,0 and 2,0 are masters, and the other two are slaves. A slave takes a request only when it can send the response.

Messages on a line cannot wait in a circle by routing alone. But each slave turns a request going one way into a response going the other, and that closes the circle. Open Flits to watch it happen.

Each link has a second virtual channel that nothing uses. Use it so that a response never waits for a request.`,
    hint: 'Choose `lane` by the type: `if message == request then … else …`.',
  });
}

export function turnModel(): Task {
  return createTask({
    title: 'Routing deadlock and the turn model',
    start: builtInNetwork({ topology: 'mesh', size: '4x4', routing: 'shortest' }),
    goals: { shortest: true, choice: 0.3 },
    text: `These packets take any hop that gets closer. Four of them can then turn round one square, each waiting for the next. Dependencies shows the cycle.

A cycle needs four turns to the right, or four to the left. XY routing forbids half of all turns, and leaves no choice. Glass and Ni saw that it is enough to forbid one turn of each kind, if the two are well chosen.

Remove the deadlock, and keep some choice.`,
    hint: 'Forbid both turns into the west: while `dx < 0`, offer no hop along the column.',
  });
}

export function escapeChannels(): Task {
  const routing = `function way(d, up, down) =
  if d > 0 then up
  else if d < 0 then down else none

// east means both of its virtual channels,
// and east(0) only the first.
{
  row: way(dx, east, west),
  column: way(dy, south, north),
}`;
  return createTask({
    title: 'Wormhole and escape channels',
    start: createNetwork({ topology: 'mesh', size: '4x4', vcs: 2, switching: 'wormhole', routing }),
    goals: { shortest: true, choice: 0.6 },
    text: `With wormhole switching a message is a train of flits. Its head claims channels, and its tail frees them, so a blocked worm holds its whole path. A second virtual channel does not help by itself: eight worms simply fill both.

Duato's remedy keeps every choice on one virtual channel. The other is an escape, with a routing that has no cycle, and every head may take it at any node.

Build that. Afterwards, open Dependencies: the cycles are still there, and harmless.`,
    hint: 'Keep `row` and `column` on channel 0. Add a third field that gives the XY hop on channel 1.',
  });
}
