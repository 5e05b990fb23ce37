// Reads the lines of a KISS2 file.
import type { Cube } from '../../circuit/cubes.ts';
import { InputError } from '../../language/errors.ts';
import { MAX_ROWS, MAX_WIRES } from '../../primitives/controller.ts';

/** Without `from` it applies to every state, and without `to` the next state is free. Both are written `*`. */
export interface Row {
  readonly line: number;
  readonly input: Cube;
  readonly from?: string;
  readonly to?: string;
  readonly output: Cube;
}

interface Directive {
  readonly line: number;
  readonly words: readonly string[];
}

export interface Kiss2 {
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  /** From the reset state on. */
  readonly states: readonly string[];
  readonly rows: readonly Row[];
  readonly notes: readonly string[];
}

const DIRECTIVES = ['.i', '.o', '.s', '.p', '.r', '.ilb', '.ob'];
const ENDINGS = ['.e', '.end', '.end_kiss'];
/** What BLIF puts before a table. */
const SKIPPED = ['.model', '.inputs', '.outputs', '.start_kiss', '.type'];
const LONGEST_NAME = 200;

export function parseKiss2(name: string, text: string): Kiss2 {
  return new Parser(name).parse(text);
}

class Parser {
  private readonly directives = new Map<string, Directive>();
  private readonly rows: Row[] = [];

  constructor(private readonly name: string) {}

  parse(text: string): Kiss2 {
    for (const [index, content] of text.split('\n').entries()) {
      const words = content.replace(/(^|\s)#.*/, '').match(/\S+/g);
      if (!words || SKIPPED.includes(words[0])) continue;
      if (ENDINGS.includes(words[0])) break;
      if (words.some((word) => word.length > Math.max(LONGEST_NAME, /^[01-]+$/.test(word) ? MAX_WIRES : 0)))
        this.fail(index + 1, `a name has more than ${LONGEST_NAME} characters.`);
      if (words[0].startsWith('.')) this.addDirective(index + 1, words);
      else this.addRow(index + 1, words);
    }
    const states = this.states();
    this.requireRowCount();
    const declared = this.directives.has('.s') ? this.count('.s', 0) : states.length;
    const notes =
      declared === states.length ? [] : [`.s says ${declared} states, but the rows name ${states.length}.`];
    const [inputs, outputs] = [this.wires('.i', '.ilb'), this.wires('.o', '.ob')];
    const repeated = [...inputs, ...outputs].find((wire, k, all) => all.indexOf(wire) < k);
    if (repeated)
      this.fail(
        (this.directives.get('.ob') ?? this.directives.get('.ilb'))?.line,
        `two wires are called "${repeated}".`,
      );
    return { inputs, outputs, states, rows: this.rows, notes };
  }

  private addDirective(line: number, [keyword, ...words]: readonly string[]): void {
    if (!DIRECTIVES.includes(keyword))
      this.fail(line, `"${keyword}" is not one of ${DIRECTIVES.join(', ')} and .e.`);
    const earlier = this.directives.get(keyword);
    if (earlier) this.fail(line, `${keyword} was already given on line ${earlier.line}.`);
    this.directives.set(keyword, { line, words });
  }

  /** A cube of no wires is left out. */
  private addRow(line: number, words: readonly string[]): void {
    const [inputs, outputs] = [this.width('.i', line), this.width('.o', line)];
    const fields = [...(inputs === 0 ? [''] : []), ...words, ...(outputs === 0 ? [''] : [])];
    if (fields.length !== 4)
      this.fail(line, 'a row is the inputs, the present state, the next state and the outputs.');
    if (this.rows.length >= MAX_ROWS) this.fail(line, `a table may have at most ${MAX_ROWS} rows.`);
    const [input, from, to, output] = fields;
    this.requireCube(line, input, inputs, '.i');
    this.requireCube(line, output, outputs, '.o');
    this.rows.push({
      line,
      input,
      from: from === '*' ? undefined : from,
      to: to === '*' ? undefined : to,
      output,
    });
  }

  private requireCube(line: number, cube: string, width: number, keyword: string): void {
    if (!/^[01-]*$/.test(cube)) this.fail(line, `"${cube}" may hold only 0, 1 and -.`);
    if (cube.length !== width)
      this.fail(line, `"${cube}" is ${cube.length} wide, but ${keyword} says ${width}.`);
  }

  /** A file that was cut off would otherwise read as a smaller machine. */
  private requireRowCount(): void {
    const declared = this.directives.get('.p');
    if (declared && this.count('.p', 0) !== this.rows.length)
      this.fail(declared.line, `.p says ${declared.words[0]} rows, but the file has ${this.rows.length}.`);
  }

  private states(): string[] {
    const named = [
      ...this.rows.flatMap((row) => row.from ?? []),
      ...this.rows.flatMap((row) => row.to ?? []),
    ];
    const reset = this.directives.get('.r');
    if (
      reset &&
      (reset.words.length !== 1 ||
        (named.length > 0 && !named.includes(reset.words[0]) && !this.rows.some((row) => !row.from)))
    )
      this.fail(reset.line, '.r must name one of the states in the rows.');
    const states = [...new Set([...(reset?.words ?? []), ...named])];
    return states.length > 0 ? states : this.fail(undefined, 'the table has no states.');
  }

  private wires(keyword: string, labels: string): string[] {
    const width = this.width(keyword);
    const given = this.directives.get(labels);
    if (!given) return Array.from({ length: width }, (_, k) => `${keyword.slice(1)}${k}`);
    if (given.words.length !== width)
      this.fail(given.line, `${labels} has ${given.words.length} names, but ${keyword} says ${width}.`);
    return [...given.words];
  }

  private width(keyword: string, neededAt?: number): number {
    const width = this.count(keyword, neededAt);
    if (width > MAX_WIRES)
      this.fail(this.directives.get(keyword)?.line, `${keyword} may be at most ${MAX_WIRES}.`);
    return width;
  }

  private count(keyword: string, neededAt?: number): number {
    const { line, words } =
      this.directives.get(keyword) ?? this.fail(neededAt, `${keyword} must come before the rows.`);
    return /^\d+$/.test(words.join(' '))
      ? Number(words[0])
      : this.fail(line, `${keyword} takes one whole number.`);
  }

  private fail(line: number | undefined, cause: string): never {
    throw new InputError(`${this.name}:${line ? `${line}:` : ''} ${cause}`);
  }
}
