// Pictures for slides and papers.
import type { Format } from '../format.ts';

const svg: Format = {
  title: 'SVG',
  extensions: ['.svg'],
  write: async (diagram, options) => (await import('./write.ts')).writeSvg(diagram, options),
  switches: {
    check: 'check the fabric, and draw its deadlock if it has one',
    subcircuits: 'draw an instance of each subcircuit below the top sheet',
  },
};

export default svg;
