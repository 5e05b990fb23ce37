import { type Network, networkSchema, restoreNetwork } from '../../routing/network.ts';
import type { SourceFile } from '../format.ts';
import { readJsonFile } from '../json.ts';
import { linkTo } from '../link/address.ts';
import { decodeLink, encodeFragment } from '../link/codec.ts';
import { lean } from '../native/lean.ts';

export const NETWORK_EXTENSION = '.network.json';
const LINK_KIND = 'network';

export function readNetwork(file: SourceFile): Network {
  return readJsonFile(file, restoreNetwork);
}

export function writeNetwork(network: Network): string {
  return `${JSON.stringify(lean(networkSchema, network), undefined, 2)}\n`;
}

export function networkLink(base: string, network: Network): string {
  return linkTo(base, encodeFragment(LINK_KIND, lean(networkSchema, network)));
}

export function openNetworkLink(link: string): Network {
  return restoreNetwork(decodeLink(link, LINK_KIND));
}
