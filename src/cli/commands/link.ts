// `garland link FILE`
import { DEFAULT_BASE } from '../../formats/link/address.ts';
import { reviewLink } from '../../formats/link/review.ts';
import type { Parameters } from '../../netlist/names.ts';
import type { CommandDefinition } from '../command.ts';
import { FILE_HELP, readDiagram } from '../input.ts';
import { jsonOption, paramOption, webAddress } from '../options.ts';

const link: CommandDefinition = {
  summary: 'print a link that holds the whole diagram',
  examples: ['garland link fabric.xmas.json --base https://example.org/garland/'],
  define(command, session): void {
    command
      .argument('<FILE>', FILE_HELP)
      .option('--base <URL>', 'where the editor is served', webAddress, DEFAULT_BASE)
      .addOption(paramOption())
      .addOption(jsonOption())
      .action(async (file: string, { base, param }: { base: string; param?: Parameters }) => {
        // A diagram without positions makes a shorter link, and the page lays it out.
        const { diagram, notes } = await readDiagram(file, param);
        for (const note of notes) session.note(`note: ${note}`);
        const url = reviewLink(base, { diagram });
        session.result({ url }, url);
      });
  },
};

export default link;
