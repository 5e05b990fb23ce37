// Evaluates a routing function for many destinations at once. Situations whose signatures agree get the
// same hops, so XY routing is evaluated nine times, whatever the size of the mesh.
import { LanguageError } from '../language/errors.ts';
import { keyOf, type Value } from '../language/values.ts';
import type { Reader, RoutingFunction } from './routing-function.ts';
import type { Situation } from './variables.ts';

const MAX_REMEMBERED = 1_000_000;

/** A value of the function, absent where it fails, and the ports that it named at the latest node. */
interface Choice {
  readonly value?: Value;
  node: number;
  ports: number;
}

/** Destinations, with their coordinates at hand. */
export interface Targets {
  readonly columns: Int32Array;
  readonly rows: Int32Array;
}

export class Tabulator {
  private readonly columns: Classes;
  private readonly rows: Classes;
  private readonly local: Classes;
  private readonly columnClasses: Int32Array[] = [];
  private readonly rowClasses: Int32Array[] = [];
  private readonly choices = new Map<string, Choice>();
  private memory: Map<number, Choice>[] = [];
  private remembered = 0;

  constructor(private readonly routing: RoutingFunction) {
    this.columns = new Classes(routing.signature('columns'));
    this.rows = new Classes(routing.signature('rows'));
    this.local = new Classes(routing.signature('local'));
  }

  /** Reports the ports for each run of targets. The bit after the node's last port stands for a failure. */
  tabulate(
    place: Omit<Situation, 'destination'>,
    { columns, rows }: Targets,
    report: (start: number, end: number, ports: number) => void,
  ): void {
    const { width, height } = this.routing.topology;
    const [x, y] = [place.node % width, Math.floor(place.node / width)];
    this.columnClasses[x] ??= this.columns.along(place, width, 1);
    this.rowClasses[y] ??= this.rows.along(place, height, width);
    const [across, down] = [this.columnClasses[x], this.rowClasses[y]];
    const known = this.memoryFor(this.local.of({ ...place, destination: place.node }));
    for (let start = 0, end = 0; start < columns.length; start = end) {
      const column = across[columns[start]];
      const row = down[rows[start]];
      do end++;
      while (end < columns.length && across[columns[end]] === column && down[rows[end]] === row);
      const key = column * height * height + row;
      let choice = known.get(key);
      if (!choice) {
        choice = this.choose({ ...place, destination: rows[start] * width + columns[start] });
        known.set(key, choice);
      }
      if (choice.node !== place.node) this.resolve(choice, place.node);
      report(start, end, choice.ports);
    }
  }

  private memoryFor(localClass: number): Map<number, Choice> {
    if (this.remembered > MAX_REMEMBERED) [this.memory, this.remembered] = [[], 0];
    this.memory[localClass] ??= new Map();
    return this.memory[localClass];
  }

  private choose(situation: Situation): Choice {
    const value = unlessFailing(() => this.routing.value(situation));
    const key = value === undefined ? '' : keyOf(value);
    const choice = this.choices.get(key) ?? { value, node: -1, ports: 0 };
    this.choices.set(key, choice);
    this.remembered++;
    return choice;
  }

  private resolve(choice: Choice, node: number): void {
    const { value } = choice;
    const ports = value === undefined ? undefined : unlessFailing(() => this.routing.ports(value, node));
    choice.node = node;
    choice.ports = ports ?? 1 << this.routing.topology.leaving[node].length;
  }
}

/** Numbers situations by their signature. One whose signature fails is like no other. */
class Classes {
  private readonly numbers = new Map<string, number>();
  private count = 0;

  constructor(private readonly signature: Reader | undefined) {}

  of(situation: Situation): number {
    const { signature } = this;
    if (!signature) return 0;
    const key = unlessFailing(() => keyOf(signature(situation)));
    if (key === undefined) return this.count++;
    if (!this.numbers.has(key)) this.numbers.set(key, this.count++);
    return this.numbers.get(key) as number;
  }

  along({ node, type }: Omit<Situation, 'destination'>, length: number, step: number): Int32Array {
    return new Int32Array(length).map((_, k) => this.of({ node, type, destination: k * step }));
  }
}

function unlessFailing<T>(evaluate: () => T): T | undefined {
  try {
    return evaluate();
  } catch (error) {
    if (error instanceof LanguageError) return undefined;
    throw error;
  }
}
