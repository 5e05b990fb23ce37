// A mesh of any size, for tests and benchmarks of the simulator.
import type { Diagram } from '../src/document/diagram.ts';
import { type Lead, Sketch } from '../src/document/sketch.ts';
import { append } from '../src/language/multimap.ts';

interface Way {
  readonly heading: Heading;
  /** Which packets go this way. */
  readonly condition: string;
  /** What it adds to the node's number. */
  readonly step: number;
}

type Heading = 'east' | 'west' | 'south' | 'north' | 'local';

/** The ways out that XY routing leaves to a packet, by the heading on which it came. */
const TURNS: Readonly<Record<Heading, readonly Heading[]>> = {
  local: ['east', 'west', 'south', 'north'],
  east: ['east', 'south', 'north'],
  west: ['west', 'south', 'north'],
  south: ['south'],
  north: ['north'],
};

/** XY routing, with a queue of 4 on each link and after each source. Every node sends to every node. */
export function mesh(side: number): Diagram {
  const s = new Sketch();
  const queue = (lead: Lead): Lead => s.add({ kind: 'queue', size: 4 }, lead)[0];
  const merge = (leads: Lead[]): Lead =>
    leads.length === 1 ? leads[0] : s.add({ kind: 'merge', inputs: leads.length }, ...leads)[0];
  const nodes = Array.from({ length: side * side }, (_, k) => ({
    ways: waysFrom(k % side, Math.floor(k / side), side),
    inputs: new Map<Heading, Lead>(),
    links: new Map<Heading, Lead>(),
  }));
  for (const [k, { ways, inputs, links }] of nodes.entries()) {
    inputs.set(
      'local',
      queue(s.add({ kind: 'source', colours: `{x: 0..${side - 1}, y: 0..${side - 1}}` })[0]),
    );
    for (const { heading, step } of ways) {
      const link = s.lead();
      links.set(heading, link);
      nodes[k + step].inputs.set(heading, queue(link));
    }
  }
  for (const { ways, inputs, links } of nodes) {
    const requests = new Map<Heading, Lead[]>();
    for (const [arrival, lead] of inputs) {
      const turns = ways.filter(({ heading }) => TURNS[arrival].includes(heading));
      const conditions = [...turns.map(({ condition }) => condition), 'true'];
      const routed = turns.length > 0 ? s.add({ kind: 'switch', conditions }, lead) : [lead];
      for (const [port, output] of routed.entries())
        append(requests, turns[port]?.heading ?? 'local', output);
    }
    for (const [heading, leads] of requests) {
      const link = links.get(heading);
      if (link) s.drive(link, merge(leads));
      else s.add({ kind: 'sink' }, merge(leads));
    }
  }
  return s.diagram;
}

function waysFrom(x: number, y: number, side: number): Way[] {
  const ways: (Way | false)[] = [
    x < side - 1 && { heading: 'east', condition: `p.x > ${x}`, step: 1 },
    x > 0 && { heading: 'west', condition: `p.x < ${x}`, step: -1 },
    y < side - 1 && { heading: 'south', condition: `p.y > ${y}`, step: side },
    y > 0 && { heading: 'north', condition: `p.y < ${y}`, step: -side },
  ];
  return ways.filter((way) => way !== false);
}
