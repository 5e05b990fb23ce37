// Reads the XML in a Workcraft file: a tree of nodes, with settings in elements named after their classes.
import { DOMParser, type Element } from '@xmldom/xmldom';
import { InputError } from '../../language/errors.ts';
import { decodeText, lineAndColumn } from '../text.ts';

const MAX_DEPTH = 100;
const MAX_ELEMENTS = 200_000;

export function parseXml(name: string, bytes: Uint8Array): Element {
  const text = decodeText({ name, bytes });
  refuseOvergrown(name, text);
  let fault: string | undefined;
  const parser = new DOMParser({
    onError(level, message, { locator }): void {
      if (level === 'warning') return;
      const place = locator?.lineNumber ? `:${locator.lineNumber}:${locator.columnNumber}` : '';
      fault ??= `${name}${place}: this is not valid XML: ${message.split('\n')[0].slice(0, 200)}.`;
      throw new InputError(fault);
    },
  });
  try {
    return parser.parseFromString(text, 'text/xml').documentElement as Element;
  } catch {
    throw new InputError(fault ?? `${name}: this is not valid XML.`);
  }
}

/** Checked on the text, since the parser would build the whole tree first. */
function refuseOvergrown(name: string, text: string): void {
  let [depth, elements] = [0, 0];
  for (const { 0: mark, index } of text.matchAll(/<[^!?]|\/>/g)) {
    if (mark === '</' || mark === '/>') depth = Math.max(0, depth - 1);
    else [depth, elements] = [depth + 1, elements + 1];
    if (depth <= MAX_DEPTH && elements <= MAX_ELEMENTS) continue;
    const cause =
      depth > MAX_DEPTH ? `is nested more than ${MAX_DEPTH} deep` : `has more than ${MAX_ELEMENTS} elements`;
    throw new InputError(`${name}:${lineAndColumn(text, index)}: the XML ${cause}.`);
  }
}

function childrenOf(parent: Element): Element[] {
  return [...parent.childNodes].filter((child): child is Element => child.nodeType === child.ELEMENT_NODE);
}

export function childNamed(parent: Element, tag: string): Element | undefined {
  return childrenOf(parent).find(({ tagName }) => tagName === tag);
}

export function nodesIn(parent: Element): Element[] {
  return childrenOf(parent).filter(({ tagName }) => tagName === 'node' || tagName === 'root');
}

/** The last part of a Java class's name. */
export function classOf(node: Element): string {
  return node.getAttribute('class')?.split('.').at(-1) ?? '';
}

export function refOf(element: Element | undefined): string {
  return element?.getAttribute('ref') ?? '';
}

/** A node's own settings, from all its classes. */
export function propertiesOf(node: Element): Map<string, string> {
  const properties = childrenOf(node)
    .filter(({ tagName }) => tagName !== 'node')
    .flatMap(childrenOf)
    .filter(({ tagName }) => tagName === 'property');
  return new Map(
    properties.map((one) => [
      one.getAttribute('name') ?? '',
      one.getAttribute('value') ?? one.getAttribute('matrix') ?? '',
    ]),
  );
}
