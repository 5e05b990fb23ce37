// Parses a MaDL file together with the files that it uses.
import { faultAt } from '../cursor.ts';
import type { ReadOptions, SourceFile } from '../format.ts';
import { besides, limitedText, MAX_FILES, refuseCycle } from '../model-files.ts';
import { parse } from './parser.ts';
import type { Statement, Vocabulary } from './syntax.ts';

export interface Model {
  readonly statements: readonly Statement[];
  readonly vocabulary: Vocabulary;
}

/** Each `uses` is replaced by the macros of that file, and nothing else of it. A file is read once. */
export async function parseModel(main: SourceFile, { load }: ReadOptions): Promise<Model> {
  const vocabulary: Vocabulary = { tags: new Set(), integers: new Set() };
  const statements: Statement[] = [];
  const seen = new Set<string>();
  let size = 0;

  const include = async (file: SourceFile, users: readonly string[]): Promise<void> => {
    const text = limitedText(file, size);
    size += file.bytes.length;
    const chain = [...users, file.name];
    for (const statement of parse({ name: file.name, text }, vocabulary)) {
      if (statement.kind !== 'uses') {
        if (file === main || statement.kind === 'macro') statements.push(statement);
        continue;
      }
      const refusal = (cause: string): Error => faultAt(statement.name, cause);
      const name = besides(file.name, `${statement.path.join('/')}.madl`);
      refuseCycle(chain, name, refusal);
      if (seen.has(name)) continue;
      if (seen.add(name).size > MAX_FILES) throw refusal(`The model uses more than ${MAX_FILES} files.`);
      const bytes = await load?.(name);
      if (!bytes)
        throw refusal(`"uses ${statement.path.join('.')}" needs the file ${name}, which is missing.`);
      await include({ name, bytes }, chain);
    }
  };

  await include(main, []);
  return { statements, vocabulary };
}
