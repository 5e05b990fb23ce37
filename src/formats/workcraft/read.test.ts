import { describe, expect, it } from 'vitest';
import { type WorkcraftComponent, workcraftEntries, zipped } from '../../../testing/foreign-models.ts';
import { openCorpusFile, openFiles } from '../../../testing/opening.ts';
import { hasCorpus } from '../../../testing/outside.ts';
import { loadZ3 } from '../../../workers/node-z3.ts';
import { checkNetlist } from '../../deadlock/portfolio.ts';
import { restore } from '../../document/restore.ts';
import { channelNamed, netlistOf } from '../../netlist/elaborate.ts';
import { localJob } from '../../solver/job.ts';

const MODEL: WorkcraftComponent[] = [
  { name: 'src', kind: 'Source', to: ['not'], settings: { type: 'TYPE_0', mode: 'MODE_1' }, at: [-24, 0] },
  { name: 'not', kind: 'Function', to: ['sync'], settings: { type: 'TYPE_NOT' }, at: [-6, 0] },
  { name: 'sync', kind: 'Sync', to: ['sw'], at: [12, 0] },
  { name: 'sw', kind: 'Switch', to: ['q', 'zeros'], settings: { type: 'TYPE_E', val: 'VAL_1' }, at: [24, 0] },
  { name: 'q', kind: 'Queue', to: ['ones'], settings: { capacity: 3 }, at: [36, 12], orientation: 90 },
  { name: 'ones', kind: 'Sink', at: [36, 24] },
  { name: 'zeros', kind: 'Sink', at: [48, -2] },
];
const ENTRIES = workcraftEntries(MODEL);
const open = (entries: Record<string, string | Uint8Array>) => openFiles({ 'm.work': zipped(entries) });

describe('a Workcraft model', () => {
  it('keeps its names, settings and positions', async () => {
    const { diagram, placed } = await open(ENTRIES);
    expect(placed).toBe(true);
    expect(restore(diagram).sheets[0].parts).toMatchObject([
      { id: 'src', colours: '0', mode: 'eager', x: -240, y: 0 },
      { id: 'not', x: -60 },
      { id: 'sync' },
      // Its first output leads downwards, so it is mirrored.
      { id: 'sw', flipped: true },
      { id: 'q', size: 3, rotation: 90, x: 360, y: 120 },
      { id: 'ones', rotation: 90 },
      { id: 'zeros' },
    ]);
  });

  it('sends a packet that equals the value of a switch to its first output', async () => {
    const netlist = netlistOf((await open(ENTRIES)).diagram);
    const carried = (name: string) =>
      channelNamed(netlist, name).colours.map((colour) => netlist.palette[colour]);
    expect([carried('sw.a'), carried('sw.b')]).toEqual([[1], []]);
  });

  it('says what it approximates', async () => {
    expect((await open(ENTRIES)).notes).toEqual([expect.stringContaining('sync')]);
  });

  it('asks for a layout when its components lie on each other', async () => {
    const heap = MODEL.map((component) => ({ ...component, at: undefined }));
    expect((await open(workcraftEntries(heap))).placed).toBe(false);
  });

  it.each<[string, () => Record<string, string | Uint8Array>, string]>([
    ['another kind of model', () => workcraftEntries([], 'PetriDescriptor'), 'of the kind "Petri"'],
    ['a foreign archive', () => ({ 'letter.txt': 'Hello' }), 'no entry "meta"'],
    [
      'a credit',
      () => workcraftEntries([{ name: 'c', kind: 'Credit' }]),
      `"c", class: Garland has no counterpart`,
    ],
    [
      'a bad setting',
      () => workcraftEntries([{ name: 'q', kind: 'Queue', settings: { capacity: 'x' } }]),
      '"q", capacity:',
    ],
    ['broken XML', () => ({ ...ENTRIES, 'model.xml': '<model>\n<a></b></model>' }), 'model.xml:2:'],
    ['deep XML', () => ({ ...ENTRIES, 'model.xml': '<a>'.repeat(200_000) }), 'nested more than 100 deep'],
    [
      'a zip bomb',
      () => ({ ...ENTRIES, padding: new Uint8Array(17 * 2 ** 20) }),
      'unpacks to more than 16 MB',
    ],
  ])('refuses %s', async (_, entries, message) => {
    await expect(open(entries())).rejects.toThrow(message);
  });

  it('refuses a file that is cut short', async () => {
    await expect(openFiles({ 'm.work': zipped(ENTRIES).slice(0, 400) })).rejects.toThrow('cut short');
  });
});

it.skipIf(!hasCorpus).each([
  ['circ-ex', 'deadlock'],
  ['gals-ex', 'deadlock'],
  ['gals-ex1', 'deadlock'],
  // The tutorial's deadlock needs the timing of Workcraft's own synchroniser.
  ['gals-ex2', 'deadlock-free'],
  ['gals-ex3', 'deadlock'],
  ['gals-ex4', 'deadlock'],
])('the tutorial’s %s opens in place, with the verdict %s', async (name, verdict) => {
  const { diagram, placed } = await openCorpusFile(`workcraft/${name}.work`);
  expect(placed).toBe(true);
  expect((await checkNetlist(netlistOf(diagram), localJob(loadZ3))).verdict).toBe(verdict);
});
