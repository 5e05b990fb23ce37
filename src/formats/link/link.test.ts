import { inflateRawSync } from 'node:zlib';
import fc from 'fast-check';
import { deflateSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { anyDiagram } from '../../../testing/any-diagram.ts';
import { pipeline } from '../../../testing/pipeline.ts';
import { EXAMPLE_NAMES, loadExample } from '../../document/examples.ts';
import { InputError } from '../../language/errors.ts';
import { netlistOf } from '../../netlist/elaborate.ts';
import { lower } from '../../netlist/lower.ts';
import { Simulation } from '../../simulation/simulation.ts';
import { kindOfLink } from './address.ts';
import { checksum, decodeLink, encodeFragment } from './codec.ts';
import { DICTIONARY } from './dictionary.ts';
import { openReview, reviewLink } from './review.ts';
import { packTrace, unpackTrace } from './trace.ts';

const BASE = 'https://example.org/garland/';
const link = reviewLink(BASE, { diagram: pipeline() });

test('any diagram survives a link', () => {
  fc.assert(
    fc.property(anyDiagram, (diagram) => {
      expect(openReview(reviewLink(BASE, { diagram })).diagram).toEqual(diagram);
    }),
    { seed: 2, numRuns: 200 },
  );
});

test('any JSON survives the codec, under its kind', () => {
  fc.assert(
    fc.property(fc.json({ maxDepth: 4 }), (json) => {
      const packed = `#${encodeFragment('network', JSON.parse(json))}`;
      expect(kindOfLink(packed)).toBe('network');
      expect(JSON.stringify(decodeLink(packed, 'network'))).toBe(JSON.stringify(JSON.parse(json)));
    }),
    { seed: 3 },
  );
});

test('a long payload survives, and zlib reads it as the manual says', () => {
  const payload = fc.sample(fc.string({ unit: 'grapheme', minLength: 5 }), { seed: 5, numRuns: 5000 });
  const fragment = encodeFragment('network', ['the deadlock-free fabric', payload, payload]);
  const json = inflateRawSync(Buffer.from(fragment.split('.')[2], 'base64url'), { dictionary: DICTIONARY });
  expect(JSON.stringify(decodeLink(`#${fragment}`, 'network'))).toBe(json.toString());
  expect(JSON.parse(json.toString())[2]).toEqual(payload);
});

test.each(EXAMPLE_NAMES)(
  '%s fits in 2,000 characters with a view and a trace, which survive',
  async (name) => {
    const diagram = await loadExample(name);
    const fabric = lower(netlistOf(diagram));
    const trace = new Simulation(fabric).trace(12);
    const view = { path: [], x: 410, y: -220, width: 1240, height: 615, zoom: 0.75 };
    const made = reviewLink(BASE, { diagram, view, trace: packTrace(fabric.circuit, trace), cycle: 7 });
    // The Spidergons are drawn with about 50 parts, but unfold to some 130 primitives.
    const small =
      diagram.sheets.flatMap(({ parts }) => parts).length <= 50 && !diagram.title.includes('Spidergon');
    if (small) expect(made.length).toBeLessThan(2000);
    const opened = openReview(made);
    expect({ ...opened, trace: unpackTrace(fabric.circuit, opened.trace) }).toEqual({
      diagram,
      view,
      trace,
      cycle: 7,
    });
  },
);

test('a trace that is no run of its diagram is refused', () => {
  const { circuit } = lower(netlistOf(pipeline()));
  const offering = { cycles: [circuit.choices.map(() => 1)] };
  const packed = packTrace(circuit, offering);
  for (const change of [
    { fit: '0' },
    { length: 2 },
    { rows: [[2], [2]] },
    { loopStart: 0 },
    { loopStart: 5 },
  ]) {
    expect(() => unpackTrace(circuit, { ...packed, ...change })).toThrow('not a run');
  }
  expect(unpackTrace(circuit, packed)).toEqual(offering);
});

test.each([
  ['closing punctuation', `${link}).`],
  ['a line break', `${link.slice(0, 72)}\r\n${link.slice(72)}`],
  ['an escaped "="', link.replace('=', '%3D')],
])('a link with %s still opens', (_, mailed) => {
  expect(openReview(mailed).diagram).toEqual(pipeline());
});

describe('a bad link says what happened to it', () => {
  test('cut anywhere', () => {
    for (let length = BASE.length + 2; length < link.length; length++) {
      expect(() => openReview(link.slice(0, length))).toThrow('cut short');
    }
  });

  test('any character of its data changed or dropped', () => {
    for (let at = /=1\.\d+\./.exec(link).index + 7; at < link.length - 9; at++) {
      const [before, after] = [link.slice(0, at), link.slice(at + 1)];
      expect(() => openReview(before + (link[at] === 'A' ? 'B' : 'A') + after)).toThrow('altered');
      expect(() => openReview(before + after)).toThrow('altered');
    }
  });

  test('from a newer release', () => {
    expect(() => openReview(link.replace('=1.', '=2.'))).toThrow('newer Garland');
    expect(() => openReview(reviewLink(BASE, { diagram: { ...pipeline(), version: 2 } }))).toThrow(
      'newer Garland',
    );
  });

  test('inflating past the limit', () => {
    const data = Buffer.from(deflateSync(new Uint8Array(12 * 2 ** 20), { level: 1 })).toString('base64url');
    const body = `diagram=1.${data.length}.${data}`;
    expect(() => openReview(`#${body}.${checksum(body)}`)).toThrow('limit of 8 MB');
  });

  test('of another kind', () => {
    expect(() => openReview(`#${encodeFragment('network', {})}`)).toThrow('holds a network, not a diagram');
  });

  test('well formed, with nonsense in any field', () => {
    const json = JSON.stringify(decodeLink(link, 'diagram'));
    const nonsense = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.integer({ min: -9, max: 9 }));
    fc.assert(
      fc.property(fc.nat(45), nonsense, (target, junk) => {
        let seen = 0;
        const payload = JSON.parse(json, (_, value) => (seen++ === target ? junk : value));
        try {
          openReview(`#${encodeFragment('diagram', payload)}`);
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
        }
      }),
      { seed: 4, numRuns: 1000 },
    );
  });
});
