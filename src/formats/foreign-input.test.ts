import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { MADL_TOUR, rowOfQueues, workcraftEntries, zipped } from '../../testing/foreign-models.ts';
import { corpusFiles, openFiles } from '../../testing/opening.ts';
import { corpusPath, hasCorpus } from '../../testing/outside.ts';
import { restore } from '../document/restore.ts';
import { InputError } from '../language/errors.ts';
import { elaborate } from '../netlist/elaborate.ts';
import { Random } from '../simulation/random.ts';

const ROWS = rowOfQueues(3, 'größe');
const ROUNDS = 120;

describe.each(['.madl', '.json', '.wck'] as const)('a %s file', (extension) => {
  const text = ROWS[extension] as string;
  const utf16 = Buffer.from(`\ufeff${text}`, 'utf16le');

  it.each<[string, string, string | Uint8Array]>([
    ['a byte-order mark', extension, `\ufeff${text}`],
    ['CRLF', extension, text.replaceAll('\n', '\r\n')],
    ['UTF-16', extension, utf16],
    ['big-endian UTF-16', extension, Buffer.from(utf16).swap16()],
    ['Latin-1', extension, Buffer.from(text, 'latin1')],
    ['decomposed accents', extension, text.normalize('NFD')],
    ['an upper-case extension', extension.toUpperCase(), text],
    ['the wrong extension', '.txt', text],
  ])('reads the same with %s', async (_, suffix, content) => {
    const clean = await openFiles({ [`m${extension}`]: text });
    expect(clean.diagram.sheets[0].parts.map(({ id }) => id)).toContain('größe1');
    expect(await openFiles({ [`m${suffix}`]: content })).toEqual(clean);
  });

  it('is refused past the limit on size', async () => {
    await expect(openFiles({ [`m${extension}`]: text + ' '.repeat(2 ** 23) })).rejects.toThrow(
      'larger than 8 MB',
    );
  });
});

const STRANGE = [
  '0',
  '-1',
  '99999999999',
  '1e999',
  'null',
  '[]',
  '{}',
  '""',
  '__proto__',
  'constructor',
  'p',
  'in',
  'é',
  '',
];

function mutated(text: string, random: Random): string {
  const words = text.match(/[\p{L}\d_]+|\s+|./gu) as string[];
  const isWord = (word: string) => /^[\p{L}\d_]/u.test(word);
  for (let edits = 1 + random.below(2); edits > 0; edits--) {
    const at = random.below(words.length);
    if (random.chance(0.2)) words.splice(at, random.below(12));
    else if (random.chance(0.1)) words.splice(at, 0, ...words.slice(at, at + random.below(40)));
    else {
      // A word for a word mostly keeps the syntax, and so gets further.
      const word = words.findIndex((one, k) => k >= at && isWord(one));
      words[Math.max(0, word)] = random.pick(random.chance(0.4) ? STRANGE : words.filter(isWord));
    }
  }
  return words.join('');
}

/** Each mutant must open as a valid diagram that can be elaborated, or be refused as input. Some must do each. */
async function survive(name: string, mutant: (random: Random) => string | Uint8Array, rounds = ROUNDS) {
  const outcomes = new Set<string>();
  for (let seed = 0; seed < rounds; seed++) {
    const opened = await openFiles({ [name]: mutant(new Random(seed)) }).catch((error) => {
      if (!(error instanceof InputError) || !error.message.startsWith(`${name}:`))
        throw new Error(`Seed ${seed}`, { cause: error });
    });
    if (opened) expect(() => elaborate(restore(opened.diagram)), `Seed ${seed}`).not.toThrow();
    outcomes.add(opened ? 'opened' : 'refused');
  }
  expect(outcomes).toEqual(new Set(['opened', 'refused']));
}

describe('a mutant ends in a diagram or a message', () => {
  it('of MaDL', () => survive('m.madl', (random) => mutated(MADL_TOUR, random), 3 * ROUNDS));

  it.each(['.json', '.wck'] as const)('of %s', (extension) =>
    survive(`m${extension}`, (random) => mutated(ROWS[extension] as string, random)),
  );

  it('of a Workcraft archive', () =>
    survive('m.work', (random) => {
      const bytes = (ROWS['.work'] as Uint8Array).slice();
      bytes[random.below(bytes.length)] = random.below(256);
      return random.chance(0.2) ? bytes.slice(0, random.below(bytes.length)) : bytes;
    }));

  it('of Workcraft’s XML', () => {
    const entries = workcraftEntries([
      { name: 's', kind: 'Source', to: ['f'], settings: { type: 'TYPE_1' } },
      { name: 'f', kind: 'Fork', to: ['q', 'm'], at: [12, 0] },
      { name: 'q', kind: 'Queue', to: ['m'], settings: { capacity: 2, init: 1 }, at: [24, 8] },
      { name: 'm', kind: 'Merge', to: ['k'], at: [36, 0] },
      { name: 'k', kind: 'Sink', at: [48, 0] },
    ]);
    return survive('m.work', (random) => {
      const name = random.pick(Object.keys(entries));
      return zipped({ ...entries, [name]: mutated(entries[name], random) });
    });
  });

  it.skipIf(!hasCorpus).each([
    ['madl/simpleTests', /\.madl$/, 'm.madl'],
    ['xmd', /(func|merge|spidergon-4)\.fjson$|(nocredit|Brayton)\.wck$/, 'm.json'],
  ])('of the corpus in %s', (folder, pattern, name) => {
    const texts = corpusFiles(folder, pattern).map((file) => readFileSync(corpusPath(file), 'utf8'));
    return survive(name, (random) => mutated(random.pick(texts), random));
  });
});
