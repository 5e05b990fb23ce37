// MaDL, the text language of the MaDL design and verification tools.
import type { Format } from '../format.ts';

const madl: Format = {
  title: 'MaDL',
  extensions: ['.madl'],
  read: async (file, options) => (await import('./read.ts')).readMadl(file, options),
};

export default madl;
