import { DOMParser, type Document, onErrorStopParsing } from '@xmldom/xmldom';
import { describe, expect, it } from 'vitest';
import { cascade } from '../../../testing/cascade.ts';
import { loadZ3 } from '../../../workers/node-z3.ts';
import type { Diagram } from '../../document/diagram.ts';
import { loadExample } from '../../document/examples.ts';
import { localJob } from '../../solver/job.ts';
import { writeSvg } from './write.ts';

async function written(diagram: Diagram, ...switches: string[]) {
  const svg = await writeSvg(diagram, {
    extension: '.svg',
    switches: new Set(switches),
    job: localJob(loadZ3),
  });
  return new DOMParser({ onError: onErrorStopParsing }).parseFromString(svg, 'image/svg+xml');
}

const all = (document: Document, tag: string) => [...document.getElementsByTagName(tag)];
const values = (document: Document, attribute: string) =>
  all(document, 'g').flatMap((group) => group.getAttribute(attribute) || []);
const texts = (document: Document) => all(document, 'text').map(({ textContent }) => textContent);

describe('an SVG picture', { timeout: 120_000 }, () => {
  it('has every part and wire, on white, with names as text', async () => {
    const diagram = await loadExample('credit-loop');
    const document = await written(diagram);
    const [{ parts, wires }] = diagram.sheets;
    expect(values(document, 'data-part').sort()).toEqual(parts.map(({ id }) => id).sort());
    expect(values(document, 'data-wire').sort()).toEqual(wires.map(({ id }) => id).sort());
    expect(all(document, 'rect')[0].getAttribute('fill')).toBe('#ffffff');
    expect(texts(document)).toEqual(expect.arrayContaining(['master', 'r', 'never blocks']));
  });

  it('keeps markup in a title, an id, a name or a note as text', async () => {
    const diagram = await loadExample('delay');
    const markup = '"><script>&amp;]]>';
    const [sheet] = diagram.sheets;
    diagram.title = sheet.parts[0].name = sheet.notes[0].id = markup;
    sheet.notes[0].text = `${markup}\u0000\ud800`;
    const document = await written(diagram);
    expect(all(document, 'script')).toEqual([]);
    expect(all(document, 'title')[0].textContent).toBe(markup);
    expect(values(document, 'data-note')).toEqual([markup]);
    expect(texts(document)).toEqual(expect.arrayContaining([markup, `${markup}\ufffd\ufffd`]));
  });

  it('lays out a diagram that has no positions', async () => {
    const document = await written(cascade(2), 'subcircuits');
    expect(values(document, 'data-sheet')).toEqual(['main', 'stage']);
    const top = all(document, 'g').filter((group) =>
      /^(s\d|first|last)/.test(group.getAttribute('data-part') ?? ''),
    );
    expect(new Set(top.map((group) => group.getAttribute('transform'))).size).toBe(6);
  });

  it('draws a deadlock with its packets when asked to check', async () => {
    const diagram = await loadExample('shared-link');
    expect(values(await written(diagram), 'data-dead')).toEqual([]);
    const document = await written(diagram, 'check');
    expect(values(document, 'data-dead').length).toBeGreaterThan(3);
    expect(values(document, 'data-packet')).toEqual(expect.arrayContaining(['req', 'rsp']));
    expect(texts(document)[0]).toMatch(/^Deadlock in cycle \d+$/);
  });

  it('marks nothing dead in a fabric that is free', async () => {
    const document = await written(await loadExample('delay'), 'check');
    expect(values(document, 'data-dead')).toEqual([]);
    expect(texts(document)[0]).toMatch(/^Deadlock-free/);
  });
});
