// What a command provides. Each is the default export of `commands/NAME.ts`, which is loaded only to run NAME.
import type { Command } from 'commander';
import type { Session } from './session.ts';

export interface CommandDefinition {
  /** One line, for `garland --help`. */
  readonly summary: string;
  /** Whole command lines, shown by `--help`. */
  readonly examples: readonly [string, ...string[]];
  /** Adds the arguments, the options, and the action or the subcommands. */
  define(command: Command, session: Session): void;
}

/** A subcommand calls this for its own help. */
export function withExamples(command: Command, examples: readonly string[]): Command {
  const lines = examples.map((example) => `  ${example}`).join('\n');
  return command.addHelpText('after', `\n${examples.length > 1 ? 'Examples' : 'Example'}:\n${lines}`);
}
