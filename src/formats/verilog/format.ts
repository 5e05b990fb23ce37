// Synthesisable Verilog, for export.
import type { Format } from '../format.ts';

const verilog: Format = {
  title: 'Verilog',
  extensions: ['.v'],
  write: async (diagram) => (await import('./module.ts')).exportVerilog(diagram),
};

export default verilog;
