// Pictures for slides and papers.
import type { Format } from '../format.ts';

const svg: Format = {
  title: 'SVG',
  extensions: ['.svg'],
  write: async (diagram, options) => (await import('./write.ts')).writeSvg(diagram, options),
  switches: { subcircuits: 'draw each subcircuit below the top sheet' },
};

export default svg;
