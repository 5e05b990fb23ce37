// The outside of a share link, `BASE#KIND=VERSION.LENGTH.DATA.CHECKSUM`, which can be read without unpacking it.

/** The kind of a link that holds a diagram. */
export const REVIEW_KIND = 'diagram';

export const DEFAULT_PORT = 4747;
/** Where `garland serve` puts the editor. */
export const DEFAULT_BASE = `http://127.0.0.1:${DEFAULT_PORT}/`;

/** Whether a command's FILE is a link, whole or from its `#` on. */
export function isLink(text: string): boolean {
  return /^\s*(?:https?:\/\/|file:\/\/.*#|#[a-z]+=)/i.test(text);
}

export function fragmentOf(link: string): string {
  const start = link.indexOf('#');
  return start < 0 ? '' : link.slice(start + 1);
}

/** What a link holds, such as `diagram`. A link that is cut within its kind has none. */
export function kindOfLink(link: string): string | undefined {
  return /^([a-z]+)(?:=|%3[dD])/.exec(fragmentOf(link))?.[1];
}

export function linkTo(base: string, fragment: string): string {
  return `${base.replace(/#.*/s, '')}#${fragment}`;
}
