import { describe, expect, test } from 'vitest';
import { pipeline } from '../../testing/pipeline.ts';
import { InputError } from '../language/errors.ts';
import { Random } from '../simulation/random.ts';
import { MAX_FILE_BYTES } from './limits.ts';
import { writeNative } from './native/write.ts';
import { openFile } from './open.ts';

const diagram = pipeline('Crédit');
const text = writeNative(diagram);
const open = (name, content, options) => openFile({ name, bytes: Buffer.from(content) }, options);

test.each([
  ['a byte-order mark', 'a.xmas.json', `\ufeff${text}`],
  ['CRLF', 'a.xmas.json', text.replaceAll('\n', '\r\n')],
  ['UTF-16', 'a.xmas.json', Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['big-endian UTF-16', 'a.xmas.json', Buffer.from(text, 'utf16le').swap16()],
  ['Latin-1', 'a.xmas.json', Buffer.from(text, 'latin1')],
  ['a name in upper case', 'Ä.XMAS.JSON', text],
  ["a download's name", 'a.xmas (1).json', text],
  ['no extension', 'a', text],
  ["another format's extension", 'a.madl', text],
])('a file with %s reads like a clean one', async (_, name, content) => {
  expect((await open(name, content)).diagram).toEqual(diagram);
});

describe('a bad file is named, with its cause', () => {
  test.each([
    ['is empty', 'a.xmas.json', ''],
    ['is empty', 'a.txt', '\ufeff \r\n'],
    ['cut short', 'a.xmas.json', text.slice(0, 200)],
    ['cut short', 'A.XMAS.JSON', text.slice(0, 9)],
    ['not a text file', 'a.xmas.json', [0x89, 0x50, 0, 1, 2]],
    ['binary file is in no format', 'a.png', [0x89, 0x50, 0, 1, 2]],
    ['text file is in no format', 'a.txt', 'Dear reader'],
    ['not a Garland diagram', 'a.xmas.json', '{"name": "left-pad"}'],
    ['newer Garland', 'a.xmas.json', text.replace('"version": 1', '"version": 2')],
    ['nested too deeply', 'a.xmas.json', '['.repeat(200_000)],
    ['nested too deeply', 'a.json', '['.repeat(200_000)],
    ['nested too deeply', 'a.wck', `{"shapes": ${'['.repeat(100)}${']'.repeat(100)}}`],
    ['cut short', 'a.json', `{"NETWORK": ["${'['.repeat(100)}", /* ${'{'.repeat(100)} */`],
    ['2:3: the file is UTF-8, but', 'a.madl', [...Buffer.from('const é;\r\n//'), 0xe9]],
    ['1:1: the file is UTF-8, but', 'a', [0xef, 0xbb, 0xbf, 0xe9, ...Buffer.from(' '.repeat(2000))]],
    ['Unexpected character "🙂"', 'a.madl', 'const 🙂;'],
    ['a network, not a diagram', 'a.network.json', '{"format": "garland-network"}'],
    ['sheets[0].parts[1].x', 'a.xmas.json', text.replace('160', '"far"')],
    ['too large', 'a.xmas.json', Buffer.alloc(MAX_FILE_BYTES + 1)],
  ])('%s: %s', async (cause, name, content) => {
    const error = await open(name, content).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toContain(cause);
    expect(error.message.startsWith(`${name}:`)).toBe(true);
  });
});

test('a state table is known by its rows, and a PLA is not taken for one', async () => {
  const { diagram: opened } = await open('a.txt', '.i 1\n.o 1\n0 a b 1\n');
  expect(opened.sheets[0].parts[0].states).toEqual([{ name: 'a' }, { name: 'b' }]);
  await expect(open('a.txt', '.i 1\n.o 1\n0 1\n')).rejects.toThrow('in no format');
});

test('parameters are overridden, and an unknown one is refused', async () => {
  const opened = await open('a.xmas.json', text, { parameters: { N: 5 } });
  expect(opened.diagram.sheets[0].parameters).toEqual([{ name: 'N', value: 5 }]);
  await expect(open('a.xmas.json', text, { parameters: { n: 5 } })).rejects.toThrow('Did you mean "N"?');
});

test('a damaged file gives a diagram or a clear error', async () => {
  const random = new Random(1);
  for (let round = 0; round < 1000; round++) {
    const bytes = Buffer.from(text);
    bytes.copyWithin(random.below(bytes.length), random.below(bytes.length), round % 2 ? undefined : 40);
    bytes[random.below(bytes.length)] = random.below(128);
    await open('a.xmas.json', bytes).catch((error) => expect(error).toBeInstanceOf(InputError));
  }
});
