// Builds everything but the site: the command line, the library and their worker for Node; with
// `--mode browser` the library for bundlers; with `--mode bench` the benchmarks.
import { defineConfig, type Plugin } from 'vite';
import manifest from './package.json' with { type: 'json' };

const INPUTS: Record<string, Record<string, string>> = {
  production: { cli: 'src/cli/main.ts', index: 'src/index.ts', worker: 'workers/node-worker.ts' },
  browser: { index: 'src/index.ts', worker: 'workers/browser-worker.ts' },
  bench: { main: 'bench/main.ts', soak: 'bench/soak.ts' },
};
const FOLDERS: Record<string, string> = { production: 'dist/node', browser: 'dist/browser', bench: '.bench' };

/**
 * A server-side build leaves `new Worker(new URL(…))` and Z3's address as they are written, which is the
 * form that the user's bundler looks for.
 */
function forBundlers(): Plugin {
  return {
    name: 'for-bundlers',
    config: () => ({
      resolve: { alias: { './platform.ts': './browser-platform.ts' } },
      ssr: { target: 'webworker', noExternal: ['z3-solver'] },
      build: {
        rolldownOptions: {
          external: ['crypto', 'fs', 'path', 'worker_threads'],
          output: { chunkFileNames: '[name]-[hash].js' },
        },
      },
    }),
    renderChunk: (code) => code.replace('./browser-worker.ts', './worker.js'),
  };
}

export default defineConfig(({ mode }) => ({
  publicDir: false,
  plugins: mode === 'browser' ? [forBundlers()] : [],
  // An installed package has no development dependencies, so what it uses of them is bundled.
  ssr: { noExternal: ['comlink', 'zod', ...(mode === 'bench' ? [] : Object.keys(manifest.devDependencies))] },
  build: {
    ssr: true,
    target: 'node20',
    outDir: FOLDERS[mode],
    license: { fileName: 'licenses.txt' },
    rolldownOptions: { input: INPUTS[mode], checks: { ineffectiveDynamicImport: false } },
  },
}));
