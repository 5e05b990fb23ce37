// Reads a MaDL model as a diagram.
import { InputError } from '../../language/errors.ts';
import { suggestion } from '../../language/nearest.ts';
import type { Opened, ReadOptions, SourceFile } from '../format.ts';
import { stemOf } from '../model-files.ts';
import { refuseCutLoops } from './cuts.ts';
import { Session } from './session.ts';
import { unfold } from './unfold.ts';
import { parseModel } from './uses.ts';

export async function readMadl(file: SourceFile, options: ReadOptions): Promise<Opened> {
  const { statements, vocabulary } = await parseModel(file, options);
  const overrides = options.parameters ?? {};

  // Only unfolding shows which parameters decide the structure. It is then repeated with those as plain numbers.
  const fixed = new Set<string>();
  let session: Session;
  let known: number;
  do {
    known = fixed.size;
    session = new Session(vocabulary, overrides, fixed);
    session.diagram.sheets[0] = unfold(statements, session);
    for (const name of session.structural) fixed.add(name);
  } while (fixed.size > known);

  const { diagram, definitions, parameters, notes } = session;
  for (const name of Object.keys(overrides)) {
    if (parameters.has(name)) continue;
    throw new InputError(
      `${file.name}: there is no parameter "${name}".${suggestion(name, parameters.keys())}`,
    );
  }
  if (diagram.sheets[0].parts.length === 0) {
    const cause =
      statements.length === 0 ? 'the file is empty' : 'it only declares things, as a library does';
    throw new InputError(`${file.name}: there is no network to open: ${cause}.`);
  }
  if (fixed.size > 0) {
    const values = [...fixed].map((name) => `${name} = ${parameters.get(name)}`).join(', ');
    notes.add(`Parameters that decide the structure are fixed by the import: ${values}.`);
  }
  Object.assign(diagram, { title: stemOf(file.name), definitions: definitions.all() });
  if (session.cuts.size > 0) refuseCutLoops(session);
  return { diagram, placed: false, notes: [...notes] };
}
