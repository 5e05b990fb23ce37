import { join } from 'node:path';
import { expect, test } from 'vitest';
import { garland, scratchFolder } from '../../testing/cli.ts';
import { pipeline } from '../../testing/pipeline.ts';
import { check, InputError, load, save, simulate } from '../index.ts';

const MODEL = 'param int N = 1; const t; uses stage; Sink(Stage(N, Source(t)));';
const STAGE = 'macro Stage(int n, chan i) => chan o { let o := Queue(n, i); };';

test('a model loads alike from the disk and from memory, and is laid out when it is saved', async () => {
  const folder = scratchFolder({ 'model.madl': MODEL, 'stage.madl': STAGE });
  const parameters = { N: 3 };
  const diagram = await load(
    { name: 'model.madl', content: MODEL },
    { parameters, files: { 'stage.madl': STAGE } },
  );
  expect(await load(join(folder, 'model.madl'), { parameters })).toEqual(diagram);
  const again = await load({ name: 'again', content: await save(diagram) });
  expect(new Set(again.sheets[0].parts.map(({ x }) => x)).size).toBe(3);
  expect(await save(diagram, { format: 'v' })).toContain('endmodule');
});

test('a simulation gives what the command line gives', async () => {
  const input = await save(pipeline());
  const [printed] = garland(['sim', '-', '--cycles', '500', '--seed', '7', '--json'], { input }).json;
  expect(await simulate(pipeline(), { cycles: 500, seed: 7 })).toEqual(printed);
});

test('bad input and senseless options reject with InputError', async () => {
  const open = pipeline();
  open.sheets[0].wires.pop();
  await expect(check(open)).rejects.toThrow(InputError);
  await expect(check({})).rejects.toThrow('not a Garland diagram');
  await expect(check(pipeline(), { timeout: -1 })).rejects.toThrow(/^timeout/);
  await expect(simulate(pipeline(), { cycles: 1.5 })).rejects.toThrow(/^cycles/);
});

test('a signal stops a long simulation', async () => {
  await expect(simulate(pipeline(), { cycles: 2 ** 50, signal: AbortSignal.timeout(50) })).rejects.toThrow(
    'Stopped',
  );
});
