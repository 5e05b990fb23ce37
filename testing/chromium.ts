// Finds a Chromium for the browser tests and benchmarks, and installs one if the machine has none.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';
import { UNPACKED_CHROMIUM, unpackChromium } from './debian-chromium.ts';

const NAMES = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
  'chrome.exe',
];
const MAC_CHROME = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome';

export function findChromium(): string {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const places = [...onPath, MAC_CHROME, chromium.executablePath(), UNPACKED_CHROMIUM];
  // Remembered in the environment, so that Playwright's workers need not look again.
  process.env.CHROME_PATH ||= places.find((path) => existsSync(path)) ?? install();
  return process.env.CHROME_PATH;
}

function install(): string {
  // Debian's comes first, since it brings the libraries that Playwright's download expects to find.
  if (unpackChromium()) return UNPACKED_CHROMIUM;
  spawnSync('npx playwright install chromium --no-shell', { shell: true, stdio: 'inherit' });
  if (existsSync(chromium.executablePath())) return chromium.executablePath();
  throw new Error('No Chromium could be installed. Install Chromium or Chrome, or set CHROME_PATH to one.');
}
