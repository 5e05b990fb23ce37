// The flags by which `latency` and `size` name a journey, and say what to assume about the surroundings.
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Diagram, Question } from '../document/diagram.ts';
import type { Assumptions } from '../latency/assumptions.ts';

export type JourneyFlags = Question & Assumptions;

export function addJourneyOptions(command: Command): Command {
  return command
    .option('--from <CH>', "where the journey starts (default: the file's own, or any source)")
    .option('--to <CH>', "where it ends (default: the file's own, or any sink)")
    .option('--colour <C>', 'follow only packets that start with this colour or tag')
    .addOption(
      perChannel(
        '--arrival <CH=B,R>',
        'the source of CH sends at most B + R·t packets in t cycles',
        'in=5,0.3',
        ([burst, rate]) => ({ burst, rate }),
      ),
    )
    .addOption(
      perChannel(
        '--service <CH=D,R>',
        'the sink of CH takes R packets a cycle, after at most D cycles',
        'out=4,0.4',
        ([delay, rate]) => ({ delay, rate }),
      ),
    )
    .addOption(
      perChannel(
        '--delay <CH=D>',
        'the sink or source of CH waits at most D cycles',
        'out=4',
        ([delay]) => delay,
      ),
    )
    .option('--eager', 'make the other fair sources and sinks eager')
    .option('--round-robin', 'make fair merges round robin');
}

/** Naming either end sets the file's own question aside. */
export function questionOf({ from, to, colour }: JourneyFlags, { latency }: Diagram): Question {
  if (from !== undefined || to !== undefined) return { from, to, colour };
  return { ...latency, colour: colour ?? latency?.colour };
}

export function assumptionsOf({ arrival, service, delay, eager, roundRobin }: JourneyFlags): Assumptions {
  return { arrival, service, delay, eager, roundRobin };
}

/** A flag that may be repeated, whose value is a channel and as many numbers as `sample` has. */
function perChannel<T>(flags: string, help: string, sample: string, build: (numbers: number[]) => T): Option {
  return new Option(flags, help).argParser((text, earlier: [string, T][] = []): [string, T][] => {
    const [, channel, list = ''] = /^(.+)=([^=]*)$/.exec(text) ?? [];
    const numbers = list.split(',').map(fraction);
    if (numbers.length === sample.split(',').length && numbers.every(Number.isFinite))
      return [...earlier, [channel, build(numbers)]];
    throw new InvalidArgumentError(`It must be written like ${sample}.`);
  });
}

/** `0.25` or `1/4`. */
function fraction(text: string): number {
  const [, above, below = '1'] = /^\s*(-?(?:\d+\.?\d*|\.\d+))(?:\/(\d+))?\s*$/.exec(text) ?? [];
  return Number(above) / Number(below);
}
