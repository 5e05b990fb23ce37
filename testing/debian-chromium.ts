// Unpacks Debian's Chromium, and the libraries that this system lacks, under node_modules. It needs no root.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

const FOLDER = resolve('node_modules/.cache/chromium');
const DOWNLOADS = join(FOLDER, 'apt');
const ROOT = join(FOLDER, 'root');
export const UNPACKED_CHROMIUM = join(FOLDER, 'chromium');

const LAUNCHER = `#!/bin/sh
root="$(dirname "$0")/root"
export LD_LIBRARY_PATH="$(printf '%s:' "$root"/lib/*-linux-*/ "$root"/usr/lib/*-linux-*/ "$root"/usr/lib/*-linux-*/*/)$root/usr/lib"
export XDG_DATA_HOME="$root/usr/share"
[ -d /etc/fonts ] || export FONTCONFIG_PATH="$root/etc/fonts"
exec "$root/usr/lib/chromium/chromium" "$@"
`;

/** False where there is no such package to be had: off Debian, or offline. */
export function unpackChromium(): boolean {
  if (!existsSync('/etc/debian_version')) return false;
  mkdirSync(join(DOWNLOADS, 'lists/partial'), { recursive: true });
  mkdirSync(join(DOWNLOADS, 'archives/partial'), { recursive: true });
  console.log("Fetching Debian's Chromium for the browser tests.");
  // Ubuntu has no chromium-common, and its chromium only points to a snap.
  const wanted = ['chromium', 'chromium-common'];
  if (!apt('update') || !apt('install', '--download-only', '--no-install-recommends', ...wanted))
    return false;
  for (const name of readdirSync(join(DOWNLOADS, 'archives')).filter((file) => file.endsWith('.deb'))) {
    execFileSync('dpkg-deb', ['--extract', join(DOWNLOADS, 'archives', name), ROOT]);
  }
  rmSync(DOWNLOADS, { recursive: true });
  writeFileSync(UNPACKED_CHROMIUM, LAUNCHER, { mode: 0o755 });
  return true;
}

/** Runs apt-get with lists and a cache of its own, so that the system's are left alone. */
function apt(...words: string[]): boolean {
  const settings = [`Dir::State::Lists=${DOWNLOADS}/lists`, `Dir::Cache=${DOWNLOADS}`, 'Debug::NoLocking=1'];
  const options = settings.flatMap((setting) => ['-o', setting]);
  return spawnSync('apt-get', ['-qq', ...options, ...words], { stdio: 'inherit' }).status === 0;
}
