// Builds the package when npm installs or packs it. In the checkout npm also runs this before every
// `npx garland`, where it must be quick and silent unless a source has changed.
import { execSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const SOURCES = ['src', 'workers', 'examples', 'public'];
const PRODUCTS = ['dist/node/cli.js', 'dist/site/index.html'];

const changed = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const filesIn = (folder) => readdirSync(folder, { recursive: true }).map((file) => join(folder, file));

function isFresh() {
  const built = Math.min(...PRODUCTS.map(changed));
  return SOURCES.filter(existsSync)
    .flatMap(filesIn)
    .every((file) => changed(file) <= built);
}

if (process.env.npm_command !== 'exec' || !isFresh()) {
  // Standard output belongs to the command that follows, such as `npm pack`.
  execSync('npm run --silent build', { stdio: ['ignore', 2, 2] });
}
