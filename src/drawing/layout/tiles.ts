// Lays a mesh out as a grid of tiles: each a router, with whatever hangs on it.
import type { Part, Sheet, Wire, WireEnd } from '../../document/diagram.ts';
import { append } from '../../language/multimap.ts';
import { boundsOf, isLevel, roundUp, type Side, sideTowards, snap, stepOut } from '../geometry.ts';
import { SIGNS } from '../signs.ts';
import { extentOf, type SymbolPort } from '../symbol.ts';
import type { Layered } from './layered.ts';
import type { Router } from './mesh.ts';
import { boundsOfPlan, groupOf, joinPlans, movePlan, type Plan, type Symbols } from './plan.ts';

const GAP = 40;
/** The rotation of a part whose packets flow towards that side. */
const FLOWING = { right: undefined, bottom: 90, left: 180, top: 270 } as const;
const OPPOSITE = { left: 'right', right: 'left', top: 'bottom', bottom: 'top' } as const;

/** Connected parts that are not routers, and the wires that tie them to the router that they hang on. */
interface Attachment {
  readonly parts: Part[];
  readonly ties: { readonly own: WireEnd; readonly router: WireEnd }[];
}

export async function planTiles(
  sheet: Sheet,
  routers: readonly Router[],
  layered: Layered,
  symbolOf: Symbols,
): Promise<Plan> {
  const attachments = attachmentsOf(sheet, routers);
  const layOut = (some: readonly Attachment[]): Promise<Plan> =>
    layered.plan(
      groupOf(
        some.flatMap(({ parts }) => parts),
        sheet.wires,
      ),
      symbolOf,
    );
  const tiles: Tile[] = [];
  for (const router of routers) {
    const tile = new Tile(router, symbolOf);
    await tile.attach(attachments.get(router.part.id) ?? [], layOut);
    tiles.push(tile);
  }
  const inner = boundsOf(tiles.map((tile) => boundsOfPlan(joinPlans(tile.inner), symbolOf)));
  const pitch = { x: roundUp(inner.width + 2 * GAP, 20), y: roundUp(inner.height + 2 * GAP, 20) };
  const grid = joinPlans(
    tiles.map((tile, k) =>
      movePlan(joinPlans([...tile.inner, ...tile.border]), {
        x: routers[k].cell.x * pitch.x,
        y: routers[k].cell.y * pitch.y,
      }),
    ),
  );
  const { x, y, height } = boundsOfPlan(grid, symbolOf);
  const loose = await layOut(attachments.get(undefined) ?? []);
  return joinPlans([grid, movePlan(loose, { x: snap(x), y: roundUp(y + height + 2 * GAP) })]);
}

/** Coordinates count from the router's centre. */
class Tile {
  /** What needs room between routers, and what lies outside the grid. */
  readonly inner: Plan[];
  readonly border: Plan[] = [];
  private readonly ports: ReadonlyMap<string, SymbolPort>;

  constructor(
    private readonly router: Router,
    private readonly symbolOf: Symbols,
  ) {
    this.inner = [{ parts: [{ ...router.part, x: 0, y: 0 }], bends: new Map() }];
    this.ports = new Map(symbolOf(router.part).ports.map((port) => [port.id, port]));
  }

  async attach(
    attachments: readonly Attachment[],
    layOut: (some: Attachment[]) => Promise<Plan>,
  ): Promise<void> {
    const local = new Map<Side, Attachment[]>();
    for (const attachment of attachments) {
      const ports = attachment.ties.map(({ router }) => this.portOf(router));
      const isCap = attachment.parts.length === 1 && ports.length === 1 && this.router.sides.has(ports[0].id);
      if (isCap) this.cap(attachment.parts[0], ports[0]);
      else append(local, ports.some(({ side }) => side !== 'right') ? 'left' : 'right', attachment);
    }
    for (const [side, some] of local) this.flank(await layOut(some), some[0], side);
  }

  /** Puts a single part straight outside an unused link's port. A box above or below lies to one side. */
  private cap(part: Part, port: SymbolPort): void {
    const aside = !(part.kind in SIGNS) && !isLevel(port.side);
    const side = aside ? sideTowards({ x: port.x, y: 0 }) : port.side;
    const rotation = FLOWING[port.direction === 'output' ? side : OPPOSITE[side]];
    const turned = rotation ? { ...part, rotation } : part;
    const { width, height } = this.symbolOf(turned);
    const corner = { ...stepOut(port, aside ? GAP : GAP / 2), side };
    const centre = stepOut(corner, GAP / 2 + (isLevel(side) ? width : height) / 2);
    this.border.push({ parts: [{ ...turned, ...centre }], bends: new Map() });
  }

  /** Puts a group beside the router: in line with its port if that leaves the links clear, else above them. */
  private flank(plan: Plan, { ties: [tie] }: Attachment, side: Side): void {
    const bounds = boundsOfPlan(plan, this.symbolOf);
    const body = extentOf(this.symbolOf(this.router.part));
    const part = plan.parts.find(({ id }) => id === tie.own.part) as Part;
    const own = this.symbolOf(part).ports.find(({ id }) => id === tie.own.port) as SymbolPort;
    const links = [...this.ports.values()].filter(
      (port) => port.side === side && this.router.sides.has(port.id),
    );
    const floor = Math.min(body.y + body.height, ...links.map(({ y }) => y - 15));
    const y = Math.min(
      this.portOf(tie.router).y - part.y - own.y,
      -roundUp(bounds.y + bounds.height - floor),
    );
    const x =
      side === 'left' ? body.x - GAP - roundUp(bounds.x + bounds.width) : -body.x + GAP - snap(bounds.x);
    this.inner.push(movePlan(plan, { x, y }));
  }

  private portOf(end: WireEnd): SymbolPort {
    return this.ports.get(end.port) as SymbolPort;
  }
}

/** By the id of the router that they hang on, if any. */
function attachmentsOf(sheet: Sheet, routers: readonly Router[]): Map<string | undefined, Attachment[]> {
  const hubs = new Set(routers.map(({ part }) => part.id));
  const unvisited = new Map(sheet.parts.filter(({ id }) => !hubs.has(id)).map((part) => [part.id, part]));
  const wiresAt = new Map<string, Wire[]>();
  for (const wire of sheet.wires) for (const { part } of [wire.from, wire.to]) append(wiresAt, part, wire);

  const attachments = new Map<string | undefined, Attachment[]>();
  for (const [seed, first] of unvisited) {
    const { parts, ties }: Attachment = { parts: [first], ties: [] };
    unvisited.delete(seed);
    for (const { id } of parts) {
      for (const { from, to } of wiresAt.get(id) ?? []) {
        const [own, other] = from.part === id ? [from, to] : [to, from];
        const next = unvisited.get(other.part);
        if (next) parts.push(next);
        unvisited.delete(other.part);
        if (hubs.has(other.part) && other.part === (ties[0]?.router ?? other).part)
          ties.push({ own, router: other });
      }
    }
    append(attachments, ties[0]?.router.part, { parts, ties });
  }
  return attachments;
}
