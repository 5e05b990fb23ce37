// `garland convert IN OUT`
import { Option } from 'commander';
import type writeTask from '../../../workers/tasks/write.ts';
import { describeFormats, READABLE, WRITABLE } from '../../formats/catalogue.ts';
import { outputFormat } from '../../formats/save.ts';
import type { Parameters } from '../../netlist/names.ts';
import type { CommandDefinition } from '../command.ts';
import { FILE_HELP, readDiagram } from '../input.ts';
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
    const switches = [...SWITCHES].map(([name, help]) => switchOption(name, help));
    command
      .description(`Reads ${describeFormats(READABLE)}.\nWrites ${describeFormats(WRITABLE)}.`)
      .summary(convert.summary)
      .argument('<IN>', FILE_HELP)
      .argument('<OUT>', 'the file to write; its extension chooses the format')
      .addOption(paramOption())
      .addOption(jsonOption());
    for (const option of switches) command.addOption(option);
    command.action(async (input: string, name: string, options: { param?: Parameters }) => {
      const { format } = outputFormat(name);
      const { diagram, placed, notes } = await readDiagram(input, options.param);
      for (const note of notes) session.note(`note: ${note}`);
      const given = switches.filter(
        (option) => command.getOptionValueSource(option.attributeName()) === 'cli',
      );
      const content = await session.pool.run<typeof writeTask>(
        'write',
        { diagram, placed, name, switches: given.map((option) => option.name()) },
        { onProgress: session.progress },
      );
      await writeOutput(name, content);
      if (session.json) session.result({ file: name, format: format.title, notes }, '');
    });
  },
};

export default convert;
