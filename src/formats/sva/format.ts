// The Verilog module with SystemVerilog assertions beside its logic.
import type { Format } from '../format.ts';

const sva: Format = {
  title: 'SystemVerilog assertions',
  extensions: ['.sv'],
  write: async (diagram, options) => (await import('./write.ts')).writeAssertions(diagram, options),
  switches: { lemmas: "add Garland's invariants as lemmas" },
};

export default sva;
