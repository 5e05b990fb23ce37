// `garland link FILE`
import { reviewLink } from '../../formats/link/review.ts';
import type { Parameters } from '../../netlist/names.ts';
import type { CommandDefinition } from '../command.ts';
import { FILE_HELP, readNoting } from '../input.ts';
import { baseOption, jsonOption, paramOption } from '../options.ts';

const link: CommandDefinition = {
  summary: 'print a link that holds the whole diagram',
  examples: ['garland link fabric.xmas.json --base https://example.org/garland/'],
  define(command, session): void {
    command
      .argument('<FILE>', FILE_HELP)
      .addOption(baseOption())
      .addOption(paramOption())
      .addOption(jsonOption())
      .action(async (file: string, { base, param }: { base: string; param?: Parameters }) => {
        // A diagram without positions makes a shorter link, and the page lays it out.
        const { diagram } = await readNoting(session, file, param);
        const url = reviewLink(base, { diagram });
        session.result({ url }, url);
      });
  },
};

export default link;
