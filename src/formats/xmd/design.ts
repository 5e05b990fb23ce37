// One XMD or WickedXmas file, in the terms that both share.

import JSON5 from 'json5';
import * as z from 'zod';
import type { Part } from '../../document/diagram.ts';
import { InputError, messageOf } from '../../language/errors.ts';
import { type DrawnNetwork, type LinkEnd, rotationOf } from '../drawn-network.ts';
import { refuseDeepJson } from '../json.ts';
import type { FieldSizes } from './offers.ts';

export interface Component {
  readonly key: string;
  readonly name?: string;
  readonly kind: (typeof XMD_KINDS)[keyof typeof XMD_KINDS];
  /** Its one setting: a condition, a function, a size, a join's token input, or a subnetwork's file. */
  readonly setting: string;
  /** Set for a source or a sink that is a port when the design is used as a subnetwork. */
  readonly isPort: boolean;
  readonly place?: Pick<Part, 'x' | 'y' | 'rotation'>;
}

export interface Design {
  readonly tool: 'XMD' | 'WickedXmas';
  /** Ports come in the order of their numbers. */
  readonly components: readonly Component[];
  readonly links: DrawnNetwork['links'];
  readonly sizes: FieldSizes;
}

const XMD_KINDS = {
  source: 'source',
  sink: 'sink',
  queue: 'queue',
  function: 'function',
  xfork: 'fork',
  join: 'join',
  xswitch: 'switch',
  merge: 'merge',
  composite: 'subcircuit',
} as const;

const WICKED_KINDS = {
  Source: 'source',
  In: 'source',
  Sink: 'sink',
  Out: 'sink',
  Queue: 'queue',
  Function: 'function',
  Fork: 'fork',
  Join: 'join',
  Switch: 'switch',
  Merge: 'merge',
  CompositeObject: 'subcircuit',
} as const;

/** Garland's other files end in `.json` too, and so come to this reader. */
const OTHER_DOCUMENTS = new Map<unknown, string>([
  ['garland-network', 'a network, not a diagram. It opens in the network lab, or with "garland noc"'],
  ['garland-task', 'a task, not a diagram. It opens among the lessons, or with "garland grade"'],
  ['garland-trace', 'a trace, not a diagram. It replays on its diagram, as with "garland sim --replay"'],
]);

const MAX_COMPONENTS = 50_000;
const MAX_FIELDS = 100;

const keysOf = <T extends object>(table: T): (keyof T & string)[] =>
  Object.keys(table) as (keyof T & string)[];
/** Both tools write numbers as text and text as numbers. */
const text = z.union([z.string().max(50_000), z.number()], 'Expected text or a number').transform(String);
const number = text.transform(Number).pipe(z.number().min(-1e6).max(1e6));
const fieldSizes = z.record(z.string(), z.unknown()).catch({});

const xmdComponent = z.object({
  id: text,
  type: z.enum(keysOf(XMD_KINDS)),
  fields: z
    .array(z.object({ init_types: text, size: text, function: text }).partial())
    .max(MAX_FIELDS)
    .default([]),
  outs: z
    .array(z.object({ id: text, in_port: number }))
    .max(1000)
    .default([]),
  pos: z.object({ x: number, y: number, orientation: number.default(0) }).optional(),
  subnetwork: text.optional(),
  required: z.unknown().optional(),
  external: z.unknown().optional(),
});

const wickedShape = z.object({
  oldShapeID: text,
  type: z.enum(keysOf(WICKED_KINDS)),
  label: text.nullish(),
  posX: number,
  posY: number,
  orientation: number.default(0),
  functions: z.array(text.nullable()).max(MAX_FIELDS).default([]),
  qSize: text.optional(),
  fileName: text.nullish(),
});

const connector = z.string().regex(/^(In|Out)\d{1,3}$/, 'Expected a name such as In1 or Out2');
const wickedConnection = z.object({
  oldSourceDesignerShapeID: text,
  sourceConnectorName: connector,
  oldSinkDesignerShapeID: text,
  sinkConnectorName: connector,
});

export function parseDesign(name: string, json: string): Design {
  const data = (parseLoosely(name, json) ?? {}) as Record<string, unknown>;
  if (data.NETWORK !== undefined) return xmdDesign(data);
  if (data.shapes !== undefined) return wickedDesign(data);
  const use = OTHER_DOCUMENTS.get(data.format);
  if (use) throw new InputError(`this is ${use}.`);
  throw new InputError(
    'this JSON is no diagram: it has no "format" of Garland, "NETWORK" of XMD or "shapes" of WickedXmas.',
  );
}

