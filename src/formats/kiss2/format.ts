// KISS2, the state tables of the LGSynth benchmarks, SIS and ABC. A file is one controller.
import type { Format } from '../format.ts';
import { decodeText } from '../text.ts';

const kiss2: Format = {
  title: 'KISS2',
  extensions: ['.kiss2', '.kiss'],
  recognises(file): boolean {
    const text = decodeText(file);
    return (
      /^[ \t]*\.i[ \t]+\d+/m.test(text) &&
      /^[ \t]*\.o[ \t]+\d+/m.test(text) &&
      // A PLA has .i and .o too, but no states.
      /^[ \t]*(?:\.[sr][ \t]|[01-]+(?:[ \t]+\S+){2}[ \t]+[01-]+[ \t]*$)/m.test(text)
    );
  },
  read: async (file) => (await import('./read.ts')).readKiss2(file),
  write: async (diagram) => (await import('./write.ts')).writeOnlyBlock(diagram),
};

export default kiss2;
