// Garland's own format.
import type { Format } from '../format.ts';
import { decodeText } from '../text.ts';
import { readNative } from './read.ts';
import { writeNative } from './write.ts';

const native: Format = {
  title: 'Garland',
  extensions: ['.xmas.json'],
  positioned: true,
  recognises(file): boolean {
    const text = decodeText(file);
    return text.trimStart().startsWith('{') && /"format"\s*:\s*"garland"/.test(text);
  },
  read: async (file, options) => readNative(file, options),
  write: async (diagram) => writeNative(diagram),
};

export default native;
