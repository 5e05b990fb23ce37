import { describe, expect, it } from 'vitest';
import { MADL_TOUR } from '../../../../testing/foreign-models.ts';
import { corpusFiles, openCorpusFile, openFiles } from '../../../../testing/opening.ts';
import { hasCorpus } from '../../../../testing/outside.ts';
import { pipeline } from '../../../../testing/pipeline.ts';
import { randomFabric } from '../../../../testing/random-fabric.ts';
import { loadZ3 } from '../../../../workers/node-z3.ts';
import { checkNetlist } from '../../../deadlock/portfolio.ts';
import type { Diagram } from '../../../document/diagram.ts';
import { loadExample } from '../../../document/examples.ts';
import { type PartSketch, Sketch } from '../../../document/sketch.ts';
import { show } from '../../../language/values.ts';
import { netlistOf } from '../../../netlist/elaborate.ts';
import { localJob } from '../../../solver/job.ts';
import { translate, writeMadl } from './write.ts';

const job = localJob(loadZ3);
const exported = (diagram: Diagram) => writeMadl(diagram, { job });
const reopened = async (text: string) => (await openFiles({ 'm.madl': text })).diagram;
const verdictOf = async (diagram: Diagram) => (await checkNetlist(netlistOf(diagram), job)).verdict;

/** Sources of these types, one part, and a sink on each of its outputs. */
function around(part: PartSketch, ...types: string[]): Diagram {
  const sketch = new Sketch();
  const inputs = types.flatMap((colours) => sketch.add({ kind: 'source', colours }));
  for (const lead of sketch.add(part, ...inputs)) sketch.add({ kind: 'sink' }, lead);
  return sketch.diagram;
}

/** The colours that reach each sink, by the letters and digits of their names. */
function delivered(diagram: Diagram) {
  const { parts, channels, palette } = netlistOf(diagram);
  return parts
    .filter(({ name }) => /^sink\d/.test(name))
    .map(({ inputs }) =>
      channels[inputs[0]].colours.map((colour) => show(palette[colour]).replace(/\W|_|^n/g, '')).sort(),
    );
}

describe('export to MaDL', () => {
  it('writes a plain network, with its names', async () => {
    expect(await exported(pipeline())).toBe(`// Pipeline

const token;
enum Packet { token; };

chan src_o := Source(token)[src];
chan buffer_o := Queue(2, src_o)[buffer];
Sink(buffer_o)[snk];
`);
  });

  it.each<[PartSketch, ...string[]]>([
    [{ kind: 'function', expression: '{v: p * 3 % 11}' }, '0..9'],
    [{ kind: 'fork', outputs: ['p', 'p + 1', 'token'] }, '0..1'],
    [{ kind: 'switch', conditions: ['p == 1', 'p > 9', 'p > 2', 'true'] }, '0..6'],
    [{ kind: 'join', inputs: 3, result: 'c' }, 'x', 'y', '0..1'],
    [{ kind: 'join', result: 'b + 5' }, 'x', '0..1'],
    [{ kind: 'join', result: 'min(a, b)' }, '1..3', '0 | 2'],
    [{ kind: 'join', inputs: 3, result: '10 * a + c' }, '1..2', 'x', '3..4'],
    [{ kind: 'merge', inputs: 3 }, 'x', 'y', 'z'],
    [{ kind: 'balancer', outputs: 3 }, 'x'],
    [{ kind: 'match', condition: 'd < m' }, '2', '0..3'],
    [{ kind: 'multimatch', keys: 2, packets: 1, condition: 'd < m' }, '1', '3', '0..3'],
    [{ kind: 'joitch', conditions: ['a < b', 'true'] }, '0..2', '1'],
    [{ kind: 'queue', size: 3, initial: [{ value: '7', count: 2 }] }, 'x'],
  ])('delivers the same packets through %j', async (part, ...types) => {
    const diagram = around(part, ...types);
    expect(delivered(await reopened(await exported(diagram)))).toEqual(delivered(diagram));
  });

  it('lists what it loosens, once both fabrics have the same verdict', async () => {
    const text = await exported(around({ kind: 'merge', name: 'm', arbiter: 'priority' }, 'x', 'y'));
    expect(text).toContain(
      '// - A round-robin or priority arbiter is any fair one: m.\n// Both have the verdict "deadlock-free".',
    );
  });

  it('refuses a fabric whose verdict rests on what MaDL lacks', async () => {
    const diagram = pipeline('Unwatched', 'dead');
    for (const wire of diagram.sheets[0].wires) wire.watched = false;
    await expect(exported(diagram)).rejects.toThrow(
      'the verdict "deadlock-free" would become "deadlock". A wire is watched',
    );
  });

  it('refuses a part that MaDL has no way to write', async () => {
    await expect(exported(around({ kind: 'controller', name: 'c' }, 'x'))).rejects.toThrow(
      '"c" cannot be exported',
    );
    await expect(
      exported(around({ kind: 'join', inputs: 3, result: 'a + b + c' }, '0..1', '0..1', '0..1')),
    ).rejects.toThrow('more than two inputs');
  });

  it('keeps users’ text out of the code', async () => {
    const diagram = around({ kind: 'queue', name: 'chan */ x;\n__é' }, "'if' | 'Queue' | 'a b' | a_b");
    diagram.title = 'Two\nDeadSink(Source(x));\u2028lines';
    expect(netlistOf(await reopened(await exported(diagram)))).toMatchObject({
      parts: { length: 3 },
      palette: { length: 4 },
    });
  });

  it('keeps the verdict of a model with macros and processes', async () => {
    const diagram = await reopened(MADL_TOUR);
    expect(await verdictOf(await reopened(await exported(diagram)))).toBe(await verdictOf(diagram));
  });

  it.each(['credit-loop', 'virtual-channels', 'virtual-channels-deadlock', 'fedotov-example-3'])(
    'keeps the verdict of the example %s',
    async (name) => {
      const diagram = await loadExample(name);
      expect(await verdictOf(await reopened(await exported(diagram)))).toBe(diagram.expect);
    },
  );

  it('keeps the verdicts of random fabrics that need no loosening', async () => {
    const verdicts: string[] = [];
    for (let seed = 0; verdicts.length < 15; seed++) {
      const diagram = randomFabric(seed);
      // Random fabrics nearly always have an end or an arbiter that is not fair.
      for (const part of diagram.sheets[0].parts) {
        if ('mode' in part && part.mode === 'eager') part.mode = 'fair';
        if ('arbiter' in part) part.arbiter = 'fair';
      }
      const { text, differences } = translate(netlistOf(diagram));
      if (differences.length > 0) continue;
      verdicts.push(await verdictOf(diagram));
      expect(await verdictOf(await reopened(text)), `Seed ${seed}`).toBe(verdicts.at(-1));
    }
    expect(new Set(verdicts)).toEqual(new Set(['deadlock', 'deadlock-free']));
  });

  it.skipIf(!hasCorpus)('keeps the verdicts of corpus files', async () => {
    const files = [
      ...corpusFiles('madl/automataTests', /^\w+\.madl$/),
      ...corpusFiles('traps', /\.madl$/),
      ...corpusFiles('generated', /00\d\.madl$/),
    ];
    for (const file of files) {
      const { diagram } = await openCorpusFile(file);
      expect(await verdictOf(await reopened(await exported(diagram))), file).toBe(await verdictOf(diagram));
    }
    expect(files.length).toBeGreaterThan(15);
  });
});
