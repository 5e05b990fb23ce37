// Packs any JSON into a link's fragment, and tells apart the ways in which a link goes bad.

import { deflateSync, Inflate, strFromU8, strToU8 } from 'fflate';
import { InputError } from '../../language/errors.ts';
import { concatenated } from '../bytes.ts';
import { parseJson } from '../json.ts';
import { fragmentOf } from './address.ts';
import { DICTIONARY } from './dictionary.ts';

const VERSION = 1;
const MAX_MEGABYTES = 8;
const MAX_BYTES = MAX_MEGABYTES * 2 ** 20;
/** Browsers refuse longer addresses. */
const MAX_CHARACTERS = 2_000_000;
/** Deflate expands at most about a thousandfold, so this bounds the memory of one step. */
const BYTES_A_STEP = 4096;
const CHECKSUM_LENGTH = 8;

const FAULTS = {
  none: 'This link holds nothing: the part after "#" is missing. Copy the whole link.',
  cut: 'This link is cut short. Chat and mail programs do that to long links: ask for it again, or for the file.',
  altered: 'This link has been altered: its checksum does not match. Ask for it again.',
  newer: 'This link comes from a newer Garland. Update Garland to open it.',
  inflating: `This link unpacks to more than the limit of ${MAX_MEGABYTES} MB. Ask for the file instead.`,
};

/** `kind` is a word in lower case. Put the result after a `#`, as `linkTo` does. */
export function encodeFragment(kind: string, payload: unknown): string {
  const json = strToU8(JSON.stringify(payload));
  const data =
    json.length > MAX_BYTES ? undefined : toBase64(deflateSync(json, { level: 9, dictionary: DICTIONARY }));
  if (data === undefined || data.length > MAX_CHARACTERS) {
    throw new InputError('This is too large for a link. Share it as a file instead.');
  }
  // The checksum comes last since chat programs drop a closing `-` or `_` from a link.
  const body = `${kind}=${VERSION}.${data.length}.${data}`;
  return `${body}.${checksum(body)}`;
}

/** The payload of a link, whole or from its `#` on. It is outside input: validate it. */
export function decodeLink(link: string, kind: string): unknown {
  // Mail programs wrap lines, and some escape the `=`.
  const fragment = fragmentOf(link).replace(/\s/g, '').replace(/%3d/i, '=');
  if (fragment === '') throw new InputError(FAULTS.none);
  const { found, data } = verify(fragment);
  if (found !== kind) throw new InputError(`This link holds a ${found}, not a ${kind}.`);
  return parseJson('The link', strFromU8(inflate(data)));
}

function verify(fragment: string): { found: string; data: string } {
  if (Number(/^[a-z]+=(\d+)\./.exec(fragment)?.[1]) > VERSION) throw new InputError(FAULTS.newer);
  const header = /^([a-z]+)=\d+\.(\d+)\./.exec(fragment);
  if (!header) throw new InputError(/^[a-z]+(?:=\d*\.?\d*)?$/.test(fragment) ? FAULTS.cut : FAULTS.altered);
  const end = header[0].length + Number(header[2]);
  // Whatever follows, such as a sentence's full stop, is not part of the link.
  const stated = fragment.slice(end + 1, end + 1 + CHECKSUM_LENGTH);
  if (stated.length < CHECKSUM_LENGTH) {
    throw new InputError(
      /\.[\da-f]{8}$/.test(fragment.slice(header[0].length)) ? FAULTS.altered : FAULTS.cut,
    );
  }
  if (fragment[end] !== '.' || stated !== checksum(fragment.slice(0, end)))
    throw new InputError(FAULTS.altered);
  return { found: header[1], data: fragment.slice(header[0].length, end) };
}

function inflate(data: string): Uint8Array {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const inflater = new Inflate({ dictionary: DICTIONARY }, (chunk) => {
    chunks.push(chunk);
    size += chunk.length;
  });
  try {
    const packed = fromBase64(data);
    for (let at = 0; at < packed.length && size <= MAX_BYTES; at += BYTES_A_STEP) {
      inflater.push(packed.subarray(at, at + BYTES_A_STEP), at + BYTES_A_STEP >= packed.length);
    }
  } catch {
    throw new InputError(FAULTS.altered);
  }
  if (size > MAX_BYTES) throw new InputError(FAULTS.inflating);
  return concatenated(chunks);
}

/** FNV-1a, which catches every change of one character. It guards against accidents, not against forgery. */
export function checksum(text: string): string {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return (hash >>> 0).toString(16).padStart(CHECKSUM_LENGTH, '0');
}

function toBase64(bytes: Uint8Array): string {
  return btoa(strFromU8(bytes, true)).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

function fromBase64(text: string): Uint8Array {
  return strToU8(atob(text.replaceAll('-', '+').replaceAll('_', '/')), true);
}
