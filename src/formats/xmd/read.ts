// Reads an XMD or WickedXmas design, with its subnetworks, as a diagram.
import { emptyDiagram, type Sheet } from '../../document/diagram.ts';
import type { PartSketch } from '../../document/sketch.ts';
import { InputError, within } from '../../language/errors.ts';
import { about, sheetOf } from '../drawn-network.ts';
import { fitToSymbols } from '../fitting.ts';
import type { Opened, ReadOptions, SourceFile } from '../format.ts';
import {
  besides,
  lastSegment,
  limitedText,
  MAX_FILES,
  MAX_UNFOLDED,
  refuseCycle,
  stemOf,
} from '../model-files.ts';
import { withParameters } from '../parameters.ts';
import { type Component, type Design, parseDesign } from './design.ts';
import { OTHER_SYMBOL } from './offers.ts';
import type { Findings } from './parser.ts';
import { PartMaker } from './parts.ts';
import { SYMBOL_TYPE, setText } from './translate.ts';

interface Loaded {
  readonly design: Design;
  readonly sheetId: string;
  /** How many components it unfolds to. */
  readonly unfolded: number;
}

export async function readXmd(file: SourceFile, options: ReadOptions): Promise<Opened> {
  const files = await loadAll(file, options);
  const findings: Findings = { symbols: new Map(), notes: new Set() };
  const top = files.get(file.name) as Loaded;
  const prepared = [...files].map(([name, { design, sheetId }]) => {
    const maker = new PartMaker(design, new Map([...design.sizes, ...top.design.sizes]), findings);
    const prepare = (component: Component): (() => PartSketch) => {
      const { kind, isPort } = component;
      if (kind === 'subcircuit')
        return () => ({ kind, sheet: (files.get(pathOf(component, name)) as Loaded).sheetId });
      if (isPort && design === top.design)
        findings.notes.add('This is a subnetwork. Its ports open as sources and sinks.');
      else if (isPort && (kind === 'source' || kind === 'sink'))
        return () => ({ kind: kind === 'source' ? 'input' : 'output' });
      return maker.prepare({ ...component, kind });
    };
    const makers = within(name, () =>
      design.components.map((one) => about(one.name ?? one.key, () => prepare(one))),
    );
    return { name, design, sheetId, makers };
  });

  const sheets: Sheet[] = [];
  let placed = true;
  for (const {
    name,
    design: { components, links },
    sheetId,
    makers,
  } of prepared) {
    const nodes = components.map((one, k) => ({
      key: one.key,
      part: { ...makers[k](), name: one.name, ...one.place },
    }));
    const sheet = within(name, () => sheetOf(sheetId, { nodes, links }, { sheets }));
    placed &&= components.every(({ place }) => place) && fitToSymbols(sheet, { sheets });
    sheets.push(sheet);
  }
  const symbols = new Set([...findings.symbols.values()].flatMap((some) => [...some, OTHER_SYMBOL]));
  const diagram = {
    ...emptyDiagram(stemOf(file.name)),
    definitions: symbols.size > 0 ? [`type ${SYMBOL_TYPE} = ${setText(symbols)}`] : [],
    sheets: [...sheets.slice(-1), ...sheets.slice(0, -1)],
  };
  return { diagram: withParameters(diagram, options.parameters), placed, notes: [...findings.notes] };
}

/** By path, each after the subnetworks that it uses. */
async function loadAll(main: SourceFile, { load }: ReadOptions): Promise<Map<string, Loaded>> {
  const files = new Map<string, Loaded>();
  const ids = new Set(['main']);
  let size = 0;

  const include = async (file: SourceFile, users: readonly string[]): Promise<void> => {
    const design = within(file.name, () => parseDesign(file.name, limitedText(file, size)));
    size += file.bytes.length;
    const chain = [...users, file.name];
    for (const component of design.components.filter(({ kind }) => kind === 'subcircuit')) {
      const refusal = (cause: string): Error =>
        new InputError(`${file.name}: component "${component.name ?? component.key}": ${cause}`);
      const name = pathOf(component, file.name);
      refuseCycle(chain, name, refusal);
      if (files.has(name)) continue;
      if (files.size + chain.length >= MAX_FILES)
        throw refusal(`The design has more than ${MAX_FILES} files.`);
      const bytes = lastSegment(name) ? await load?.(name) : undefined;
      if (!bytes) throw refusal(`The subnetwork needs the file ${name}, which is missing.`);
      await include({ name, bytes }, chain);
    }
    const unfolded = design.components.reduce(
      (sum, one) =>
        sum + 1 + (one.kind === 'subcircuit' ? (files.get(pathOf(one, file.name)) as Loaded).unfolded : 0),
      0,
    );
    if (unfolded > MAX_UNFOLDED)
      throw new InputError(`${file.name}: the design unfolds to more than ${MAX_UNFOLDED} parts.`);
    const stem = stemOf(file.name).slice(0, 180);
    const sheetId = file === main ? 'main' : ids.has(stem) ? `${stem} ${files.size + 1}` : stem;
    ids.add(sheetId);
    files.set(file.name, { design, sheetId, unfolded });
  };

  await include(main, []);
  return files;
}

/** WickedXmas stores the path on its author's machine, so only the last part counts. */
function pathOf({ setting }: Component, user: string): string {
  return besides(user, lastSegment(setting));
}
