// The symbol of a state machine, a subcircuit, or any part without a sign of its own: a box with named ports.
import type { Part, Sheet } from '../document/diagram.ts';
import type { PartPorts } from '../document/ports.ts';
import { centredBox, isLevel, OUTWARD, orient, orientSide, roundUp, type Side, stepOut } from './geometry.ts';
import { abridge, type Label, textWidth } from './labels.ts';
import { type CaptionLine, spread } from './pen.ts';
import { type PartSymbol, roundedBox, type SymbolPort } from './symbol.ts';

const PITCH = 20;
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
 * Gives each port its side and its offset along it. A sheet's port keeps its direction of flow on an instance,
 * so an input that points down enters at the top. Ports that flow right or down come first on every side,
 * which lines up the links between neighbours in a mesh.
 */
function arrange(part: Part, { inputs, outputs }: PartPorts, inner?: Sheet): SymbolPort[] {
  const drawn = new Map(inner?.parts.map((port) => [port.id, port]));
  const ports = [
    ...inputs.map((port) => ({ ...port, direction: 'input' as const, side: 'left' as Side })),
    ...outputs.map((port) => ({ ...port, direction: 'output' as const, side: 'right' as Side })),
  ].map((port) => ({ ...port, side: orientSide(port.side, drawn.get(port.id) ?? {}) }));

  const offsets = new Map<object, number>();
  for (const side of SIDES) {
    const here = ports.filter((port) => port.side === side);
    if (side === 'right' || side === 'bottom') here.sort((a, b) => b.direction.localeCompare(a.direction));
    for (const [index, offset] of spread(here.length, PITCH).entries()) offsets.set(here[index], offset);
  }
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
    most(some.map(({ label }) => textWidth(abridge(label, PORT_LIMIT), 'port') + PADDING)) + PADDING;
  const heading = most(caption.map(({ text, role }) => textWidth(text, role)));
  const across = most(upright.map(({ x }) => 2 * Math.abs(x) + PITCH));
  const down = most(level.map(({ y }) => 2 * Math.abs(y) + PITCH));
  return {
    width: roundUp(Math.max(heading, across) + 2 * depth(level), 20),
    height: roundUp(Math.max(caption.length * 14, down) + 2 * depth(upright), 20),
  };
}

function portLabel(port: SymbolPort): Label {
  const anchor = port.side === 'left' || port.side === 'bottom' ? 'start' : 'end';
  const text = abridge(port.label, PORT_LIMIT);
  return { ...stepOut(port, -PADDING), text, role: 'port', anchor, turned: !isLevel(port.side) };
}
