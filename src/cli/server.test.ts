import { once } from 'node:events';
import { request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../../testing/cli.ts';
import { createSiteServer, LOOPBACK } from './server.ts';

async function serve(served?) {
  const folder = scratchFolder({
    'site/index.html': 'page',
    'site/assets/z3.wasm': 'solver',
    'beside.txt': 'private',
  });
  const server = createSiteServer(join(folder, 'site'), served).listen(0, LOOPBACK);
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  return async (path, options = {}) => {
    const sent = request({
      host: LOOPBACK,
      port: server.address().port,
      path,
      agent: false,
      ...options,
    }).end();
    const [response] = await once(sent, 'response');
    return {
      status: response.statusCode,
      type: response.headers['content-type'],
      body: await text(response),
    };
  };
}

test('it serves the site and the diagram', async () => {
  const get = await serve(async () => ({ error: 'none' }));
  expect(await get('/?any')).toEqual({ status: 200, type: 'text/html; charset=utf-8', body: 'page' });
  expect(await get('/assets/z3.wasm')).toEqual({ status: 200, type: 'application/wasm', body: 'solver' });
  expect((await get('/served.json')).body).toBe('{"error":"none"}');
});

test('it serves nothing else', async () => {
  const get = await serve();
  for (const path of [
    '/../beside.txt',
    '/%2e%2e/beside.txt',
    '/..\\beside.txt',
    '/assets',
    '/%',
    '/served.json',
  ]) {
    expect(await get(path)).toMatchObject({ status: 404 });
  }
  expect(await get('/', { method: 'PUT' })).toMatchObject({ status: 405 });
  expect(await get('/', { headers: { host: 'example.org' } })).toMatchObject({ status: 403 });
});
