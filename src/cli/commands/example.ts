// `garland example [NAME]`
import { EXAMPLE_NAMES, loadExample } from '../../document/examples.ts';
import { writeNative } from '../../formats/native/write.ts';
import type { CommandDefinition } from '../command.ts';
import { jsonOption } from '../options.ts';
import type { Session } from '../session.ts';

async function list(session: Session): Promise<void> {
  const width = Math.max(...EXAMPLE_NAMES.map((name) => name.length));
  for (const name of EXAMPLE_NAMES) {
    const { title, description, expect } = await loadExample(name);
    const line = [name.padEnd(width), (expect ?? '').padEnd('deadlock-free'.length), title].join('  ');
    session.result({ name, title, description, expect }, line);
  }
}

async function print(session: Session, name: string): Promise<void> {
  const text = writeNative(await loadExample(name));
  session.print(session.json ? JSON.stringify(JSON.parse(text)) : text);
}

const definition: CommandDefinition = {
  summary: 'list the examples, or print one',
  examples: ['garland example', 'garland example credit-loop > fabric.xmas.json'],
  define(command, session): void {
    command
      .argument('[NAME]', 'the example to print')
      .addOption(jsonOption())
      .action((name?: string) => (name === undefined ? list(session) : print(session, name)));
  },
};

export default definition;
