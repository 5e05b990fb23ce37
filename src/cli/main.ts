// The `garland` command: it finds the command asked for, runs it, and ends cleanly whatever happens.
import { constants } from 'node:os';
import { Command, CommanderError } from 'commander';
import { description, version } from '../../package.json';
import { type CommandDefinition, withExamples } from './command.ts';
import { Session } from './session.ts';

const COMMANDS = new Map(
  Object.entries(
    import.meta.glob<CommandDefinition>(['./commands/*.ts', '!**/*.test.ts'], { import: 'default' }),
  ).map(([path, load]) => [path.slice('./commands/'.length, -'.ts'.length), load]),
);

const EXIT_STATUS = `
Exit status: 2 on any bad input, else 1 if anything was violated,
else 3 if anything is unknown, else 0.`;

/** Only help and a mistyped name need every command. */
async function createProgram(session: Session, first: string): Promise<Command> {
  const program = new Command('garland')
    .description(description)
    .version(version)
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(text.replace(/^error:/, 'garland:')) })
    .addHelpText('after', EXIT_STATUS)
    .hook('preAction', (_, command) => {
      session.json = command.optsWithGlobals().json === true;
    });
  for (const [name, load] of COMMANDS) {
    if (name !== first && (COMMANDS.has(first) || first === '--version')) continue;
    const { summary, examples, define } = await load();
    define(withExamples(program.command(name).description(summary), examples), session);
  }
  return withExamples(program, ['garland serve', 'garland check fabric.xmas.json']);
}

function endOnInterruption(session: Session): void {
  const end = (status: number): never => {
    session.close();
    process.exit(status);
  };
  for (const signal of ['SIGINT', 'SIGTERM'] as const)
    process.on(signal, () => end(128 + constants.signals[signal]));
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    // A run that a closed pipe cuts off must not pass for a success.
    if (error.code === 'EPIPE') end(Number(process.exitCode ?? 128 + constants.signals.SIGPIPE));
    session.fail(error);
    end(session.status);
  });
  process.stderr.on('error', () => {});
  process.on('uncaughtException', (error) => {
    session.fail(error);
    end(session.status);
  });
}

async function main(): Promise<void> {
  const session = new Session();
  endOnInterruption(session);
  try {
    await (await createProgram(session, process.argv[2])).parseAsync();
  } catch (error) {
    if (!(error instanceof CommanderError)) session.fail(error);
    else if (error.exitCode !== 0) session.conclude('bad input');
  }
  session.close();
  process.exitCode = session.status;
}

// Not awaited: the commands' chunks import this one, and would wait for it for ever.
void main();
