// AIGER 1.9, for hardware model checkers such as ABC.
import type { Format } from '../format.ts';

const aiger: Format = {
  title: 'AIGER',
  extensions: ['.aig', '.aag'],
  write: async (diagram, options) => (await import('./write.ts')).writeAiger(diagram, options),
  switches: {
    safety: 'state liveness as a safety problem, for checkers that read no justice properties',
    lemmas: "add Garland's invariants as lemmas",
  },
};

export default aiger;
