// Builds XML in which users' text can only ever be text.

/** Only this file makes one, so a plain string is always escaped. */
export interface Markup {
  readonly xml: string;
}

export type Attributes = Readonly<Record<string, string | number | undefined>>;
type Child = Markup | string | undefined | readonly Child[];

const ENTITIES: Record<string, string> = { '<': '&lt;', '>': '&gt;', '&': '&amp;', '"': '&quot;' };
/** XML cannot hold these, not even as references. */
const FORBIDDEN = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

function escaped(text: string): string {
  return text.replace(/[<>&"]/g, (character) => ENTITIES[character]).replace(FORBIDDEN, '\ufffd');
}

function serialise(child: Child): string {
  if (child === undefined) return '';
  if (typeof child === 'string') return escaped(child);
  return 'xml' in child ? child.xml : child.map(serialise).join('');
}

export function element(name: string, attributes: Attributes, ...children: Child[]): Markup {
  const written = Object.entries(attributes).flatMap(([key, value]) => {
    if (value === undefined) return [];
    return ` ${key}="${typeof value === 'number' ? Math.round(value * 100) / 100 : escaped(value)}"`;
  });
  const content = serialise(children);
  return {
    xml: `<${name}${written.join('')}${content ? `>${content}</${name}>` : '/>'}${name === 'g' ? '\n' : ''}`,
  };
}
