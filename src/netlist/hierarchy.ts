// Checks that a diagram's subcircuits unfold to something finite and of a workable size.
import { type Diagram, nameOf, type Sheet } from '../document/diagram.ts';
import { type Diagnostic, DiagnosticError, problem } from './diagnostics.ts';

const MAX_DEPTH = 100;
const MAX_PARTS = 200_000;

export function checkHierarchy(diagram: Diagram): Diagnostic[] {
  const sheets = new Map(diagram.sheets.map((sheet) => [sheet.id, sheet]));
  const measured = new Map<Sheet, { parts: number; depth: number }>();
  const open = new Set<Sheet>();

  const measure = (sheet: Sheet, path: readonly string[]): { parts: number; depth: number } => {
    const known = measured.get(sheet);
    if (known) return known;
    const total = { parts: sheet.parts.length, depth: 0 };
    open.add(sheet);
    for (const part of sheet.parts) {
      if (part.kind !== 'subcircuit') continue;
      const refusal = (cause: string): DiagnosticError =>
        new DiagnosticError(
          problem({ kind: part.kind, name: nameOf(part), place: { path, id: part.id } }, cause),
        );
      const inner = sheets.get(part.sheet);
      if (!inner) throw refusal(`there is no sheet "${part.sheet}".`);
      if (open.has(inner)) throw refusal(`"${inner.name}" contains itself. Remove this instance.`);
      const { parts, depth } =
        path.length < MAX_DEPTH ? measure(inner, [...path, part.id]) : { parts: 0, depth: 0 };
      if (path.length + depth >= MAX_DEPTH)
        throw refusal(`subcircuits are nested more than ${MAX_DEPTH} deep.`);
      total.parts += parts;
      total.depth = Math.max(total.depth, depth + 1);
      if (total.parts > MAX_PARTS) throw refusal(`the diagram unfolds to more than ${MAX_PARTS} parts.`);
    }
    open.delete(sheet);
    measured.set(sheet, total);
    return total;
  };

  try {
    measure(diagram.sheets[0], []);
    return [];
  } catch (error) {
    if (error instanceof DiagnosticError) return [error.diagnostic];
    throw error;
  }
}
