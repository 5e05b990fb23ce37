// Small random fabrics, with loops, machines, rendezvous and every arbiter, for comparing analyses.
import type { Diagram } from '../src/document/diagram.ts';
import { type Lead, type PartSketch, Sketch } from '../src/document/sketch.ts';
import { elaborate } from '../src/netlist/elaborate.ts';
import { Random } from '../src/simulation/random.ts';

export interface FabricOptions {
  /** Only the primitives of the original xMAS paper, with fair or eager ends and no overrides on wires. */
  readonly plain?: boolean;
  /** About how many junctions. */
  readonly size?: number;
}

const COLOURS = ['a', 'b', 'c'];

/** The same seed gives the same fabric. It always elaborates. */
export function randomFabric(seed: number, options: FabricOptions = {}): Diagram {
  const random = new Random(Math.imul(seed, 0x9e3779b1));
  for (;;) {
    const diagram = new Weaver(random, options).weave();
    if (elaborate(diagram).netlist) return diagram;
  }
}

class Weaver {
  private readonly sketch = new Sketch();
  private readonly loose: Lead[] = [];
  private readonly loops: Lead[] = [];
  /** How often a queue is put before a part. Without queues, handshakes close loops. */
  private readonly buffering: number;
  private readonly colours: string[];

  constructor(
    private readonly random: Random,
    private readonly options: FabricOptions,
  ) {
    this.buffering = random.pick([0.15, 0.4, 0.7]);
    this.colours = COLOURS.slice(0, random.pick([1, 2, 2, 2, 3]));
    this.sketch.diagram.definitions.push(`type Colour = ${COLOURS.join(' | ')}`);
  }

  weave(): Diagram {
    const { random, sketch, loose } = this;
    loose.push(this.source());
    for (let left = 1 + random.below(this.options.size ?? 5); left > 0; left--) this.addJunction();
    for (const loop of this.loops) sketch.drive(loop, this.queue(this.take(false)));
    while (loose.length > 0) sketch.add(this.sink(), this.take(false));
    if (!this.options.plain && random.chance(0.12)) this.addClocks();
    return sketch.diagram;
  }

  /** Turns some queues into syncs, and gives each island that they leave a clock. */
  private addClocks(): void {
    const {
      random,
      sketch: { diagram, sheet },
    } = this;
    diagram.domains = ['x', 'y'].map((name) => ({
      name,
      period: 1 + random.below(3),
      phase: random.below(2),
    }));
    sheet.parts = sheet.parts.map((part) => {
      if (part.kind !== 'queue' || part.initial.length > 0 || random.chance(0.6)) return part;
      return {
        kind: 'sync',
        id: part.id,
        x: 0,
        y: 0,
        size: part.size,
        style: random.pick(['asynchronous', 'mesochronous', 'pausible'] as const),
      };
    });
    const clocked = new Map(sheet.parts.filter(({ kind }) => kind !== 'sync').map((part) => [part.id, part]));
    for (const start of clocked.values()) {
      const island = new Set(start.domain ? [] : [start]);
      const domain = random.pick(['x', 'y']);
      for (const part of island) {
        part.domain = domain;
        for (const ends of sheet.wires.map(({ from, to }) => [from.part, to.part])) {
          if (ends.includes(part.id))
            for (const other of ends.flatMap((id) => clocked.get(id) ?? [])) island.add(other);
        }
      }
    }
  }

  private addJunction(): void {
    const { random, sketch } = this;
    const kinds = [
      'function',
      'fork',
      'fork',
      'join',
      'switch',
      'switch',
      'merge',
      'merge',
      'credits',
      'reunion',
    ];
    const kind = random.pick(
      this.options.plain ? kinds : [...kinds, 'machine', 'machine', 'machine', 'balancer', 'match', 'rare'],
    );
    if (kind === 'credits') this.addCredits();
    else if (kind === 'reunion') {
      const branches = sketch.add({ kind: 'fork' }, this.take()).map((lead) => this.maybeQueue(lead));
      this.loose.push(...sketch.add({ kind: 'join', result: random.pick(['a', 'b']) }, ...branches));
    } else {
      const [part, inputs] = this.junction(kind);
      this.loose.push(...sketch.add(part, ...Array.from({ length: inputs }, () => this.take())));
    }
  }

