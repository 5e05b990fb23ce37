// The symbol of a state machine, a subcircuit, or any part without a sign of its own: a box with named ports.
import type { Part, Sheet } from '../document/diagram.ts';
import type { PartPorts } from '../document/ports.ts';
import { centredBox, isLevel, OUTWARD, orient, orientSide, roundUp, stepOut } from './geometry.ts';
import { abridge, type Label, textWidth } from './labels.ts';
import { type CaptionLine, pitchFor, spread } from './pen.ts';
import { type PartSymbol, roundedBox, type SymbolPort } from './symbol.ts';

const SHOULDER = 20;
const PADDING = 6;
const PORT_LIMIT = 14;
const SIDES = ['left', 'right', 'top', 'bottom'] as const;

export function boxSymbol(
  part: Part,
  ports: PartPorts,
  caption: readonly CaptionLine[],
  inner?: Sheet,
): PartSymbol {
  const around = arrange(part, ports, inner);
  const { width, height } = sizeFor(around, caption);
  const placed = around.map((port) => {
    const { x, y } = OUTWARD[port.side];
    return { ...port, x: port.x + (x * width) / 2, y: port.y + (y * height) / 2 };
  });
  const offsets = spread(caption.length, 14);
  const heading = caption.map((line, k): Label => ({ ...line, x: 0, y: offsets[k], anchor: 'middle' }));
  return {
    width,
    height,
    shapes: [{ paint: 'body', d: roundedBox(centredBox(width, height), part.kind === 'machine' ? 10 : 2) }],
    labels: [...heading, ...placed.map(portLabel)],
    ports: placed,
    slots: [],
  };
}

/**
 * Gives each port its side and its offset along it. Ports that flow right or down come first on every side,
 * which lines up the links between neighbours in a mesh.
 */
function arrange(part: Part, { inputs, outputs }: PartPorts, inner?: Sheet): SymbolPort[] {
  const chosen = new Map(inner?.parts.map((port) => [port.id, 'side' in port ? port.side : undefined]));
  const ports = [
    ...inputs.map((port) => ({ ...port, direction: 'input' as const, side: chosen.get(port.id) ?? 'left' })),
    ...outputs.map((port) => ({
      ...port,
      direction: 'output' as const,
      side: chosen.get(port.id) ?? 'right',
    })),
  ];
  const sides = SIDES.map((side) => {
    const here = ports.filter((port) => port.side === side);
    return side === 'left' || side === 'top'
      ? here
      : here.sort((a, b) => b.direction.localeCompare(a.direction));
  });
  const pitch = pitchFor(Math.max(...sides.map((here) => here.length)));
  const offsets = new Map(
    sides.flatMap((here) => spread(here.length, pitch).map((offset, k) => [here[k], offset])),
  );
  return ports.map((port) => {
    const offset = offsets.get(port) ?? 0;
    const along = isLevel(port.side) ? { x: 0, y: offset } : { x: offset, y: 0 };
    return { ...port, ...orient(along, part), side: orientSide(port.side, part) };
  });
}

function sizeFor(
  ports: readonly SymbolPort[],
  caption: readonly CaptionLine[],
): { width: number; height: number } {
  const level = ports.filter(({ side }) => isLevel(side));
  const upright = ports.filter(({ side }) => !isLevel(side));
  const most = (values: number[]): number => values.reduce((a, b) => Math.max(a, b), 0);
  const depth = (some: SymbolPort[]): number =>
    most(some.map(({ label }) => textWidth(abridge(label, PORT_LIMIT), 'port') + 2 * PADDING));
  const heading = most(caption.map(({ text, role }) => textWidth(text, role)));
  const across = most(upright.map(({ x }) => 2 * Math.abs(x) + SHOULDER));
  const down = most(level.map(({ y }) => 2 * Math.abs(y) + SHOULDER));
  return {
    width: roundUp(Math.max(heading, across) + 2 * Math.max(depth(level), PADDING), 20),
    height: roundUp(Math.max(caption.length * 14, down) + 2 * depth(upright), 20),
  };
}

function portLabel(port: SymbolPort): Label {
  const anchor = port.side === 'left' || port.side === 'bottom' ? 'start' : 'end';
  const text = abridge(port.label, PORT_LIMIT);
  return { ...stepOut(port, -PADDING), text, role: 'port', anchor, turned: !isLevel(port.side) };
}
