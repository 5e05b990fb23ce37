// Networks as files and as links.
import { InputError } from '../../language/errors.ts';
import { type Network, networkSchema, restoreNetwork } from '../../routing/network.ts';
import type { SourceFile } from '../format.ts';
import { parseJson } from '../json.ts';
import { linkTo } from '../link/address.ts';
import { decodeLink, encodeFragment } from '../link/codec.ts';
import { lean } from '../native/lean.ts';
import { decodeText } from '../text.ts';

export const NETWORK_EXTENSION = '.network.json';
const LINK_KIND = 'network';

/** Reads a JSON file through `restore`, and names the file in whatever goes wrong. */
export function readJsonFile<T>(file: SourceFile, restore: (data: unknown) => T): T {
  const data = parseJson(file.name, decodeText(file));
  try {
    return restore(data);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${file.name}: ${error.message}`) : error;
  }
}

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
