// `garland fsm …`: the state-machine workbench.
import { type Command, InvalidArgumentError, Option } from 'commander';
import { DEFAULT_MAX_STATES, DEFAULT_SECONDS } from '../../machines/limits.ts';
import { FORMS } from '../../machines/templates.ts';
import { type CommandDefinition, withExamples } from '../command.ts';
import { equivalent, minimise, replaces, stabilises, synthesise } from '../fsm-actions.ts';
import { FILE_HELP } from '../input.ts';
import { jsonOption, paramOption, timeoutOption, wholeNumber } from '../options.ts';
import type { Session } from '../session.ts';

const SIGNALS = `
A condition combines signals with not, and, or and implies. The signals are
CHANNEL.irdy, .trdy, .transfers, .blocked, .idle and .offers.TAG; QUEUE.full and
.empty; MACHINE.STATE; and CONTROLLER.WIRE.`;

const definition: CommandDefinition = {
  summary: 'minimise, synthesise and compare state machines',
  examples: ['garland fsm minimise bbara.kiss2', 'garland example credit-gate | garland fsm synthesise -'],
  define(command, session): void {
    defineMinimise(command, session);
    defineSynthesise(command, session);
    defineChecks(command, session);
    for (const subcommand of command.commands)
      subcommand.addOption(timeoutOption(DEFAULT_SECONDS)).addOption(paramOption()).addOption(jsonOption());
  },
};

export default definition;

function defineMinimise(fsm: Command, session: Session): void {
  makingBlock(fsm, 'minimise', 'find a smallest machine that does only what a block allows', [
    'garland fsm minimise bbara.kiss2 --out small.kiss2',
    'garland fsm minimise fabric.xmas.json --block gate --keep in --keep out',
  ])
    .option('--in-context', 'keep only what shows at sources, sinks and wires that never block')
    .addOption(repeated('--keep <NAME>', 'in context, keep just this channel or signal'))
    .action((file, flags) => minimise(session, file, flags));
}

function defineSynthesise(fsm: Command, session: Session): void {
  const synthesising = makingBlock(fsm, 'synthesise', 'find a smallest controller that meets its goals', [
    'garland fsm synthesise fabric.xmas.json --goal "never overflow q" --goal "keep out moving"',
  ])
    .addOption(repeated('--goal <GOAL>', "a goal, in place of the controller's own"))
    .option('--spec <SPEC>', 'a state table whose wires name signals: a block in FILE, or a file')
    .option('--mealy', 'let outputs depend on inputs of the same cycle, where that closes no loop')
    .option('--withdraws', 'let the controller take back an offer')
    .addHelpText('after', `\nGoals:\n${FORMS.map((form) => `  ${form}`).join('\n')}\n${SIGNALS}`);
  const filling = makingBlock(
    fsm,
    'fill',
    'fill in a state machine that answers messages, without livelock',
    ['garland fsm fill protocol.xmas.json --block server --spec service --reply "o=ack | nack"'],
  )
    .requiredOption('--spec <SPEC>', 'a state machine from sources to sinks: a block in FILE, or a file')
    .option('--reply <PORT=TYPE>', 'what an output may send, if not a token (may be repeated)', addReply);
  for (const command of [synthesising, filling]) {
    command
      .option('--max-states <N>', 'the largest machine to look for', wholeNumber(1, 256), DEFAULT_MAX_STATES)
      .option('--general <OUT>', 'write the diagram with the most general solution in place')
      .action((file, flags) => synthesise(session, file, flags));
  }
}

function defineChecks(fsm: Command, session: Session): void {
  subcommand(fsm, 'replaces', 'decide whether one block may replace another from any power-up state', [
    'garland fsm replaces new.kiss2 old.kiss2',
  ])
    .argument('<NEW>', FILE_HELP)
    .argument('<OLD>', 'the file with the block to be replaced')
    .option('--block <NAME>', 'the block in NEW, if it has several')
    .option('--old-block <NAME>', 'the block in OLD (default: as --block)')
    .action((newFile, oldFile, flags) => replaces(session, newFile, oldFile, flags));
  subcommand(fsm, 'equivalent', 'compare two designs cycle by cycle, whatever their black boxes are', [
    'garland fsm equivalent a.xmas.json b.xmas.json --box "f(x: bool, y: bool): bool"',
  ])
    .argument('<FILE>', FILE_HELP)
    .argument('<OTHER>', 'a design with the same sources and sinks')
    .addOption(repeated('--box <SIGNATURE>', 'a function that is unknown, as are controllers without rows'))
    .option('--trace <OUT>', 'write the run of FILE on which they differ')
    .option('--out <OUT>', 'write FILE with the functions of that run, for the trace to replay on')
    .action((file, other, flags) => equivalent(session, file, other, flags));
  subcommand(fsm, 'stabilises', 'check a combination of "eventually always" and "infinitely often"', [
    'garland fsm stabilises fabric.xmas.json "infinitely often in.transfers implies infinitely often out.transfers"',
  ])
    .argument('<FILE>', FILE_HELP)
    .argument('<PROPERTY>', 'FG and GF are short for "eventually always" and "infinitely often"')
    .option('--unfair', 'also count runs on which fair sources, sinks and merges are not')
    .option('--trace <OUT>', 'write the run that breaks it, which ends in a loop')
    .addHelpText('after', SIGNALS)
    .action((file, property, flags) => stabilises(session, file, property, flags));
}

function subcommand(fsm: Command, name: string, summary: string, examples: readonly string[]): Command {
  return withExamples(fsm.command(name).description(summary), examples);
}

function makingBlock(...definition: Parameters<typeof subcommand>): Command {
  return subcommand(...definition)
    .argument('<FILE>', FILE_HELP)
    .option('--block <NAME>', 'the block to work on, if there are several')
    .option('--out <OUT>', 'write the diagram with the result in place, or the result alone as KISS2');
}

function repeated(flags: string, help: string): Option {
  return new Option(flags, `${help} (may be repeated)`).argParser((text, earlier: string[] = []) => [
    ...earlier,
    text,
  ]);
}

function addReply(text: string, earlier?: Record<string, string>): Record<string, string> {
  const [, port, type] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
  if (!port) throw new InvalidArgumentError('It must be an output, "=" and a type, such as "o=ack | nack".');
  return { ...earlier, [port.trim()]: type };
}
