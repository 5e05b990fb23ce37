// Whether the page is the read-only embed, `?embed#diagram=…`, which keeps nothing in the browser.

export const EMBED_QUERY = '?embed';

export const EMBEDDED = new URLSearchParams(location.search).has('embed');
