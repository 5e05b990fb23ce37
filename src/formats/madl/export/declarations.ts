// Writes a netlist's colours as MaDL constants, and its tables over them as types, predicates and functions.
import { InputError } from '../../../language/errors.ts';
import { groupBy } from '../../../language/multimap.ts';
import { show, type Value } from '../../../language/values.ts';
import type { Colour } from '../../../primitives/primitive.ts';
import { Names } from './names.ts';

const MAX_COLOURS = 4000;
const MAX_TESTED = 512;
const LONGEST_CHAIN = 4;

export class Declarations {
  readonly names = new Names();
  readonly packet: string;
  private readonly constants: string[];
  private readonly lines: string[];
  private readonly byText = new Map<string, string>();

  constructor(palette: readonly Value[]) {
    if (palette.length > MAX_COLOURS) {
      throw new InputError(`MaDL export names every colour, and this fabric has more than ${MAX_COLOURS}.`);
    }
    this.constants = palette.map((value) =>
      this.names.claim(show(value).replaceAll('-', 'minus').replaceAll(': ', '')),
    );
    this.packet = this.names.claim('Packet');
    this.lines = [
      ...this.constants.map(
        (name, k) => `const ${name};${name === show(palette[k]) ? '' : ` // ${show(palette[k])}`}`,
      ),
      `enum ${this.packet} ${this.members(palette.map((_, colour) => colour))};`,
    ];
  }

  text(): string {
    return this.lines.join('\n');
  }

  constant(colour: Colour): string {
    return this.constants[colour];
  }

  type(owner: string, colours: readonly Colour[]): string {
    if (colours.length === 1) return this.constant(colours[0]);
    if (colours.length === this.constants.length) return this.packet;
    return this.declare('enum', `${owner}_type`, ` ${this.members(colours)}`);
  }

  /** Holds of the `wanted` colours, given that `variable` has one of the `possible` ones. */
  test(variable: string, wanted: readonly Colour[], possible: readonly Colour[]): string {
    const chosen = new Set(wanted);
    const others = possible.filter((colour) => !chosen.has(colour));
    if (chosen.size === 0 || others.length === 0) return String(chosen.size > 0);
    return others.length < chosen.size
      ? `!(${this.among(variable, others)})`
      : this.among(variable, [...chosen]);
  }

  predicate(owner: string, wanted: readonly Colour[], possible: readonly Colour[]): string {
    return this.declare(
      'pred',
      `${owner}_case`,
      `(p: ${this.packet}) { ${this.test('p', wanted, possible)} }`,
    );
  }

  /** A predicate that holds of just these pairs, among those of `firsts` and `seconds`. */
  relation(
    owner: string,
    pairs: readonly (readonly Colour[])[],
    firsts: readonly Colour[],
    seconds: readonly Colour[],
  ): string {
    const byFirst = groupBy(pairs, ([first]) => first);
    const partners = (first: Colour): Colour[] => byFirst.get(first)?.map(([, second]) => second) ?? [];
    const body = this.decision(
      [...groupBy(firsts, (first) => this.test('q', partners(first), seconds))],
      'false',
    );
    return this.declare('pred', `${owner}_case`, `(p: ${this.packet}, q: ${this.packet}) { ${body} }`);
  }

  function(owner: string, table: ReadonlyMap<Colour, Colour>): string {
    const result = (colour: Colour): string =>
      table.get(colour) === colour ? 'p' : this.constant(table.get(colour) as Colour);
    const body = this.decision([...groupBy(table.keys(), result)], 'p');
    return this.declare('function', `${owner}_map`, `(p: ${this.packet}): ${this.packet} { ${body} }`);
  }

  /** Adds a declaration unless one differs from it only in name, and returns the name. */
  declare(keyword: string, wanted: string, rest: string): string {
    const known = this.byText.get(keyword + rest);
    if (known) return known;
    const name = this.names.claim(wanted);
    this.byText.set(keyword + rest, name);
    this.lines.push(`${keyword} ${name}${rest};`);
    return name;
  }

  /** Chooses an outcome by the colour of `p`. Many outcomes are halved, so that the nesting stays shallow. */
  private decision(outcomes: readonly [string, Colour[]][], fallback: string): string {
    if (outcomes.length <= 1) return `${outcomes[0]?.[0] ?? fallback};`;
    const half = outcomes.length <= LONGEST_CHAIN ? 1 : Math.floor(outcomes.length / 2);
    const [yes, no] = [outcomes.slice(0, half), outcomes.slice(half)];
    const condition = this.among(
      'p',
      yes.flatMap(([, colours]) => colours),
    );
    return `if (${condition}) { ${this.decision(yes, fallback)} } else { ${this.decision(no, fallback)} };`;
  }

  private among(variable: string, colours: readonly Colour[]): string {
    if (colours.length > MAX_TESTED)
      throw new InputError(`it tests for more than ${MAX_TESTED} colours at once.`);
    return colours.map((colour) => `${variable} == ${this.constant(colour)}`).join(' || ');
  }

  private members(colours: readonly Colour[]): string {
    return `{${colours.map((colour) => ` ${this.constant(colour)};`).join('')} }`;
  }
}
