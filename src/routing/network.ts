// The network document: a topology, its traffic and its routing function, as saved and shared.
import * as z from 'zod';
import { requireFormat, validate } from '../document/restore.ts';
import { InputError } from '../language/errors.ts';
import { isName } from '../language/tokens.ts';
import { expression } from '../primitives/fields.ts';

export const NETWORK_FORMAT = 'garland-network';
const VERSION = 1;

export const TOPOLOGIES = ['mesh', 'torus', 'ring', 'spidergon', 'graph'] as const;
export const SWITCHINGS = ['packet', 'wormhole'] as const;
export const PLACEMENTS = ['all', 'left-right', 'even-odd'] as const;
export const PICTURES = ['verdict', 'dependencies', 'routes', 'flits'] as const;

const identifier = z.string().max(200).refine(isName, 'Expected a name of letters and digits');
const vcCount = z.int().min(1).max(8);
const notation = z.string().max(200);
const notations = z.array(notation).max(20_000).default([]);

export const networkSchema = z.strictObject({
  format: z.literal(NETWORK_FORMAT),
  version: z.literal(VERSION),
  topology: z.enum(TOPOLOGIES),
  /** `8x8` for a mesh or a torus, `16` for the others. */
  size: z.string().max(200),
  /** Links beside the topology's own: `0-1` both ways, `0>1` one way, `0>1:up` with a name. */
  links: notations,
  /** Virtual channels on every link, or on the links of each name. */
  vcs: z.union([vcCount, z.record(identifier, vcCount)]).default(1),
  /** Dead routers (`1,1`), links (`1,1>2,1`, `1,1-2,1`) and virtual channels (`1,1>2,1#0`). */
  faults: notations,
  switching: z.enum(SWITCHINGS).default('packet'),
  /** The packets or flits that a channel holds. */
  capacity: z.int().min(1).max(16).default(2),
  /** A message of each type but the last is answered, to its sender, with one of the next type. */
  types: z.array(identifier).min(1).max(4).default(['packet']),
  /** Which nodes send the first type, and which receive it. */
  masters: z.enum(PLACEMENTS).default('all'),
  /** A pool shared by all nodes. Sending the first type takes one, and consuming the last returns it. */
  credits: z.int().min(1).max(4096).optional(),
  parameters: z.record(identifier, z.int()).default({}),
  routing: expression,
  /** The picture that the lab shows, and the ends of its routes. It never influences a check. */
  view: z
    .strictObject({ picture: z.enum(PICTURES), from: notation.optional(), to: notation.optional() })
    .optional(),
});

export type Network = z.output<typeof networkSchema>;
export type NetworkInput = Omit<z.input<typeof networkSchema>, 'format' | 'version'>;
export type NetworkView = NonNullable<Network['view']>;
export type TopologyKind = Network['topology'];

export function createNetwork(settings: NetworkInput): Network {
  return restoreNetwork({ format: NETWORK_FORMAT, version: VERSION, ...settings });
}

/** Validates parsed JSON from a file, a link or browser storage. */
export function restoreNetwork(data: unknown): Network {
  requireFormat(data, 'network', NETWORK_FORMAT, VERSION);
  const network = validate(networkSchema, data);
  if (new Set(network.types).size < network.types.length) throw new InputError('types: a name is repeated.');
  return network;
}

export function isGrid(kind: TopologyKind): boolean {
  return kind === 'mesh' || kind === 'torus';
}
