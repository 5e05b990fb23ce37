// The flags that commands share, and parsers for flags' values. Commander names the flag when one refuses.
import { InvalidArgumentError, Option } from 'commander';
import { DEFAULT_BASE } from '../formats/link/address.ts';
import type { Parameters } from '../netlist/names.ts';

type Parser<T> = (text: string) => T;

/** Timers overflow beyond about 24 days. */
const MAX_SECONDS = 2_000_000;

/** Reads decimal notation only, where `Number` would also take an empty text or `0x10`. */
function decimal(text: string): number {
  return /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i.test(text) ? Number(text) : Number.NaN;
}

export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): Parser<number> {
  return (text) => {
    const value = decimal(text);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    const range = most === Number.MAX_SAFE_INTEGER ? `, ${least} or more` : ` from ${least} to ${most}`;
    throw new InvalidArgumentError(`It must be a whole number${range}.`);
  };
}

export function positiveNumber(most: number): Parser<number> {
  return (text) => {
    const value = decimal(text);
    if (value > 0 && value <= most) return value;
    throw new InvalidArgumentError(`It must be a number above 0 and at most ${most}.`);
  };
}

function webAddress(text: string): string {
  if (/^https?:\/\//i.test(text) && URL.canParse(text)) return new URL(text).href;
  throw new InvalidArgumentError('It must be a web address, such as https://example.org/garland/.');
}

/** Gives `base`. */
export function baseOption(): Option {
  return new Option('--base <URL>', 'where the editor that the link opens is served')
    .argParser(webAddress)
    .default(DEFAULT_BASE);
}

/** Gives `seed`. */
export function seedOption(): Option {
  return new Option('--seed <S>', 'seed of the random choices')
    .argParser(wholeNumber(0, 2 ** 32 - 1))
    .default(1);
}

export function jsonOption(): Option {
  return new Option('--json', 'print one JSON object a line');
}

/** Gives `timeout`, in seconds. */
export function timeoutOption(seconds: number, description = 'give up after S seconds'): Option {
  return new Option('--timeout <S>', description).argParser(positiveNumber(MAX_SECONDS)).default(seconds);
}

/** Gives `param`, which `readDiagram` takes. */
export function paramOption(): Option {
  return new Option('--param <NAME=V>', "set one of the file's parameters (may be repeated)").argParser(
    (text, earlier: Parameters | undefined): Parameters => {
      const [, name, digits = ''] = /^([^=]+)=(.*)$/.exec(text) ?? [];
      const value = decimal(digits);
      if (Number.isSafeInteger(value)) return { ...earlier, [name]: value };
      throw new InvalidArgumentError('It must be a name, "=" and a whole number, such as N=4.');
    },
  );
}

/** Piece `index` of `count`, from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

/** Gives `shard`. */
export function shardOption(): Option {
  return new Option('--shard <K/N>', 'do only piece K of N, counted from 1').argParser((text): Shard => {
    const [index, count] = (/^(\d{1,9})\/(\d{1,9})$/.exec(text) ?? []).slice(1).map(Number);
    if (index >= 1 && index <= count) return { index, count };
    throw new InvalidArgumentError('It must be K/N with K from 1 to N, such as 2/8.');
  });
}
