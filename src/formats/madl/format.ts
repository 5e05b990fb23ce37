// MaDL, the text language of the MaDL design and verification tools.
import type { Format } from '../format.ts';
import { decodeText } from '../text.ts';

const madl: Format = {
  title: 'MaDL',
  extensions: ['.madl'],
  recognises: (file) => /^[ \t]*(chan|let) [\w, ]{1,200}:= *\w+ *\(/m.test(decodeText(file).slice(0, 20_000)),
  read: async (file, options) => (await import('./read.ts')).readMadl(file, options),
  write: async (diagram, options) => (await import('./export/write.ts')).writeMadl(diagram, options),
};

export default madl;
