import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyDiagram } from '../../../testing/any-diagram.ts';
import { pipeline } from '../../../testing/pipeline.ts';
import { readNative } from './read.ts';
import { writeNative } from './write.ts';

const read = (text) => readNative({ name: 'a.xmas.json', bytes: new TextEncoder().encode(text) });

test('any diagram survives saving, and saves to the same text again', () => {
  fc.assert(
    fc.property(anyDiagram, (diagram) => {
      const text = writeNative(diagram);
      expect(read(text).diagram).toEqual(diagram);
      expect(writeNative(read(text).diagram)).toBe(text);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('the order in which fields were set does not show in the file', () => {
  const reversed = (_, value) =>
    value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value;
  expect(writeNative(JSON.parse(JSON.stringify(pipeline()), reversed))).toBe(writeNative(pipeline()));
});

test('a part takes one line, without its defaults', () => {
  const lines = writeNative(pipeline()).split('\n');
  expect(lines).toContain('        {"kind": "source", "id": "src"},');
  expect(lines).toContain('        {"kind": "queue", "id": "buffer", "x": 160, "size": "N"},');
});

test('a file without positions needs a layout', () => {
  const text = writeNative(pipeline());
  expect(read(text).placed).toBe(true);
  expect(read(text.replace(/, "x": \d+/g, '')).placed).toBe(false);
});
