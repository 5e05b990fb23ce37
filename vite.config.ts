// Builds the site. Its URLs are relative, so that it works under any sub-path.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync } from 'node:fs';
import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';
import { POLICY } from './src/cli/policy.ts';
import { jsonSchema } from './src/formats/native/json-schema.ts';

const SERVICE_WORKER = 'sw.js';

/** Only in the build: the development server relies on inline scripts. */
function contentSecurityPolicy(): Plugin {
  const tag = `<meta http-equiv="Content-Security-Policy" content="${POLICY}" />`;
  return {
    name: 'content-security-policy',
    apply: 'build',
    transformIndexHtml: (html) => html.replace(/<meta charset.*?>/i, (charset) => `${charset}\n    ${tag}`),
  };
}

function publishedSchema(): Plugin {
  return {
    name: 'published-schema',
    generateBundle() {
      this.emitFile({
        type: 'asset',
        fileName: 'schema.json',
        source: JSON.stringify(jsonSchema(), null, 2),
      });
    },
  };
}

/** Emits the service worker with the list of the release's files. */
function offline(): Plugin {
  return {
    name: 'offline',
    apply: 'build',
    enforce: 'post',
    buildStart() {
      this.emitFile({
        type: 'chunk',
        id: 'src/ui/features/offline/service-worker.ts',
        fileName: SERVICE_WORKER,
      });
    },
    generateBundle(_, { [SERVICE_WORKER]: worker, ...outputs }) {
      const page = outputs['index.html'];
      if (worker.type !== 'chunk' || page.type !== 'asset') throw new Error('The site is incomplete.');
      const names = [...Object.keys(outputs), ...(existsSync('public') ? readdirSync('public') : [])];
      const release = {
        id: createHash('sha256').update(page.source).digest('hex'),
        files: names.filter((name) => !name.endsWith('.wasm')),
        large: names.filter((name) => name.endsWith('.wasm')),
      };
      worker.code = `const RELEASE = ${JSON.stringify(release)};\n${worker.code}`;
    },
  };
}

export default defineConfig({
  base: './',
  plugins: [react(), contentSecurityPolicy(), publishedSchema(), offline()],
  // Z3's script names these modules, but asks for them only in Node.
  worker: { format: 'es', rolldownOptions: { external: ['crypto', 'fs', 'path', 'worker_threads'] } },
  build: {
    outDir: 'dist/site',
    // The policy allows no fonts from `data:` addresses.
    assetsInlineLimit: 0,
    // elkjs is one large script, which loads on demand.
    chunkSizeWarningLimit: 2000,
    rolldownOptions: { checks: { moduleLevelDirective: false, ineffectiveDynamicImport: false } },
    license: { fileName: 'licenses.txt' },
  },
});
