import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../language/errors.ts';
import { parseJson } from './json.ts';

const attempt = (parse) => {
  try {
    return { value: parse() };
  } catch (error) {
    return { error };
  }
};

test('it accepts exactly what JSON.parse accepts', () => {
  const piece = fc.constantFrom(...'{}[]:,"\\ 01.e-', '"a"', 'null', '"a":', '[]', '{}');
  const texts = fc.oneof(
    fc.json({ maxDepth: 4 }),
    fc.array(piece, { maxLength: 7 }).map((pieces) => pieces.join('')),
  );
  fc.assert(
    fc.property(texts, (text) => {
      const [ours, theirs] = [attempt(() => parseJson('f', text)), attempt(() => JSON.parse(text))];
      expect(ours.value).toEqual(theirs.value);
      expect(ours.error instanceof InputError).toBe('error' in theirs);
    }),
    { seed: 1, numRuns: 3000 },
  );
});

test('a text that ends early is called cut, wherever it ends', () => {
  const text = '{"a": [1.5e-3, true, null, "x\\"y"],\n "b": {"c": -2}}';
  for (let length = 1; length < text.length; length++) {
    expect(() => parseJson('f', text.slice(0, length))).toThrow('cut short');
  }
});

test.each([
  ['{\n "a": [1,]\n}', 'f:2:10: this is not valid JSON. Expected a value.'],
  ['{"a": 1 "b": 2}', 'f:1:9: this is not valid JSON. Expected "," or a closing bracket.'],
  ['{a: 1}', 'f:1:2: this is not valid JSON. Expected a key.'],
  ['{}\n<<<<<<<', 'f:2:1: this is not valid JSON. Expected the end of the file.'],
])('the fault in %j has a place', (text, message) => {
  expect(() => parseJson('f', text)).toThrow(message);
});
