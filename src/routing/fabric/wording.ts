// The expressions of a network's fabric. A packet is `{dst}`, with `type` and `src` where they are needed.
import { tokenise } from '../../language/tokens.ts';
import { show } from '../../language/values.ts';
import type { RoutingFunction } from '../routing-function.ts';
import type { Situation, Variable } from '../variables.ts';

export class Wording {
  /** The names of the router's parameter, and of the diagram's own. */
  readonly id: string;
  readonly capacity: string;
  readonly credits: string;
  private readonly route: string;
  private readonly taken: ReadonlySet<string>;
  /** The variables that a switch passes as constants. */
  private readonly passed: readonly Variable[];
  /** Shortest paths have no expression, so switches list destinations instead. */
  private readonly tabulates: boolean;

  constructor(private readonly routing: RoutingFunction) {
    const words = tokenise(routing.network.routing).map(({ text }) => text);
    this.taken = new Set([...words, ...routing.constants.keys(), ...routing.tags]);
    [this.id, this.capacity, this.credits, this.route] = ['ID', 'CAPACITY', 'CREDITS', 'route'].map((name) =>
      this.fresh(name),
    );
    this.passed = routing.variables.filter(({ aspect, name }) => aspect === 'local' && name !== 'message');
    this.tabulates = routing.variables.some(({ name }) => name === 'minimal');
  }

  definitions(): string[] {
    const { tags, definitions, variables, body, network } = this.routing;
    const declaration = `type ${this.fresh('Word')} = ${tags.join(' | ')}`;
    if (this.tabulates) return [declaration];
    const [at, p] = [this.fresh('at'), this.fresh('p')];
    const meanings: Record<string, string> = {
      x: `${at} % W`,
      y: `${at} / W`,
      tx: `${p}.dst % W`,
      ty: `${p}.dst / W`,
      dx: `${p}.dst % W - ${at} % W`,
      dy: `${p}.dst / W - ${at} / W`,
      node: at,
      dest: `${p}.dst`,
      ahead: `(${p}.dst - ${at}) % N`,
      message: network.types.length > 1 ? `${p}.type` : network.types[0],
    };
    const bindings = variables.flatMap(({ name }) =>
      meanings[name] ? [`let ${name} = ${meanings[name]} in`] : [],
    );
    const head = `function ${this.route}(${[at, p, ...this.passed.map(({ name }) => name)].join(', ')}) =`;
    return [declaration, ...definitions, [head, ...bindings, ...body.split('\n')].join('\n  ')];
  }

  /** Holds in these situations, and in none where the routing function has another value. */
  condition(situations: readonly Situation[]): string {
    if (this.tabulates) {
      const types = [...new Set(situations.map(({ type }) => type))];
      const listed = (type: string): string => {
        const destinations = situations.filter((s) => s.type === type).map(({ destination }) => destination);
        return `${this.isOfType(type)}p.dst is ${destinations.join(' | ')}`;
      };
      return types.map(listed).join(' || ');
    }
    const operands = [this.id, 'p', ...this.passed.map(({ read }) => show(read(situations[0])))];
    const values = new Set(situations.map((situation) => show(this.routing.value(situation))));
    return [...values]
      .map((value) => `${this.route}(${operands.join(', ')}) == ${value}`)
      .sort()
      .join(' || ');
  }

  get arrived(): string {
    return `p.dst == ${this.id}`;
  }

  get consumed(): string {
    const { types } = this.routing.network;
    return this.isOfType(types[types.length - 1]) + this.arrived;
  }

  get answer(): string {
    const { types } = this.routing.network;
    return types
      .slice(0, -1)
      .map((type, k) => {
        const packet = this.packet(k + 1, 'p.src');
        return k < types.length - 2 ? `if p.type == ${type} then ${packet} else ` : packet;
      })
      .join('');
  }

  get source(): { colours: string; where: string } {
    const { masters } = this.routing.network;
    const slave = { all: [], 'left-right': ['p.dst % W >= W / 2'], 'even-odd': ['p.dst % W % 2 == 1'] }[
      masters
    ];
    const others = [this.id, ...this.routing.topology.faultyNodes].map((node) => `p.dst != ${node}`);
    return { colours: this.packet(0, '0..N - 1'), where: [...others, ...slave].join(' && ') };
  }

  private packet(type: number, destination: string): string {
    const { types } = this.routing.network;
    if (types.length === 1) return `{dst: ${destination}}`;
    return `{type: ${types[type]}, dst: ${destination}${type < types.length - 1 ? `, src: ${this.id}` : ''}}`;
  }

  private isOfType(type: string): string {
    return this.routing.network.types.length > 1 ? `p.type == ${type} && ` : '';
  }

  private fresh(name: string): string {
    return this.taken.has(name) ? this.fresh(`${name}_`) : name;
  }
}
