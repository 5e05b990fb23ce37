// Finds a Chromium for the browser tests and benchmarks, and installs one if the machine has none.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

const NAMES = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
  'chrome.exe',
];
const MAC_CHROME = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome';
/** Holds a headless Chromium for Linux. */
const PACKAGE = '@sparticuz/chromium';

export async function findChromium(): Promise<string> {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)));
  // Remembered in the environment, so that Playwright's workers need not look again.
  process.env.CHROME_PATH ||=
    [...onPath, MAC_CHROME, chromium.executablePath()].find((path) => existsSync(path)) ?? (await install());
  return process.env.CHROME_PATH;
}

async function install(): Promise<string> {
  if (process.platform !== 'linux') {
    execSync('npx playwright install chromium', { stdio: 'inherit' });
    return chromium.executablePath();
  }
  if (!existsSync(join('node_modules', PACKAGE))) {
    execSync(`npm install --no-save --ignore-scripts --no-audit --no-fund ${PACKAGE}`, { stdio: 'inherit' });
  }
  // The package unpacks the libraries that a bare system lacks only when it believes that it runs on Lambda.
  process.env.AWS_EXECUTION_ENV ??= 'AWS_Lambda_nodejs20.x';
  const { default: packaged } = await import(/* @vite-ignore */ PACKAGE);
  return packaged.executablePath();
}
