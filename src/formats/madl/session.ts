// What one import gathers, and the limits that it keeps to.
import { type Diagram, emptyDiagram, type Sheet, type Wire } from '../../document/diagram.ts';
import type { Parameters } from '../../netlist/names.ts';
import { faultAt, type Token } from '../cursor.ts';
import { Definitions } from './definitions.ts';
import type { Unplaced } from './sheet-builder.ts';
import type { Vocabulary } from './syntax.ts';

const MAX_STEPS = 1_500_000;
const MAX_DEPTH = 1000;

export class Session {
  readonly diagram: Diagram = emptyDiagram();
  readonly definitions: Definitions;
  readonly notes = new Set<string>();
  /** The parameters whose values decided the structure, so that the diagram cannot keep them open. */
  readonly structural = new Set<string>();
  /** The top-level parameters, with their values. */
  readonly parameters = new Map<string, number>();
  /** The `Cut` that each wire passes through, if any. */
  readonly cuts = new Map<Wire, Token>();
  private readonly sheetsByContent = new Map<string, Sheet>();
  private readonly sheetsById = new Map<string, Sheet>();
  /** How many parts each sheet unfolds to. */
  private readonly sizes = new Map<string, number>();
  private readonly variants = new Map<string, number>();
  private steps = 0;
  private depth = 0;

  constructor(
    vocabulary: Vocabulary,
    readonly overrides: Parameters,
    /** The parameters that an earlier attempt found to be structural. */
    readonly fixed: ReadonlySet<string>,
  ) {
    this.definitions = new Definitions(vocabulary);
  }

  spend(at: Token, steps = 1): void {
    this.steps += steps;
    if (this.steps > MAX_STEPS)
      throw faultAt(at, `The model is too large: it unfolds to more than ${MAX_STEPS} steps.`);
  }

  /** Every recursion over the syntax goes through here, since declarations can nest it without end. */
  descend<T>(at: Token, action: () => T, levels = 1): T {
    this.spend(at);
    this.depth += levels;
    if (this.depth > MAX_DEPTH) throw faultAt(at, 'Declarations refer to each other too deeply here.');
    const result = action();
    this.depth -= levels;
    return result;
  }

  /** Adds a sheet, unless one differs from it only in its parameters' defaults. */
  share(sheet: Sheet, size = sheet.parts.length): Sheet {
    const { name, parameters, parts, wires } = sheet;
    const content = JSON.stringify([name, parameters.map((parameter) => parameter.name), parts, wires]);
    const same = this.sheetsByContent.get(content);
    if (same) return same;
    const variant = (this.variants.get(name) ?? (name === this.diagram.sheets[0].id ? 1 : 0)) + 1;
    this.variants.set(name, variant);
    const id = variant === 1 ? name : `${name} ${variant}`;
    const added = { ...sheet, id, name: id };
    this.sizes.set(id, size);
    this.sheetsByContent.set(content, added);
    this.sheetsById.set(id, added);
    this.diagram.sheets.push(added);
    return added;
  }

  sizeOf(part: Unplaced): number {
    return 1 + (part.kind === 'subcircuit' ? (this.sizes.get(part.sheet) as number) : 0);
  }

  /** Just the sheet that a part needs, which spares a search through all of them. */
  sheetsFor(part: Unplaced): Pick<Diagram, 'sheets'> {
    return { sheets: part.kind === 'subcircuit' ? [this.sheetsById.get(part.sheet) as Sheet] : [] };
  }
}
