// The flags that describe a network, alone or as changes to one from a file or a link.
import { existsSync } from 'node:fs';
import { type Command, Option } from 'commander';
import { isLink } from '../../formats/link/address.ts';
import { openNetworkLink, readNetwork } from '../../formats/network/file.ts';
import { decodeText } from '../../formats/text.ts';
import { InputError } from '../../language/errors.ts';
import type { Parameters } from '../../netlist/names.ts';
import { builtInNetwork, defaultRouting, ROUTINGS, routingText } from '../../routing/built-in.ts';
import {
  createNetwork,
  type Network,
  PLACEMENTS,
  SWITCHINGS,
  TOPOLOGIES,
  type TopologyKind,
} from '../../routing/network.ts';
import { readSource } from '../input.ts';
import { paramOption, wholeNumber } from '../options.ts';

type Settings =
  | 'topology'
  | 'size'
  | 'routing'
  | 'switching'
  | 'vcs'
  | 'links'
  | 'faults'
  | 'types'
  | 'masters'
  | 'capacity'
  | 'credits';
export type NetworkOptions = Partial<Pick<Network, Settings>> & { readonly param?: Parameters };

function words(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(/\s+/).filter(Boolean)];
}

export function addNetworkOptions(command: Command): void {
  command
    .optionsGroup('The network:')
    .addOption(new Option('--topology <T>').choices(TOPOLOGIES))
    .option('--size <SIZE>', '8x8 for a mesh or a torus, 16 for the others')
    .option('--routing <R>', `${ROUTINGS.join(', ')}; or an expression, or a file that holds one`)
    .addOption(new Option('--switching <S>', 'packet unless given').choices(SWITCHINGS))
    .option('--vcs <N>', 'virtual channels on each link', wholeNumber(1, 8))
    .option('--links <LINKS>', 'further links, such as "0-1 1>2"', words)
    .option('--faults <FAULTS>', 'dead routers and links, such as "1,1 0,0>1,0"', words)
    .addOption(new Option('--masters <P>', 'masters send requests, which slaves answer').choices(PLACEMENTS))
    .option('--types <A,B>', 'message types, each answered by the next', (text) => text.split(','))
    .option('--capacity <K>', 'packets or flits in a channel, 2 unless given', wholeNumber(1, 16))
    .option('--credits <C>', 'a pool of credits that all nodes share', wholeNumber(1, 4096))
    .addOption(paramOption());
}

export async function networkFrom(file: string | undefined, options: NetworkOptions): Promise<Network> {
  const { topology, size, routing, switching, vcs, links, faults, types, masters, capacity, credits, param } =
    options;
  const base =
    file === undefined
      ? undefined
      : isLink(file)
        ? openNetworkLink(file)
        : readNetwork(await readSource(file));
  const flags = { topology, size, switching, vcs, links, faults, types, masters, capacity, credits };
  const given = Object.fromEntries(Object.entries(flags).filter(([, value]) => value !== undefined));
  const settings = { ...base, ...given, parameters: { ...base?.parameters, ...param } } as Network;
  if (!settings.topology || !settings.size)
    throw new InputError('Give --topology and --size, or a network file.');
  if (masters && !types && (base?.types.length ?? 1) === 1) settings.types = ['request', 'response'];

  const wanted = routing ?? (base ? undefined : defaultRouting(settings.topology));
  const network =
    wanted !== undefined && ROUTINGS.includes(wanted)
      ? builtInNetwork({ ...settings, vcs, routing: wanted })
      : createNetwork({
          ...settings,
          routing: wanted === undefined ? settings.routing : await routingFrom(wanted, settings.topology),
        });
  const unused = Object.keys(param ?? {}).find((name) => !network.routing.includes(name));
  if (unused) throw new InputError(`--param: the routing function does not read "${unused}".`);
  return network;
}

/** The text of a built-in function, of a file, or as it stands. */
export async function routingFrom(given: string, topology: TopologyKind): Promise<string> {
  if (ROUTINGS.includes(given)) return routingText(given, topology);
  if (given === '-' || existsSync(given) || /^[\w./\\-]*[./\\][\w-]+$/.test(given))
    return decodeText(await readSource(given));
  const isHop = /^(?:east|west|north|south|cw|ccw|across|link|none|minimal)$/.test(given);
  return /^[\w-]*$/.test(given) && !isHop ? routingText(given, topology) : given;
}
