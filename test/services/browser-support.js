import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';

/** Chromium asks nothing of its maker, and can resolve no name but the one that stands for another site. */
const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--no-proxy-server',
  '--host-resolver-rules=MAP other.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

const onPath = () =>
  process.env.PATH.split(delimiter)
    .map((folder) => join(folder, 'chromium'))
    .find(existsSync);

export function launchChromium() {
  if (!onPath()) execFileSync('bash', [fileURLToPath(new URL('servers/install.sh', import.meta.url)), 'chromium']);
  return chromium.launch({ executablePath: onPath(), args: FLAGS, timeout: 120_000 });
}
