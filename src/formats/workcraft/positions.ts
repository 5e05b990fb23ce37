// Reads where Workcraft's visual model draws each component.
import type { Element } from '@xmldom/xmldom';
import type { Point } from '../../drawing/geometry.ts';
import { childNamed, classOf, nodesIn, propertiesOf, refOf } from './xml.ts';

export interface Position extends Point {
  readonly degrees: number;
}

/** By the component's name. Each node's position counts from that of its group. */
export function positionsIn(visualModel: Element): Map<string, Position> {
  const positions = new Map<string, Position>();
  const visit = (node: Element, origin: Point): void => {
    const properties = propertiesOf(node);
    const [x = 0, y = 0] = (properties.get('transform') ?? '').split(' ').slice(4).map(javaDouble);
    const here = { x: origin.x + x, y: origin.y + y };
    if (classOf(node).endsWith('Component')) {
      const degrees = Number(/\d{1,3}$/.exec(properties.get('orientation') ?? '')?.[0] ?? 0);
      positions.set(refOf(childNamed(node, classOf(node))), { ...here, degrees });
    } else {
      for (const inner of nodesIn(node)) visit(inner, here);
    }
  };
  visit(visualModel, { x: 0, y: 0 });
  return positions;
}

/** Java writes −3 as `-0x1.8p1`. */
function javaDouble(text: string): number {
  const match = /^(-?)0x([\da-f]+)\.?([\da-f]*)p(-?\d+)$/i.exec(text.slice(0, 40));
  if (!match) return Number(text);
  const [, minus, whole, fraction, exponent] = match;
  return (
    (minus ? -1 : 1) * Number.parseInt(whole + fraction, 16) * 2 ** (Number(exponent) - 4 * fraction.length)
  );
}