/** Files that were edited by hand have trailing commas. The strict parser is much the faster, so it goes first. */
function parseLoosely(name: string, json: string): unknown {
  refuseDeepJson(name, json);
  try {
    return JSON.parse(json);
  } catch {
    try {
      return JSON5.parse(json);
    } catch (error) {
      const [, cause, place] = /^JSON5: (.*) at (\d+:\d+)$/s.exec(messageOf(error)) ?? [];
      const reason =
        cause === 'invalid end of input' ? 'the file is cut short' : `this is not valid JSON: ${cause}`;
      throw new InputError(`${name}:${place}: ${reason}.`);
    }
  }
}

/** Validates a list's items one by one, so that the first fault ends the work. */
function listOf<Schema extends z.ZodType>(
  data: Record<string, unknown>,
  key: string,
  item: Schema,
): z.output<Schema>[] {
  const list = data[key] ?? [];
  if (!Array.isArray(list)) throw new InputError(`"${key}" must be a list.`);
  if (list.length > MAX_COMPONENTS) throw new InputError(`"${key}" has more than ${MAX_COMPONENTS} entries.`);
  return list.map((entry, index) => {
    const { data: valid, error } = item.safeParse(entry);
    if (!error) return valid;
    const [{ path, message }] = error.issues;
    throw new InputError(`${[`${key}[${index}]`, ...path].join('.')}: ${message}.`);
  });
}

function xmdDesign(data: Record<string, unknown>): Design {
  const network = listOf(data, 'NETWORK', xmdComponent);
  const components = network.map(
    ({ id, type, fields: [first], pos, subnetwork, required, external }): Component => ({
      key: id,
      name: id,
      kind: XMD_KINDS[type],
      setting:
        (type === 'composite'
          ? subnetwork
          : type === 'source'
            ? first?.init_types
            : type === 'queue'
              ? first?.size
              : first?.function) ?? '',
      isPort: [required, external].some((flag) => flag === 1 || flag === '1' || flag === true),
      place: pos && { x: pos.x, y: pos.y, rotation: rotationOf(pos.orientation) },
    }),
  );
  const byId = (a: Component, b: Component): number =>
    a.key.length - b.key.length || (a.key < b.key ? -1 : 1);
  return {
    tool: 'XMD',
    components: [
      ...components.filter(({ isPort }) => isPort).sort(byId),
      ...components.filter(({ isPort }) => !isPort),
    ],
    links: network.flatMap(({ id, outs }) =>
      outs.map((out, port) => ({ from: { key: id, port }, to: { key: out.id, port: out.in_port } })),
    ),
    sizes: sizesIn(data.PACKET_TYPE),
  };
}

function wickedDesign(data: Record<string, unknown>): Design {
  const components = listOf(data, 'shapes', wickedShape).map(
    (shape): Component => ({
      key: shape.oldShapeID,
      name: shape.label?.trim() || undefined,
      kind: WICKED_KINDS[shape.type],
      setting:
        (shape.type === 'Queue'
          ? shape.qSize
          : shape.type === 'CompositeObject'
            ? shape.fileName
            : shape.functions[0]) ?? '',
      isPort: shape.type === 'In' || shape.type === 'Out',
      place: { x: shape.posX, y: shape.posY, rotation: rotationOf(90 * Math.max(0, shape.orientation - 1)) },
    }),
  );
  const composites = new Set(components.filter(({ kind }) => kind === 'subcircuit').map(({ key }) => key));
  // A primitive's ports count from 1, and a subnetwork's from 0.
  const endOf = (key: string, port: string): LinkEnd => ({
    key,
    port: Number(port.replace(/\D+/, '')) - (composites.has(key) ? 0 : 1),
  });
  const links = listOf(data, 'connections', wickedConnection).map((drawn, index) => {
    // "Source" and "sink" follow the stroke of the mouse, not the packets.
    const start = endOf(drawn.oldSourceDesignerShapeID, drawn.sourceConnectorName);
    const end = endOf(drawn.oldSinkDesignerShapeID, drawn.sinkConnectorName);
    const [startWrites, endWrites] = [drawn.sourceConnectorName, drawn.sinkConnectorName].map((port) =>
      port.startsWith('Out'),
    );
    if (startWrites === endWrites)
      throw new InputError(`connections[${index}] does not link an output to an input.`);
    return startWrites ? { from: start, to: end } : { from: end, to: start };
  });
  return { tool: 'WickedXmas', components, links, sizes: sizesIn(data.packet_types) };
}

/** XMD treats the declaration as free text, so whatever is not a name and a count is passed over. */
function sizesIn(declaration: unknown): FieldSizes {
  const entries = Object.entries(fieldSizes.parse(declaration));
  if (entries.length > MAX_FIELDS) throw new InputError(`a packet has more than ${MAX_FIELDS} fields.`);
  return new Map(
    entries.flatMap(([name, size]): [string, number][] => {
      const count = typeof size === 'object' ? 0 : Number(size);
      return /^[\p{L}\p{N}\p{M}_]+$/u.test(name.trim()) && Number.isInteger(count) && count > 0
        ? [[name.trim(), count]]
        : [];
    }),
  );
}
