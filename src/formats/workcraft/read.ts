// Reads a Workcraft xMAS model as a diagram.

import type { Element } from '@xmldom/xmldom';
import { emptyDiagram } from '../../document/diagram.ts';
import { InputError } from '../../language/errors.ts';
import {
  about,
  type DrawnNetwork,
  type DrawnNode,
  type LinkEnd,
  rotationOf,
  sheetOf,
} from '../drawn-network.ts';
import { fitToSymbols } from '../fitting.ts';
import type { Opened, ReadOptions, SourceFile } from '../format.ts';
import { stemOf } from '../model-files.ts';
import { withParameters } from '../parameters.ts';
import { unpack } from './archive.ts';
import { domainNameOf, domainsOf } from './clocks.ts';
import { type Component, partOf } from './components.ts';
import { type Position, positionsIn } from './positions.ts';
import { childNamed, classOf, nodesIn, parseXml, propertiesOf, refOf } from './xml.ts';

/** Pixels to one of Workcraft's units, which is the width of a component. */
const UNIT = 40;

export function readWorkcraft(file: SourceFile, { parameters }: ReadOptions): Opened {
  const { model, visualModel } = modelsIn(unpack(file.bytes));
  const nodes = descendants(model);
  const components = nodes.filter((node) => classOf(node).endsWith('Component')).map(componentOf);
  const positions = visualModel ? positionsIn(visualModel) : new Map<string, Position>();
  const notes = new Set<string>();
  const network = {
    nodes: components.map((component) => nodeOf(component, positions.get(component.name), notes)),
    links: linksOf(nodes, components),
  };
  const diagram = emptyDiagram(propertiesOf(model).get('title')?.slice(0, 200) || stemOf(file.name));
  const domains = domainsOf(components);
  if (domains.length > 0) diagram.domains = domains;
  diagram.sheets[0] = sheetOf(diagram.sheets[0].id, network, diagram);
  const placed =
    components.every(({ name }) => positions.has(name)) && fitToSymbols(diagram.sheets[0], diagram);
  return { diagram: withParameters(diagram, parameters), placed, notes: [...notes] };
}

function modelsIn(entries: ReadonlyMap<string, Uint8Array>): { model: Element; visualModel?: Element } {
  const entry = (name: string): Element => {
    const bytes = entries.get(name);
    if (bytes) return parseXml(name, bytes);
    throw new InputError(`the archive has no entry "${name}": it is cut short, or not from Workcraft.`);
  };
  const meta = entry('meta');
  const descriptor = childNamed(meta, 'descriptor');
  const kind = descriptor ? classOf(descriptor).replace(/(Model)?Descriptor$/, '') : '';
  if (kind !== 'Xmas')
    throw new InputError(`this Workcraft model is of the kind "${kind}". Garland opens only xMAS models.`);
  const [math, visual] = ['math', 'visual'].map((tag) => childNamed(meta, tag)?.getAttribute('entry-name'));
  return { model: entry(math ?? 'model.xml'), visualModel: visual ? entry(visual) : undefined };
}

function descendants(parent: Element): Element[] {
  return nodesIn(parent).flatMap((node) => [node, ...descendants(node)]);
}

function componentOf(node: Element): Component {
  const contacts = (type: string): string[] =>
    nodesIn(node)
      .filter((contact) => propertiesOf(contact).get('IOType') === type)
      .map(refOf);
  return {
    name: refOf(node),
    kind: classOf(node).replace(/Component$/, ''),
    properties: propertiesOf(node),
    inputs: contacts('INPUT'),
    outputs: contacts('OUTPUT'),
  };
}

function nodeOf(component: Component, position: Position | undefined, notes: Set<string>): DrawnNode {
  const { name } = component;
  const { x = 0, y = 0, degrees = 0 } = position ?? {};
  const part = about(name, () => ({ ...partOf(component, notes), domain: domainNameOf(component) }));
  return {
    key: name,
    part: { ...part, name, x: x * UNIT, y: y * UNIT, rotation: rotationOf(degrees) },
  };
}

function linksOf(nodes: readonly Element[], components: readonly Component[]): DrawnNetwork['links'] {
  const [writers, readers] = (['outputs', 'inputs'] as const).map(
    (side) =>
      new Map(
        components.flatMap((one) =>
          one[side].map((contact, port): [string, LinkEnd] => [contact, { key: one.name, port }]),
        ),
      ),
  );
  return nodes.flatMap((node) => {
    const connection = childNamed(node, 'MathConnection');
    if (!connection) return [];
    const from = writers.get(connection.getAttribute('first') ?? '');
    const to = readers.get(connection.getAttribute('second') ?? '');
    if (from && to) return [{ from, to }];
    throw new InputError(`the connection "${refOf(node)}" does not lead from an output to an input.`);
  });
}
