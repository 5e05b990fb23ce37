import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { KISS2_MINIMA } from '../../../testing/kiss2-minima.ts';
import { controllerOf, job, table } from '../../../testing/machines.ts';
import { corpusPath, hasCorpus } from '../../../testing/outside.ts';
import { blockTable, findBlock } from '../../machines/blocks.ts';
import { perform } from '../../machines/workbench.ts';
import { netlistOf } from '../../netlist/elaborate.ts';
import { openFile } from '../open.ts';
import { writeKiss2 } from './write.ts';

const open = (text, name = 't.kiss2') =>
  openFile({ name, bytes: typeof text === 'string' ? new TextEncoder().encode(text) : text });
const read = async (text) => findBlock((await open(text)).diagram).block;
const HEAD = '.i 2\n.o 1\n';

describe('KISS2', () => {
  it('starts from .r, or else from the first present state that is not *', async () => {
    const rows = '0- * b 0\n1- a c 1\n1- b * -\n';
    expect(blockTable(await read(HEAD + rows)).states).toEqual(['a', 'b', 'c']);
    expect(blockTable(await read(`${HEAD}.r b\n${rows}`))).toMatchObject({
      states: ['b', 'a', 'c'],
      rows: [[{ to: 0 }, { to: undefined, output: '-' }], [{ to: 0 }, { to: 2 }], [{ to: 0 }]],
    });
  });

  it('obeys both of two rows that overlap', async () => {
    const { rows } = await read('.i 2\n.o 2\n1- a * 1-\n-1 a a -0\n');
    expect(rows).toContainEqual({ from: 'a', input: '11', to: 'a', output: '10' });
    expect(rows).toHaveLength(3);
  });

  it('reads any encoding, comments, and any file name', async () => {
    const text = `# für\n${HEAD}.s 1\n-- état état 1 # all\n.e\nrest`;
    const utf16 = Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le');
    expect(await open(utf16, 'table.txt')).toEqual(await open(text));
  });

  it.each([
    [
      `${HEAD}1- a a 0\n00 a a 0\n-1 a b 0\n`,
      't.kiss2:5: lines 3 and 5 conflict: in state "a" on input 11 they give the next states "a" and "b".',
    ],
    [`${HEAD}1- * a 0\n-1 a a 1\n`, /lines 3 and 4 conflict.*outputs 0 and 1/],
    [`${HEAD}101 a a 0\n`, 't.kiss2:3: "101" is 3 wide, but .i says 2.'],
    [`${HEAD}10 a a 2\n`, /:3: "2" may hold only/],
    [`${HEAD}10 a 0\n`, /:3: a row is/],
    [`${HEAD}.p 2\n10 a a 0\n`, /:3: .p says 2 rows, but the file has 1/],
    [`${HEAD}.r z\n10 a a 0\n`, /:3: .r must name/],
    ['10 a a 0\n', /:1: .i must come before/],
    ['.i 99999999999\n.o 1\n0 a a 0\n', /:1: .i may be at most 256/],
    [HEAD, /no states/],
  ])('refuses %j', async (text, message) => {
    await expect(open(text)).rejects.toThrow(message);
  });

  it('writes names that read back, and no choice', async () => {
    const odd = { ...table('_ a b 1', '_ b * -'), states: ['two words', '*'], outputs: ['a.go'] };
    expect(blockTable(await read(writeKiss2(controllerOf(odd))))).toEqual({
      ...odd,
      states: ['two_words', '_'],
    });
    expect(() => writeKiss2(controllerOf(table('0 a a 0', '0 a a 1')))).toThrow(/leaves a choice/);
  });
});

describe.skipIf(!hasCorpus)('the LGSynth91 machines', { timeout: 300_000 }, () => {
  const bytesOf = (name) => readFileSync(corpusPath('kiss2', name));

  it('all open, elaborate, and come back from being saved', async () => {
    const names = readdirSync(corpusPath('kiss2')).filter((name) => name.endsWith('.kiss2'));
    expect(names).toHaveLength(53);
    for (const name of names) {
      const { diagram, notes } = await open(bytesOf(name));
      expect([notes, netlistOf(diagram).parts.length], name).toEqual([[], 1]);
      const saved = writeKiss2(findBlock(diagram).block);
      expect(
        writeKiss2(await read(saved))
          .split('\n')
          .sort(),
        name,
      ).toEqual(saved.split('\n').sort());
    }
  });

  it('include one of 27 inputs, which its minimised form may replace', async () => {
    const original = await read(bytesOf('scf.kiss2'));
    const { block: newcomer } = await perform({ action: 'minimise', block: original, seconds: 600 }, job);
    expect(await perform({ action: 'replaces', newcomer, original, seconds: 600 }, job)).toMatchObject({
      status: 'safe',
    });
  });

  it.each(Object.entries(KISS2_MINIMA))('%s has the known minimum', async (name, [before, after]) => {
    const block = await read(bytesOf(`${name}.kiss2`));
    expect(block.states).toHaveLength(before);
    expect(await perform({ action: 'minimise', block, seconds: 600 }, job)).toMatchObject({
      block: { states: { length: after } },
      doubt: undefined,
    });
  });
});
