import { describe, expect, it } from 'vitest';
import { loadExample } from '../../../document/examples.ts';
import { faultIn, type Setting, suggestionsAfter } from './assistance.ts';

const diagram = await loadExample('shared-router');
diagram.sheets[0].parameters.push({ name: 'depth', value: 3 });

function field(sort: Setting['sort'], value = ''): Setting {
  return { diagram, sheet: diagram.sheets[0], sort, value, variables: ['p'] };
}

const names = (before: string, sort: Setting['sort']) =>
  suggestionsAfter(before, field(sort)).map(({ name }) => name);

describe('a fault in a field', () => {
  it('points at the text that causes it', () => {
    expect(faultIn('p.t == reqq', field('condition'))).toMatchObject({
      message: expect.stringContaining('reqq'),
      range: { from: 7, to: 11 },
    });
    expect(faultIn('1 + 2', field('condition'))?.message).toMatch(/Expected a boolean/);
  });

  it('is absent from good text and from an empty field', () => {
    expect([
      faultIn('reply(p)', field('expression')),
      faultIn('depth + 1', field('integer')),
      faultIn(' ', field('type')),
    ]).toEqual([undefined, undefined, undefined]);
  });

  it('is not hidden by a tag that was only half typed elsewhere', () => {
    expect(faultIn('req | dat', field('type'))).toBeUndefined();
    expect(faultIn('dat', field('expression'))).toBeDefined();
  });

  it('judges a definition by those before it alone', () => {
    const [agent, packet] = diagram.definitions;
    expect(faultIn(packet, field('definition', packet))).toBeUndefined();
    expect(faultIn(agent, field('definition', packet))?.message).toMatch(/already defined/);
    expect(faultIn('function f(x) = reply(x)', field('definition', agent))?.message).toMatch(/reply/);
  });
});

describe('completion', () => {
  it('offers fields after a dot, but not after a range’s two', () => {
    expect(names('p.', 'condition')).toEqual(['t', 's', 'd']);
    expect(names('0..', 'type')).toContain('depth');
  });

  it('offers what fits the field', () => {
    expect(names('', 'integer')).toEqual(['depth']);
    expect(names('', 'expression')).toEqual(expect.arrayContaining(['p', 'req', 'reply', 'if']));
    expect(names('', 'expression')).not.toContain('Packet');
    expect(names('p is ', 'condition')).toEqual(expect.arrayContaining(['Packet', 'rsp']));
  });

  it('offers a function’s operands and the names that let binds', () => {
    expect(names('function f(left: Agent, right) = let both = 1 in ', 'definition').slice(1, 4)).toEqual([
      'left',
      'right',
      'both',
    ]);
  });
});
