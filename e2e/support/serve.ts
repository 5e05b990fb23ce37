// Serves the built site for the length of a test run.
import { existsSync } from 'node:fs';
import { serveStatically } from '../../testing/static-site.ts';

const SITE = 'dist/site';

export default async function serve(): Promise<() => void> {
  if (!existsSync(SITE)) throw new Error('Build the site first: npm run build:site');
  const { url, close } = await serveStatically(SITE);
  process.env.GARLAND_SITE = url;
  return close;
}
