// Garland's own format.
import type { Format } from '../format.ts';
import { decodeText } from '../text.ts';

const native: Format = {
  title: 'Garland',
  extensions: ['.xmas.json'],
  recognises(file): boolean {
    const text = decodeText(file);
    return text.trimStart().startsWith('{') && /"format"\s*:\s*"garland"/.test(text);
  },
  read: async (file, options) => (await import('./read.ts')).readNative(file, options),
  write: async (diagram) => (await import('./write.ts')).writeNative(diagram),
};

export default native;
