// The fabrics on which the simulator is measured. All of them are free of deadlock, so traffic never dies out.
import type { Diagram } from '../src/document/diagram.ts';
import { type Lead, Sketch } from '../src/document/sketch.ts';

class Parts extends Sketch {
  source(colours: string, patient = false): Lead {
    return this.add({ kind: 'source', colours, patient })[0];
  }

  queue(size: number, input: Lead): Lead {
    return this.add({ kind: 'queue', size }, input)[0];
  }

  join(data: Lead, token: Lead): Lead {
    return this.add({ kind: 'join' }, data, token)[0];
  }

  merge(inputs: Lead[]): Lead {
    return inputs.length === 1 ? inputs[0] : this.add({ kind: 'merge', inputs: inputs.length }, ...inputs)[0];
  }

  route(input: Lead, ...conditions: string[]): Lead[] {
    return this.add({ kind: 'switch', conditions: [...conditions, 'true'] }, input);
  }

  /** Passes a packet on, and sends a token back on `credit`. */
  release(input: Lead, credit: Lead): Lead {
    const [packet, token] = this.add({ kind: 'fork', outputs: ['p', 'token'] }, input);
    this.drive(credit, token);
    return packet;
  }

  /** A credit counter. `buffer` is put after its source and before its sink. */
  credits(count: number, returned: Lead, buffer = (lead: Lead): Lead => lead): Lead {
    const [credit, outstanding] = this.add({ kind: 'fork' }, buffer(this.source('token', true)));
    this.add({ kind: 'sink', mode: 'eager' }, buffer(this.join(this.queue(count, outstanding), returned)));
    return credit;
  }
}

/** Two agents that exchange requests and responses over credited virtual channels. */
export function twoAgents(credits = 2): Diagram {
  const s = new Parts();
  const answers = [s.lead(), s.lead()];
  for (const side of [0, 1]) {
    const returned = [s.lead(), s.lead()];
    const lanes = [s.source('req'), answers[side]].map((packets, k) =>
      s.join(packets, s.queue(2, s.queue(2, s.credits(credits, returned[k])))),
    );
    const arrivals = s.route(s.queue(2, s.merge(lanes)), 'p == req');
    const [request, response] = arrivals.map((lane, k) => s.release(s.queue(2, lane), returned[k]));
    const [answer, delay] = s.add({ kind: 'fork', outputs: ['rsp', 'token'] }, request);
    for (const lead of [response, delay]) s.add({ kind: 'sink' }, lead);
    s.drive(answers[1 - side], answer);
  }
  s.diagram.definitions.push('type Message = req | rsp');
  return s.diagram;
}

/** Buffered virtual channels in a chain, after Joosten and Schmaltz: 26 primitives a stage. */
export function cascade(stages: number): Diagram {
  const s = new Parts();
  const buffer = (lead: Lead): Lead => s.queue(2, lead);
  let lanes = ['A', 'B'].map((colour) => buffer(s.source(colour)));
  for (let stage = 0; stage < stages; stage++) {
    const returned = [s.lead(), s.lead()];
    const link = s.merge(lanes.map((lane, k) => s.join(lane, buffer(s.credits(2, returned[k], buffer)))));
    lanes = s.route(buffer(link), 'p == A').map((lane, k) => s.release(buffer(lane), returned[k]));
  }
  for (const lane of lanes) s.add({ kind: 'sink' }, buffer(lane));
  return s.diagram;
}

/** A mesh with XY routing and a queue on each link, in which every node sends to every node. */
export function mesh(side: number): Diagram {
  const s = new Parts();
  const nodes = Array.from({ length: side * side }, (_, k) => ({ x: k % side, y: Math.floor(k / side) }));
  const links = nodes.map(() => new Map<string, Lead>());
  const inputsOf = nodes.map((): [heading: string, lead: Lead][] => []);
  const ways = ({ x, y }: (typeof nodes)[number]): [heading: string, condition: string, step: number][] => {
    const all: [string, string, number, boolean][] = [
      ['east', `p.x > ${x}`, 1, x < side - 1],
      ['west', `p.x < ${x}`, -1, x > 0],
      ['south', `p.y > ${y}`, side, y < side - 1],
      ['north', `p.y < ${y}`, -side, y > 0],
    ];
    return all.filter((way) => way[3]).map(([heading, condition, step]) => [heading, condition, step]);
  };
  const follows: Record<string, string> = {
    local: 'east west south north',
    east: 'east south north',
    west: 'west south north',
    south: 'south',
    north: 'north',
  };
  for (const [k, node] of nodes.entries()) {
    inputsOf[k].push(['local', s.queue(4, s.source(`{x: 0..${side - 1}, y: 0..${side - 1}}`))]);
    for (const [heading, , step] of ways(node)) {
      const link = s.lead();
      links[k].set(heading, link);
      inputsOf[k + step].push([heading, s.queue(4, link)]);
    }
  }
  for (const [k, node] of nodes.entries()) {
    const requests = new Map([...links[k].keys(), 'local'].map((heading): [string, Lead[]] => [heading, []]));
    for (const [arrival, lead] of inputsOf[k]) {
      const turns = ways(node).filter(([heading]) => follows[arrival].includes(heading));
      const routed = turns.length > 0 ? s.route(lead, ...turns.map(([, condition]) => condition)) : [lead];
      for (const [port, output] of routed.entries()) requests.get(turns[port]?.[0] ?? 'local')?.push(output);
    }
    for (const [heading, leads] of requests) {
      const link = links[k].get(heading);
      if (link) s.drive(link, s.merge(leads));
      else s.add({ kind: 'sink' }, s.merge(leads));
    }
  }
  return s.diagram;
}
