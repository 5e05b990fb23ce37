// Workcraft's xMAS models.
import type { Format } from '../format.ts';

const workcraft: Format = {
  title: 'Workcraft',
  extensions: ['.work'],
  // A zip archive names its first entry from byte 30 on.
  recognises: ({ bytes }) =>
    /^PK[\s\S]{28}(meta|model\.xml|visualModel\.xml)/.test(String.fromCharCode(...bytes.subarray(0, 50))),
  read: async (file, options) => (await import('./read.ts')).readWorkcraft(file, options),
};

export default workcraft;
