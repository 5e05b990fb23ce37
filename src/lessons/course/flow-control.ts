// The lessons that are drawn as diagrams.
import { emptyDiagram } from '../../document/diagram.ts';
import { Sketch } from '../../document/sketch.ts';
import { createTask, type Task } from '../task.ts';

export function handshake(): Task {
  const title = 'The handshake';
  const s = new Sketch(emptyDiagram(title));
  const [offer] = s.add({ kind: 'source', id: 'producer', colours: 'data' });
  const [stored] = s.add({ kind: 'queue', id: 'buffer', x: 160 }, offer);
  s.add({ kind: 'sink', id: 'consumer', mode: 'dead', x: 320 }, stored);
  return createTask({
    title,
    start: s.diagram,
    goals: { keep: ['buffer'], adjust: ['consumer'] },
    text: `Every wire is a channel with two control signals. The sender raises \`irdy\` when it has a packet, and the receiver raises \`trdy\` when it can take one. The packet moves in a cycle in which both are high.

A sender may not take an offer back. So a receiver that never raises \`trdy\` leaves a packet waiting for ever, which is a deadlock. Press Check to see it, and step through the trace.

Make the packets arrive.`,
    hint: 'Select `consumer`. A fair sink may stall for any time, but not for ever.',
  });
}

export function backPressure(): Task {
  const title = 'Back-pressure';
  const s = new Sketch(emptyDiagram(title));
  let [lead] = s.add({ kind: 'source', id: 'producer', colours: 'data' });
  const sizes = { first: 4, second: 1, third: 1 };
  for (const [k, [id, size]] of Object.entries(sizes).entries()) {
    [lead] = s.add({ kind: 'queue', id, size, x: 140 * (k + 1) }, lead);
  }
  s.add({ kind: 'sink', id: 'consumer', x: 540 }, lead);
  return createTask({
    title,
    start: s.diagram,
    goals: { adjust: Object.keys(sizes), slots: 6, throughput: { part: 'consumer', rate: 1 } },
    text: `A full queue lowers \`trdy\`. The stall then travels upstream, a stage each cycle, and nothing is lost. This is back-pressure.

A queue decides at the start of the cycle whether it is full. It cannot use the room that it is making in that same cycle. Run the diagram, and watch which queue fills and which ones limp.

Get a packet through in every cycle, with no more slots than there are now.`,
    hint: 'A queue of one slot is full in every other cycle. No room elsewhere makes up for that.',
  });
}

export function forkAndJoin(): Task {
  const title = 'Fork and join';
  const s = new Sketch(emptyDiagram(title));
  const [offer] = s.add({ kind: 'source', id: 'producer', colours: 'data' });
  const [upper, lower] = s.add({ kind: 'fork', id: 'split', x: 100 }, offer);
  const [decoded] = s.add({ kind: 'queue', id: 'decode', x: 220, y: -60 }, upper);
  const [executed] = s.add({ kind: 'queue', id: 'execute', x: 360, y: -60 }, decoded);
  const [waiting] = s.add(
    { kind: 'queue', id: 'bypass', size: 2, initial: [{ value: 'data', count: 2 }], x: 290, y: 60 },
    lower,
  );
  const [joined] = s.add({ kind: 'join', id: 'retire', x: 480 }, executed, waiting);
  s.add({ kind: 'sink', id: 'consumer', x: 580 }, joined);
  return createTask({
    title,
    start: s.diagram,
    goals: {
      keep: ['split', 'decode', 'execute', 'retire'],
      slots: 7,
      throughput: { part: 'consumer', rate: 1 },
    },
    text: `A fork moves a packet only when all its outputs are ready. A join moves only when all its inputs have a packet. Together they tie two branches to each other.

Here \`bypass\` starts full. The fork waits for room in it, the join waits for the upper branch, and the upper branch waits for the fork.

Remove the deadlock. Then make the short branch hold enough for the long one to stay busy.`,
    hint: 'Let `bypass` start empty. Two packets are in the upper branch at any time, and the fork needs room for one more.',
  });
}

