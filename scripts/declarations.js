// Writes the library's type declarations, and keeps those that its public types refer to.
import { execSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';

const FOLDER = join('dist', 'types');

rmSync(FOLDER, { recursive: true, force: true });
execSync('tsc --project tsconfig.types.json', { stdio: 'inherit' });

const wanted = new Set([join(FOLDER, 'src', 'index.d.ts')]);
for (const file of wanted) {
  for (const [, path] of readFileSync(file, 'utf8').matchAll(/['"](\.[./\w-]+)\.ts['"]/g)) {
    wanted.add(join(dirname(file), `${path}.d.ts`));
  }
}
for (const name of readdirSync(FOLDER, { recursive: true })) {
  if (name.endsWith('.d.ts') && !wanted.has(join(FOLDER, name))) rmSync(join(FOLDER, name));
}
