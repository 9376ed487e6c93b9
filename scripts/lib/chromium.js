// Finds or installs the Chromium that the tests and the benchmark drive.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { attempt, fail, installDebianPackages, root, say, which } from './shell.js';

function findChromium() {
  const candidates = [process.env.CHROMIUM, chromium.executablePath(), which('chromium')];
  return candidates.find((path) => path && existsSync(path));
}

export function installChromium() {
  if (findChromium()) return;
  // Ubuntu's package is only a pointer to a snap, so apt-get is the first choice on Debian alone.
  if (existsSync('/etc/debian_version') && !existsSync('/etc/lsb-release')) {
    if (installDebianPackages(['chromium', 'fonts-dejavu-core'])) return;
  }
  say("Installing Playwright's Chromium");
  attempt(process.execPath, [join(root, 'node_modules/@playwright/test/cli.js'), 'install', 'chromium']);
  if (!findChromium()) fail('No Chromium could be installed. Set CHROMIUM to the path of one.');
}

export function launchOptions({ swiftShader = true } = {}) {
  return {
    executablePath: findChromium(),
    args: [
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-quic',
      // WebGL2 in software: the same reference on every machine.
      ...(swiftShader ? ['--use-angle=swiftshader', '--enable-unsafe-swiftshader'] : []),
    ],
  };
}
