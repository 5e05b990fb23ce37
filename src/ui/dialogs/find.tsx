// Finds a part, a named wire or a note anywhere in the diagram, inside instances too.
import { type ReactNode, useMemo } from 'react';
import { type Diagram, nameOf } from '../../document/diagram.ts';
import { titleOf } from '../../document/ports.ts';
import { innerSheet } from '../../drawing/symbols.ts';
import { type Pickable, Picker } from '../components/picker.tsx';
import { currentDiagram } from '../state/document.ts';
import { reveal } from '../state/view.ts';

/** Outer sheets come first, so a diagram that unfolds to more, or without end, loses only its deepest items. */
const MAX_ITEMS = 50_000;
const MAX_DEPTH = 100;

export function Find(): ReactNode {
  return <Picker label="Find by name" items={useMemo(() => findable(currentDiagram()), [])} />;
}

function findable(diagram: Diagram): Pickable[] {
  const items: Pickable[] = [];
  const instances = [{ sheet: diagram.sheets[0], path: [] as string[], prefix: '' }];
  for (const { sheet, path, prefix } of instances) {
    if (items.length > MAX_ITEMS || path.length > MAX_DEPTH) break;
    const add = (id: string, name: string, detail: string): number =>
      items.push({ title: prefix + name, detail, pick: () => reveal([{ path, id }]) });
    for (const part of sheet.parts) {
      const inner = innerSheet(part, diagram);
      add(part.id, nameOf(part), inner?.name ?? titleOf(part.kind));
      if (inner)
        instances.push({ sheet: inner, path: [...path, part.id], prefix: `${prefix}${nameOf(part)}.` });
    }
    for (const { id, name } of sheet.wires) if (name) add(id, name, 'Wire');
    for (const { id, text } of sheet.notes) add(id, text, 'Note');
  }
  return items;
}