  private junction(kind: string): [PartSketch, inputs: number] {
    const { random } = this;
    const ways = random.pick([2, 2, 2, 3]);
    switch (kind) {
      case 'function':
        return [{ kind, expression: this.mapping() }, 1];
      case 'fork':
        return [
          { kind, outputs: Array.from({ length: ways }, () => (random.chance(0.8) ? 'p' : this.mapping())) },
          1,
        ];
      case 'join':
        return [{ kind, result: random.pick(['a', 'b', `if a == b then a else '${this.colour()}'`]) }, 2];
      case 'switch':
        return [{ kind, conditions: [`p == ${this.colour()}`, 'true'] }, 1];
      case 'merge':
        return [
          { kind, inputs: ways, arbiter: random.pick(['fair', 'fair', 'round-robin', 'priority']) },
          ways,
        ];
      case 'balancer':
        return [{ kind }, 1];
      case 'match':
        return [{ kind }, 2];
      case 'machine':
        return this.machine();
      default:
        return [{ kind: random.pick(['joitch', 'multimatch'] as const) }, 2];
    }
  }

  private machine(): [PartSketch, number] {
    const { random } = this;
    const inputs = ['x', 'y'].slice(0, 1 + random.below(2));
    const outputs = ['o', 'z'].slice(0, random.pick([1, 1, 2]));
    const states = ['s0', 's1', 's2'].slice(0, 1 + random.below(3));
    const transitions = states.flatMap((from) =>
      Array.from({ length: 1 + random.below(3) }, () => {
        const read = random.chance(0.8) ? random.pick(inputs) : undefined;
        const write = random.chance(0.7) ? random.pick(outputs) : undefined;
        const guard = read && random.chance(0.25) ? `p == ${this.colour()}` : undefined;
        const value = write && (read && random.chance(0.5) ? 'p' : this.colour());
        return JSON.parse(JSON.stringify({ from, to: random.pick(states), read, write, guard, value }));
      }),
    );
    return [
      { kind: 'machine', inputs, outputs, states: states.map((name) => ({ name })), transitions },
      inputs.length,
    ];
  }

  /** A credit loop around one queue, with a pool that may be too large for it. */
  private addCredits(): void {
    const { random, sketch } = this;
    const returned = sketch.lead();
    const count = 1 + random.below(2);
    const [pool] = sketch.add(
      { kind: 'queue', size: count + random.below(2), initial: [{ value: 'a', count }] },
      returned,
    );
    const [admitted] = sketch.add({ kind: 'join' }, this.take(), pool);
    const [onward, back] = sketch.add({ kind: 'fork', outputs: ['p', 'a'] }, this.queue(admitted));
    sketch.drive(returned, back);
    this.loose.push(onward);
  }

  private take(mayLoop = true): Lead {
    const { random, loose, sketch } = this;
    if (mayLoop && random.chance(0.15)) {
      this.loops.push(sketch.lead());
      return this.loops[this.loops.length - 1];
    }
    const lead = loose.length > 0 ? loose.splice(random.below(loose.length), 1)[0] : this.source();
    if (!this.options.plain && random.chance(0.02)) sketch.mark(lead, { watched: random.chance(0.7) });
    return this.maybeQueue(lead);
  }

  private maybeQueue(lead: Lead): Lead {
    return this.random.chance(this.buffering) ? this.queue(lead) : lead;
  }

  private queue(lead: Lead): Lead {
    const initial = this.random.chance(0.1) ? [{ value: this.colour() }] : [];
    return this.sketch.add({ kind: 'queue', size: this.random.pick([1, 1, 2]), initial }, lead)[0];
  }

  private source(): Lead {
    const { random } = this;
    const colours = random.chance(0.5) ? this.colour() : this.colours.join(' | ');
    const arrival = this.rarely()
      ? { arrival: { burst: 1, rate: 0.5 } }
      : this.rarely()
        ? { maxDelay: 1 }
        : {};
    return this.sketch.add({
      kind: 'source',
      colours,
      mode: this.mode(),
      patient: random.chance(0.15),
      ...arrival,
    })[0];
  }

  private sink(): PartSketch {
    const service = this.rarely()
      ? { service: { delay: 1, rate: 0.5 } }
      : this.rarely()
        ? { maxDelay: 1 }
        : {};
    return { kind: 'sink', mode: this.mode(), ...service };
  }

  private rarely(): boolean {
    return !this.options.plain && this.random.chance(0.03);
  }

  private mode(): 'fair' | 'eager' | 'dead' {
    return this.rarely() ? 'dead' : this.random.pick(['fair', 'fair', 'eager']);
  }

  private mapping(): string {
    return this.random.pick([
      this.colour(),
      `if p == ${this.colour()} then ${this.colour()} else ${this.colour()}`,
    ]);
  }

  private colour(): string {
    return this.random.pick(this.colours);
  }
}
