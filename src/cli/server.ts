// A web server for the built site and one diagram, which only this machine can reach.
import { createReadStream, readdirSync, statSync } from 'node:fs';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { extname, join, sep } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { SERVED_PATH, type Served } from '../formats/served.ts';
import { POLICY } from './policy.ts';

export const LOOPBACK = '127.0.0.1';

/** A page elsewhere could point a name of its own at this machine, and would then send that name. */
const LOCAL_HOST = /^(?:127\.0\.0\.1|localhost|\[::1\])(?::\d+)?$/i;

const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.txt': 'text/plain; charset=utf-8',
  '.json': 'application/json',
  '.wasm': 'application/wasm',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

/** `served` is asked at each request, so that a reload shows the file as it is now. */
export function createSiteServer(folder: string, served?: () => Promise<Served>): Server {
  const files = listSite(folder);

  const answer = async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    if (!LOCAL_HOST.test(request.headers.host ?? '')) return refuse(response, 403, 'Unknown host.');
    if (request.method !== 'GET' && request.method !== 'HEAD')
      return refuse(response, 405, 'Only GET is served.');
    const path = (request.url ?? '').replace(/\?.*/, '').replace(/^\/$/, '/index.html');
    if (served && path === `/${SERVED_PATH}`) {
      const body = JSON.stringify(await served());
      return void response.writeHead(200, headersFor(path)).end(body);
    }
    const file = files.get(path);
    if (!file) return refuse(response, 404, 'Not found.');
    response.writeHead(200, { ...headersFor(path), 'content-length': statSync(file).size });
    await pipeline(createReadStream(file), response);
  };

  return createServer((request, response) => answer(request, response).catch(() => response.destroy()));
}

/** Requests are looked up in this list and never become paths, so none can lead out of the folder. */
function listSite(folder: string): Map<string, string> {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  return new Map(
    names
      .filter((name) => statSync(join(folder, name)).isFile())
      .map((name) => [encodeURI(`/${name.replaceAll(sep, '/')}`), join(folder, name)]),
  );
}

function headersFor(path: string): Record<string, string> {
  return {
    'content-type': TYPES[extname(path)] ?? 'application/octet-stream',
    // The build names each asset by its content.
    'cache-control': path.startsWith('/assets/') ? 'max-age=31536000, immutable' : 'no-cache',
    'x-content-type-options': 'nosniff',
    // The page's own policy does not bind its workers.
    'content-security-policy': POLICY,
  };
}

function refuse(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { 'content-type': TYPES['.txt'] }).end(text);
}
