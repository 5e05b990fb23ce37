// The blocks that the workbench works on, and how they are found and replaced in a diagram.
import type { StateTable } from '../circuit/state-table.ts';
import { type Diagram, nameOf, type Part, type PartOf } from '../document/diagram.ts';
import { sheetAt } from '../document/places.ts';
import { InputError } from '../language/errors.ts';
import { suggestion } from '../language/nearest.ts';
import { diagnose, subjectOf } from '../netlist/diagnostics.ts';
import { netlistOf } from '../netlist/elaborate.ts';
import { type Fabric, lower } from '../netlist/lower.ts';
import type { FlatPart } from '../netlist/netlist.ts';
import { type Controller, tableOf } from '../primitives/controller.ts';
import { handshakeTable } from './handshake-table.ts';

export type Machine = PartOf<'machine'>;
export type Block = Controller | Machine;

/** A block, by the ids of its sheet and itself. */
export interface BlockRef {
  readonly sheet: string;
  readonly id: string;
}

/** A diagram with its circuit. */
export interface Design extends Fabric {
  readonly diagram: Diagram;
}

export function designOf(diagram: Diagram): Design {
  return { ...lower(netlistOf(diagram)), diagram };
}

function isBlock(part: Part): part is Block {
  return part.kind === 'controller' || part.kind === 'machine';
}

export function blocksOf({ sheets }: Diagram): { ref: BlockRef; block: Block }[] {
  return sheets.flatMap((sheet) =>
    sheet.parts.filter(isBlock).map((block) => ({ ref: { sheet: sheet.id, id: block.id }, block })),
  );
}

/** The block of that name. Without a name: the only block, or else the only controller. */
export function findBlock(diagram: Diagram, name?: string): { ref: BlockRef; block: Block } {
  const all = blocksOf(diagram);
  const names = all.map(({ block }) => nameOf(block));
  const matching = all.filter(({ block }, k) =>
    name === undefined ? all.length === 1 || block.kind === 'controller' : names[k] === name,
  );
  if (matching.length === 1) return matching[0];
  if (all.length === 0) throw new InputError('The diagram has no state machine or controller.');
  if (name === undefined) throw new InputError(`Name one of the blocks: ${names.join(', ')}.`);
  if (matching.length > 1) throw new InputError(`Several blocks are called "${name}". Rename one.`);
  throw new InputError(`There is no state machine or controller "${name}".${suggestion(name, names)}`);
}

export function blockAt(diagram: Diagram, { sheet, id }: BlockRef): Block {
  const found = blocksOf(diagram).find(({ ref }) => ref.sheet === sheet && ref.id === id);
  if (!found) throw new InputError(`There is no state machine or controller "${id}".`);
  return found.block;
}

export function withBlock(diagram: Diagram, ref: BlockRef, block: Block): Diagram {
  const sheets = diagram.sheets.map((sheet) =>
    sheet.id === ref.sheet
      ? { ...sheet, parts: sheet.parts.map((part) => (part.id === ref.id ? block : part)) }
      : sheet,
  );
  return { ...diagram, sheets };
}

export function refOf(diagram: Diagram, { place }: FlatPart): BlockRef {
  return { sheet: sheetAt(diagram, place.path).id, id: place.id };
}

/** The block among a fabric's parts. It must be there just once, since one context is studied. */
export function instanceOf<P extends FlatPart>(diagram: Diagram, parts: readonly P[], ref: BlockRef): P {
  const found = parts.filter((part) => part.place.id === ref.id && refOf(diagram, part).sheet === ref.sheet);
  if (found.length === 1) return found[0];
  const uses = found.length === 0 ? 'is not part of the fabric' : `is used ${found.length} times`;
  throw new InputError(`"${nameOf(blockAt(diagram, ref))}" ${uses}, so it has no one context to work in.`);
}

/** A block as a table over wires. */
export function blockTable(block: Block): StateTable {
  try {
    return block.kind === 'controller' ? tableOf(block) : handshakeTable(block);
  } catch (error) {
    throw new InputError(diagnose(error, subjectOf({ kind: block.kind, name: nameOf(block) }), []).message);
  }
}

/** The controller with other states and rows, over the same wires. */
export function withTable(
  block: Controller,
  { states, rows }: Pick<StateTable, 'states' | 'rows'>,
): Controller {
  return {
    ...block,
    states: states.map((name) => ({ name })),
    rows: rows.flatMap((own, from) =>
      own.map(({ input, to, output }) => ({
        from: states[from],
        input,
        ...(to !== undefined && { to: states[to] }),
        output,
      })),
    ),
  };
}

/** A controller that may do anything. */
export function emptied(block: Controller): Controller {
  return withTable(block, { states: ['s0'], rows: [[]] });
}
