// Keeps a copy of the site, so that it works offline. The build fills in `RELEASE`, and serves this as `sw.js`.

declare const RELEASE: {
  /** Changes whenever a file does. */
  readonly id: string;
  /** Fetched before this worker takes over. */
  readonly files: readonly string[];
  /** Z3, which is fetched afterwards, so that nothing waits for it. */
  readonly large: readonly string[];
};

/** TypeScript's library for workers cannot be used beside that for the page. */
interface WorkerEvent {
  readonly request: Request;
  readonly data: { readonly script: string; readonly frugal: boolean };
  readonly source: { postMessage(message: unknown): void };
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

declare const self: {
  readonly registration: ServiceWorkerRegistration;
  readonly clients: { claim(): Promise<void>; matchAll(): Promise<unknown[]> };
  skipWaiting(): Promise<void>;
  addEventListener(type: string, listener: (event: WorkerEvent) => void): void;
};

const MILLISECONDS_FOR_NETWORK = 3000;

const release = RELEASE;
const { scope } = self.registration;
const urlOf = (file: string): string => new URL(file, scope).href;
const PAGE = urlOf('index.html');
const KNOWN = new Set([...release.files, ...release.large].map(urlOf));

/** One cache serves all releases: assets are named by their content, so Z3 is not fetched again. */
const openCache = (): Promise<Cache> => caches.open(`garland ${scope}`);
const isAsset = (url: string): boolean => url.startsWith(urlOf('assets/'));

async function cached(url: string): Promise<Response | undefined> {
  return (await openCache().catch(() => undefined))?.match(url, { ignoreVary: true });
}

async function keep(url: string): Promise<void> {
  if (isAsset(url) && (await cached(url))) return;
  const response = await fetch(url, { cache: isAsset(url) ? 'default' : 'no-cache' });
  if (!response.ok) throw new Error(`${url}: status ${response.status}`);
  // Some hosts redirect `index.html`, and a browser refuses a redirected response as a page.
  await (await openCache()).put(url, new Response(response.body, response));
}

async function install(): Promise<void> {
  await Promise.all(
    release.files
      .map(urlOf)
      .filter((url) => url !== PAGE)
      .map(keep),
  );
  // The page goes last, so that the copy never names a file that it lacks.
  await keep(PAGE);
  await self.skipWaiting();
}

/** The network comes first, so that a new release shows on the next visit. */
async function page(request: Request): Promise<Response> {
  const fresh = fetch(request);
  const slow = new Promise<undefined>((resolve) => setTimeout(resolve, MILLISECONDS_FOR_NETWORK));
  const response = await Promise.race([fresh, slow]).catch(() => undefined);
  return response && response.status < 500 ? response : ((await cached(PAGE)) ?? fresh);
}

/** A page has said which script it runs. Other tabs may still need an earlier release's files. */
async function welcome({ data, source }: WorkerEvent): Promise<void> {
  if (!KNOWN.has(data.script)) return source.postMessage('outdated');
  if ((await self.clients.matchAll()).length <= 1) {
    const cache = await openCache();
    for (const request of await cache.keys()) if (!KNOWN.has(request.url)) await cache.delete(request);
  }
  if (!data.frugal) await Promise.all(release.large.map(urlOf).map(keep));
}

self.addEventListener('install', (event) => event.waitUntil(install()));
self.addEventListener('activate', (event) => event.waitUntil(self.clients.claim()));
self.addEventListener('message', (event) => event.waitUntil(welcome(event)));
self.addEventListener('fetch', (event) => {
  const { request } = event;
  const url = request.url.replace(/[?#].*/, '');
  if (url === scope || url === PAGE) event.respondWith(page(request));
  else if (KNOWN.has(url) || isAsset(url))
    event.respondWith(cached(url).then((copy) => copy ?? fetch(request)));
});

export type {};
