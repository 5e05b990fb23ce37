// A routing function: text in Garland's language whose value is the set of hops that a message may take.
import { Compiler } from '../language/compiler.ts';
import { InputError, LanguageError } from '../language/errors.ts';
import { parseExpression } from '../language/parser.ts';
import { Scope } from '../language/scope.ts';
import type { Expression } from '../language/syntax.ts';
import { isRecord, show, type Value } from '../language/values.ts';
import type { Network } from './network.ts';
import { signatureOf } from './signature.ts';
import { type Channel, nodeName, type Topology } from './topology.ts';
import { type Aspect, NONE, type Situation, type Variable, variablesOf } from './variables.ts';

/** A definition starts at the margin, and goes on over indented lines. */
const DEFINITION = /^function\b.*(?:\n[ \t].*)*/gm;

export type Reader = (situation: Situation) => Value;

export class RoutingFunction {
  readonly definitions: readonly string[];
  /** The text without its definitions. */
  readonly body: string;
  readonly constants: ReadonlyMap<string, number>;
  readonly tags: readonly string[];
  /** Those that the text reads. */
  readonly variables: readonly Variable[];
  /** Whether the hop can depend on the channel by which the message came. */
  readonly remembers: boolean;
  /** Throws `LanguageError` where the function fails. */
  readonly value: Reader;
  private readonly scope: Scope;
  private readonly syntax: Expression;

  constructor(
    readonly network: Network,
    readonly topology: Topology,
  ) {
    const { width: W, height: H, directions } = topology;
    const text = network.routing;
    const all = variablesOf(topology);
    this.constants = new Map(Object.entries({ ...network.parameters, W, H, N: W * H }));
    this.tags = [NONE, 'to', ...directions, ...network.types];
    const clash = this.tags.find((tag) => this.constants.has(tag) || all.some(({ name }) => name === tag));
    if (clash) throw new InputError(`"${clash}" is a variable, so it cannot name a link or a message type.`);
    const repeated = this.tags.find((tag, k) => this.tags.indexOf(tag) < k);
    if (repeated) throw new InputError(`"${repeated}" would have two meanings. Rename the message type.`);
    this.scope = Scope.create(this.constants);
    this.scope.type(this.tags.join('|'));

    // Blanks stand for the rest of the text, so that errors point into the whole of it.
    const found = [...text.matchAll(DEFINITION)];
    this.definitions = found.map(([definition]) => definition);
    this.body = text.replace(DEFINITION, '').trim();
    try {
      for (const { 0: definition, index } of found) this.scope.define(' '.repeat(index) + definition);
      this.syntax = parseExpression(text.replace(DEFINITION, (definition) => ' '.repeat(definition.length)));
      this.compile(this.syntax, all);
    } catch (error) {
      if (!(error instanceof LanguageError)) throw error;
      const line = error.range ? `, line ${text.slice(0, error.range.from).split('\n').length}` : '';
      const isCut = found.some(({ 0: { length }, index }) => error.range?.from === index + length);
      const advice = isCut ? ' A function ends before the first line that is blank or not indented.' : '';
      throw new LanguageError(`Routing function${line}: ${error.message}${advice}`, error.range);
    }
    const names = all.map(({ name }) => name);
    this.variables = all.filter(({ name }) => signatureOf(this.syntax, names, [name]));
    this.remembers = this.variables.some(({ name }) => name === 'moving' || name === 'vc');
    this.value = this.compile(this.syntax, this.variables);
  }

  /** All that the function learns from one aspect of a situation, if it learns anything. */
  signature(aspect: Aspect): Reader | undefined {
    const inside = this.variables.filter((variable) => variable.aspect === aspect);
    const [names, insideNames] = [this.variables, inside].map((list) => list.map(({ name }) => name));
    const signature = signatureOf(this.syntax, names, insideNames);
    return signature && this.compile(signature, inside);
  }

  /** The working channels that the message may take next. */
  hops(situation: Situation): Channel[] {
    try {
      const ports = this.ports(this.value(situation), situation.node);
      return this.topology.leaving[situation.node].filter(({ port }) => ports & (1 << port));
    } catch (error) {
      if (!(error instanceof LanguageError)) throw error;
      throw new InputError(`The routing function fails ${this.describe(situation)}: ${error.message}`);
    }
  }

  /** The working channels among those that a value names, as a bit for each port. */
  ports(value: Value, node: number): number {
    if (value === NONE) return 0;
    if (isRecord(value)) {
      return [...value.fields.values()].reduce<number>((ports, field) => ports | this.ports(field, node), 0);
    }
    const named = this.topology.leaving[node].filter(matcher(value));
    if (named.length === 0)
      throw new LanguageError(`It names ${show(value)}, but no such channel leaves there.`);
    return named.reduce((ports, { port, faulty }) => (faulty ? ports : ports | (1 << port)), 0);
  }

  describe({ node, destination, arrivedBy, type }: Situation): string {
    const [here, there] = [node, destination].map((n) => nodeName(this.topology, n));
    const typed = this.network.types.length > 1 ? ` (type ${type})` : '';
    const after = arrivedBy && this.remembers ? `, after channel ${arrivedBy.name}` : '';
    return `at node ${here} for destination ${there}${typed}${after}`;
  }

  private compile(syntax: Expression, variables: readonly Variable[]): Reader {
    const { run } = new Compiler(this.scope).compile(
      syntax,
      variables.map(({ name }) => name),
    );
    return (situation) => run(variables.map((variable) => variable.read(situation)));
  }
}

/** `east`, `east(vc)`, `to(node)` or `to({node: …, vc: …})`. */
function matcher(hop: Value): (channel: Channel) => boolean {
  if (typeof hop === 'string') return ({ direction }) => direction === hop;
  if (typeof hop !== 'object' || hop.kind !== 'tagged') {
    throw new LanguageError(`It gives ${show(hop)}, which is not a hop.`);
  }
  const { tag, payload } = hop;
  if (tag !== 'to') return ({ direction, vc }) => direction === tag && vc === payload;
  if (!isRecord(payload)) return ({ to }) => to === payload;
  return ({ to, vc }) => to === payload.fields.get('node') && vc === payload.fields.get('vc');
}
