// Turns the components of an XMD or WickedXmas design into parts.
import type { PartSketch } from '../../document/sketch.ts';
import { InputError } from '../../language/errors.ts';
import type { LinkEnd } from '../drawn-network.ts';
import type { Component, Design } from './design.ts';
import { type FieldSizes, offersOf } from './offers.ts';
import { type Findings, Parser } from './parser.ts';
import { conditionOf, valueFrom } from './translate.ts';

export class PartMaker {
  private readonly inputs: Map<string, number>;
  private readonly outputs: Map<string, number>;

  constructor(
    private readonly design: Design,
    private readonly sizes: FieldSizes,
    private readonly findings: Findings,
  ) {
    this.inputs = portCounts(design.links.map(({ to }) => to));
    this.outputs = portCounts(design.links.map(({ from }) => from));
  }

  /**
   * Parses now, and returns the way to make the part. A source's type depends on the symbols of the
   * whole model, so no part is made before all are parsed.
   */
  prepare({
    key,
    kind,
    setting,
  }: Component & { kind: Exclude<Component['kind'], 'subcircuit'> }): () => PartSketch {
    const isC = this.isC(setting);
    const parser = new Parser(
      { name: kind === 'function' ? 'function' : 'condition', text: setting },
      isC,
      this.findings,
    );
    const ready =
      (part: PartSketch): (() => PartSketch) =>
      () =>
        part;
    switch (kind) {
      case 'source': {
        const alternatives = parser.offers();
        return () => ({ kind, ...offersOf(alternatives, this.sizes, isC, this.findings) });
      }
      case 'sink':
        return ready({ kind });
      case 'queue':
        if (!/^\s*\d{1,9}\s*$/.test(setting))
          throw new InputError(`size: expected a whole number, found "${setting.slice(0, 40)}".`);
        return ready({ kind, size: Number(setting) });
      case 'function':
        return ready({ kind, expression: valueFrom(parser.function()).text });
      case 'switch':
        return ready({ kind, conditions: [conditionOf(parser.condition()).text, 'true'] });
      case 'fork':
        return ready({ kind, outputs: new Array(this.outputs.get(key) ?? 2).fill('p') });
      case 'merge':
        return ready({ kind, inputs: this.inputs.get(key) });
      case 'join':
        return ready({ kind, result: passedOn(setting) });
    }
  }

  /** WickedXmas exports its C to XMD's flat format too. */
  private isC(setting: string): boolean {
    if (this.design.tool === 'WickedXmas' || /^\s*(return\b|ret_\S*\s*=|\{)/.test(setting)) return true;
    return [...setting.matchAll(/\bp_(\w+)/g)].some(
      ([whole, field]) => this.sizes.has(field) && !this.sizes.has(whole),
    );
  }
}

/** The setting names the input that carries only a token. */
function passedOn(setting: string): string {
  const token = setting.trim();
  if (token === '0' || token === '1') return token === '0' ? 'b' : 'a';
  throw new InputError(`function: expected the join's token input, 0 or 1, found "${token.slice(0, 40)}".`);
}

function portCounts(ends: readonly LinkEnd[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { key, port } of ends) counts.set(key, Math.max(counts.get(key) ?? 2, port + 1));
  return counts;
}
