// Lays parts out in layers, so that packets flow to the right and few wires cross.
import type { ElkNode, LayoutOptions } from 'elkjs/lib/elk-api.js';
import type { Part, WireEnd } from '../../document/diagram.ts';
import { type Box, GRID, type Point, roundUp, snap } from '../geometry.ts';
import { SIGNS } from '../signs.ts';
import { extentOf, type PartSymbol } from '../symbol.ts';
import { inColumns } from './columns.ts';
import { runElk } from './elk.ts';
import type { Group, Plan, Symbols } from './plan.ts';

/** The most wires for which each is worth its time. The straightest placement grows steeply in cost. */
const MOST_WIRES = { straightened: 70, untwisted: 250, elk: 1500 };

const OPTIONS: LayoutOptions = {
  'elk.algorithm': 'layered',
  'elk.direction': 'RIGHT',
  'elk.edgeRouting': 'ORTHOGONAL',
  'elk.padding': '[top=0,left=0,bottom=0,right=0]',
  'elk.spacing.nodeNode': '10',
  'elk.spacing.edgeNode': '20',
  'elk.spacing.edgeEdge': '20',
  'elk.spacing.nodeSelfLoop': '20',
  'elk.spacing.componentComponent': '40',
  'elk.layered.spacing.nodeNodeBetweenLayers': '40',
  'elk.layered.spacing.edgeNodeBetweenLayers': '20',
  'elk.layered.spacing.edgeEdgeBetweenLayers': '10',
  'elk.layered.cycleBreaking.strategy': 'DEPTH_FIRST',
};
const ELK_SIDES = { left: 'WEST', right: 'EAST', top: 'NORTH', bottom: 'SOUTH' };
const PORT_LAYERS: Record<string, string> = { input: 'FIRST_SEPARATE', output: 'LAST_SEPARATE' };

export class Layered {
  /** Imports often hold many copies of one sheet. */
  private readonly solved = new Map<string, Promise<ElkNode>>();

  async plan(group: Group, symbolOf: Symbols): Promise<Plan> {
    if (Math.max(group.wires.length, group.parts.length) > MOST_WIRES.elk) return inColumns(group, symbolOf);
    try {
      const parts =
        group.wires.length > MOST_WIRES.untwisted ? group.parts : await this.untwisted(group, symbolOf);
      return readPlan(
        await this.solve(graphOf({ ...group, parts }, symbolOf)),
        { ...group, parts },
        symbolOf,
      );
    } catch (error) {
      // ELK recurses along paths, so a long one overflows the stack.
      if (/stack|recursion/i.test(String(error))) return inColumns(group, symbolOf);
      throw error;
    }
  }

  /** Flips each junction whose ports ELK would put in the opposite order, were it free to. */
  private async untwisted(group: Group, symbolOf: Symbols): Promise<readonly Part[]> {
    const flippable = (part: Part): boolean => part.kind in SIGNS && symbolOf(part).ports.length === 3;
    if (!group.parts.some(flippable)) return group.parts;
    const { children = [] } = await this.solve(graphOf(group, symbolOf, flippable));
    return group.parts.map((part, index) => {
      if (!flippable(part)) return part;
      const first = symbolOf(part).ports.findIndex(({ y }) => y < 0);
      const [upper, lower] = (children[index].ports ?? []).slice(first).map(({ y = 0 }) => y);
      return upper > lower ? { ...part, flipped: true } : part;
    });
  }

  private solve(graph: ElkNode): Promise<ElkNode> {
    const key = JSON.stringify(graph);
    const result = this.solved.get(key) ?? runElk(graph);
    this.solved.set(key, result);
    return result;
  }
}

/** The symbol with its labels, out to the grid. */
function footprint(symbol: PartSymbol): Box {
  const { x, y, width, height } = extentOf(symbol);
  const [left, top] = [roundUp(-x), roundUp(-y)];
  return { x: -left, y: -top, width: left + roundUp(x + width), height: top + roundUp(y + height) };
}

function graphOf({ parts, wires }: Group, symbolOf: Symbols, loose?: (part: Part) => boolean): ElkNode {
  const indexOf = new Map(parts.map(({ id }, index) => [id, index]));
  const portId = ({ part, port }: WireEnd): string => {
    const index = indexOf.get(part) ?? 0;
    return `p${index}.${symbolOf(parts[index]).ports.findIndex(({ id }) => id === port)}`;
  };
  const children = parts.map((part, index): ElkNode => {
    const symbol = symbolOf(part);
    const { x, y, width, height } = footprint(symbol);
    const ports = symbol.ports.map((port, k) => ({
      id: `p${index}.${k}`,
      x: { left: 0, right: width, top: port.x - x, bottom: port.x - x }[port.side],
      y: { left: port.y - y, right: port.y - y, top: 0, bottom: height }[port.side],
      layoutOptions: { 'elk.port.side': ELK_SIDES[port.side] },
    }));
    const layoutOptions = {
      'elk.portConstraints': loose?.(part) ? 'FIXED_SIDE' : 'FIXED_POS',
      'elk.layered.layering.layerConstraint': PORT_LAYERS[part.kind] ?? 'NONE',
    };
    return { id: `n${index}`, width, height, ports, layoutOptions };
  });
  const edges = wires.map(({ from, to }, k) => ({
    id: `e${k}`,
    sources: [portId(from)],
    targets: [portId(to)],
  }));
  const straightens = !loose && wires.length <= MOST_WIRES.straightened;
  const effort = {
    'elk.layered.nodePlacement.strategy': straightens ? 'NETWORK_SIMPLEX' : 'BRANDES_KOEPF',
    'elk.layered.thoroughness': wires.length > MOST_WIRES.untwisted ? '2' : '7',
  };
  return {
    id: 'sheet',
    children,
    edges,
    layoutOptions: { ...OPTIONS, ...effort },
  };
}

function readPlan({ children = [], edges = [] }: ElkNode, { parts, wires }: Group, symbolOf: Symbols): Plan {
  // The nudge keeps rounding errors from sending the two ends of a straight wire to different grid lines.
  const onGrid = ({ x = 0, y = 0 }: Partial<Point>): Point => ({
    x: snap(x + GRID / 77),
    y: snap(y + GRID / 77),
  });
  const bends = new Map<string, Point[]>();
  for (const [index, { sections }] of edges.entries()) {
    // A wire with two corners is routed as well when it is drawn, and then follows its parts freely.
    const corners = sections?.[0].bendPoints ?? [];
    if (corners.length > 2) bends.set(wires[index].id, corners.map(onGrid));
  }
  const placed = parts.map((part, index) => {
    const [corner, { x, y }] = [onGrid(children[index]), footprint(symbolOf(part))];
    return { ...part, x: corner.x - x, y: corner.y - y };
  });
  return { parts: placed, bends };
}
