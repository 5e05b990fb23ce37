// Builds what runs in Node: the command line and its worker, or with `--mode bench` the benchmarks.
import { defineConfig } from 'vite';

const PRODUCT = { cli: 'src/cli/main.ts', worker: 'workers/node-worker.ts' };
const BENCH = { main: 'bench/main.ts', soak: 'bench/soak.ts' };

export default defineConfig(({ mode }) => ({
  publicDir: false,
  ssr: { noExternal: ['comlink', 'zod'] },
  build: {
    ssr: true,
    target: 'node20',
    outDir: mode === 'bench' ? '.bench' : 'dist/node',
    rolldownOptions: { input: mode === 'bench' ? BENCH : PRODUCT },
  },
}));
