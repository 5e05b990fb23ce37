// How `garland serve FILE` hands its file to the page.
import type { Opened } from './format.ts';

/** The page's fragment that asks for the file. */
export const SERVED_FRAGMENT = 'served';
/** Where the page fetches it, beside the site. */
export const SERVED_PATH = 'served.json';

export type Served = Opened | { readonly error: string };
