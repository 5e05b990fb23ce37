// The networks of XMD and of its predecessor WickedXmas.
import type { Format } from '../format.ts';
import { decodeText } from '../text.ts';

const xmd: Format = {
  title: 'XMD or WickedXmas',
  extensions: ['.json', '.fjson', '.wck'],
  recognises: (file) => /"NETWORK"\s*:\s*\[|"oldShapeID"\s*:/.test(decodeText(file)),
  read: async (file, options) => (await import('./read.ts')).readXmd(file, options),
};

export default xmd;
