// `garland convert IN OUT`
import { Option } from 'commander';
import type writeTask from '../../../workers/tasks/write.ts';
import { describeFormats, READABLE, WRITABLE } from '../../formats/catalogue.ts';
import { outputFormat } from '../../formats/save.ts';
import type { Parameters } from '../../netlist/names.ts';
import type { CommandDefinition } from '../command.ts';
import { blaming, FILE_HELP, readNoting } from '../input.ts';
import { jsonOption, paramOption } from '../options.ts';
import { writeOutput } from '../output.ts';

/** Formats may share a switch. */
const SWITCHES = new Map(WRITABLE.flatMap((format) => Object.entries(format.switches ?? {})));

function switchOption(name: string, help: string): Option {
  const extensions = WRITABLE.flatMap((format) => (format.switches?.[name] ? format.extensions : []));
  return new Option(`--${name}`, `${help} (${extensions.join(', ')})`);
}

const convert: CommandDefinition = {
  summary: 'write a diagram in another format',
  examples: ['garland convert model.madl model.xmas.json', 'garland convert fabric.xmas.json fabric.svg'],
  define(command, session): void {
    const flags = [...SWITCHES].map(([name, help]) => switchOption(name, help));
    command
      .description(`Reads ${describeFormats(READABLE)}.\nWrites ${describeFormats(WRITABLE)}.`)
      .summary(convert.summary)
      .argument('<IN>', FILE_HELP)
      .argument('<OUT>', 'the file to write; its extension chooses the format')
      .addOption(paramOption())
      .addOption(jsonOption());
    for (const flag of flags) command.addOption(flag);
    command.action(async (input: string, name: string, options: { param?: Parameters }) => {
      const switches = flags
        .filter((flag) => command.getOptionValueSource(flag.attributeName()) === 'cli')
        .map((flag) => flag.name());
      const { format } = outputFormat(name, switches);
      const { diagram, placed, notes } = await readNoting(session, input, options.param);
      const content = await session.pool
        .run<typeof writeTask>('write', { diagram, placed, name, switches }, { onProgress: session.progress })
        .catch((error) => Promise.reject(blaming(input, error)));
      await writeOutput(name, content);
      if (session.json) session.result({ file: name, format: format.title, notes }, '');
    });
  },
};

export default convert;
