// Finds or installs the Chromium that the tests and the benchmark drive. The tests take the headless shell,
// which opens a page with a fifth of the work; the benchmark takes the whole browser, as users do.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { attempt, fail, installDebianPackages, root, say, which } from './shell.js';

/** @typedef {'chromium' | 'chromium-headless-shell'} Program */
const SHELL = 'chromium-headless-shell';

/** Playwright installs both programs together, and finds its own shell when it is given no path. */
const hasPlaywrights = () => existsSync(chromium.executablePath());

/** @param {Program} program */
function findChromium(program) {
  if (process.env.CHROMIUM) return process.env.CHROMIUM;
  if (hasPlaywrights()) return program === SHELL ? undefined : chromium.executablePath();
  return which(program) ?? which('chromium');
}

/** @param {Program} [program] */
export function installChromium(program = SHELL) {
  if (process.env.CHROMIUM || hasPlaywrights() || which(program)) return;
  // Ubuntu's package is only a pointer to a snap, so apt-get is the first choice on Debian alone.
  if (existsSync('/etc/debian_version') && !existsSync('/etc/lsb-release')) {
    if (installDebianPackages([program, 'fonts-dejavu-core'])) return;
  }
  if (which('chromium')) return;
  say("Installing Playwright's Chromium");
  attempt(process.execPath, [join(root, 'node_modules/@playwright/test/cli.js'), 'install', 'chromium']);
  if (!hasPlaywrights()) fail('No Chromium could be installed. Set CHROMIUM to the path of one.');
}

/** @param {{ program?: Program, swiftShader?: boolean }} [options] */
export function launchOptions({ program = SHELL, swiftShader = false } = {}) {
  return {
    executablePath: findChromium(program),
    args: [
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-quic',
      // Otherwise `toBlob` waits for idle time between frames, of which a still, headless page has none for seconds.
      '--enable-blink-features=NoIdleEncodingForWebTests',
      // WebGL2 in software: the same reference on every machine. It slows the drawing of the page itself.
      ...(swiftShader ? ['--use-angle=swiftshader', '--enable-unsafe-swiftshader'] : []),
    ],
  };
}
