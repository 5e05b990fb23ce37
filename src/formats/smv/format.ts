// SMV, for nuXmv and NuSMV.
import type { Format } from '../format.ts';

const smv: Format = {
  title: 'SMV',
  extensions: ['.smv'],
  write: async (diagram, options) => (await import('./write.ts')).writeSmv(diagram, options),
  switches: { lemmas: "add Garland's invariants as lemmas" },
};

export default smv;