export function credits(): Task {
  const title = 'Credits';
  const s = new Sketch(emptyDiagram(title));
  s.sheet.parameters.push({ name: 'CREDITS', value: 5 });
  const returned = s.lead();
  const [offer] = s.add({ kind: 'source', id: 'producer', colours: 'data', y: -20 });
  const [credit] = s.add(
    { kind: 'queue', id: 'credits', size: 6, initial: [{ count: 'CREDITS' }], x: 300, y: 110, rotation: 180 },
    returned,
  );
  const [paid] = s.add({ kind: 'join', id: 'spend', x: 110 }, offer, credit);
  const [sent] = s.add({ kind: 'queue', id: 'link', x: 230 }, paid);
  const [stored] = s.add({ kind: 'queue', id: 'buffer', size: 3, x: 370 }, sent);
  const [packet, token] = s.add({ kind: 'fork', id: 'refund', outputs: ['p', 'token'], x: 490 }, stored);
  s.add({ kind: 'sink', id: 'consumer', x: 620, y: -20 }, packet);
  s.drive(returned, token);
  return createTask({
    title,
    start: s.diagram,
    goals: { keep: ['link', 'buffer'], neverBlocks: 'buffer', throughput: { part: 'consumer', rate: 1 } },
    text: `On a long link, \`trdy\` comes back too late to stop a packet. So the sender counts instead. It spends a credit on each packet, and gets it back when the packet leaves the far buffer.

With too many credits, a packet can find the buffer full. With too few, the sender idles while they travel.

Find the number that avoids both. It is the parameter \`CREDITS\`, shown when nothing is selected.`,
    hint: 'Count the slots of `buffer`, and then the cycles that a credit needs to go round.',
  });
}

export function virtualChannels(): Task {
  const title = 'Head-of-line blocking and virtual channels';
  const s = new Sketch(emptyDiagram(title));
  const returned = s.lead();
  const [bulk] = s.add({ kind: 'source', id: 'dma', colours: 'bulk', y: -80 });
  const [urgent] = s.add({ kind: 'source', id: 'cpu', colours: 'urgent', y: 60 });
  const [credit] = s.add(
    { kind: 'queue', id: 'credits', size: 2, initial: [{ count: 2 }], x: 380, y: 170, rotation: 180 },
    returned,
  );
  const [paid] = s.add({ kind: 'join', id: 'spend', x: 100, y: 80 }, urgent, credit);
  const [granted] = s.add({ kind: 'merge', id: 'arbiter', x: 190 }, bulk, paid);
  const [sent] = s.add({ kind: 'queue', id: 'link', x: 290 }, granted);
  const lanes = s.add({ kind: 'switch', id: 'sort', conditions: ['p is bulk', 'p is urgent'], x: 390 }, sent);
  const [slow] = s.add({ kind: 'queue', id: 'vc0', x: 510, y: -80 }, lanes[0]);
  const [fast] = s.add({ kind: 'queue', id: 'vc1', x: 510, y: 80 }, lanes[1]);
  const [packet, token] = s.add({ kind: 'fork', id: 'refund', outputs: ['p', 'token'], x: 600, y: 80 }, fast);
  s.add({ kind: 'sink', id: 'disk', x: 710, y: -80 }, slow);
  s.add({ kind: 'sink', id: 'cache', x: 710, y: 60 }, packet);
  s.drive(returned, token);
  return createTask({
    title,
    start: s.diagram,
    goals: { keep: ['link', 'vc0', 'vc1'], isolation: { source: 'cpu', sink: 'disk' } },
    text: `Two kinds of traffic share \`link\`. If \`disk\` stalls, a bulk packet gets stuck at the head of the link, and urgent packets wait behind it although their own way is clear. Make \`disk\` dead for a moment and run the diagram to see it.

A virtual channel is a buffer of its own with credits of its own. A packet then enters the link only if it is sure to get off again.

The urgent traffic has its credits already. Give the bulk traffic the same.`,
    hint: 'Copy the lower loop: a join after `dma`, a fork after `vc0`, and a queue that starts with as many tokens as `vc0` has slots.',
  });
}
