// Running tests/*.spec.js, on the built page.
import { run, runTool } from './shell.js';

/** @param {string[]} args for Playwright */
export async function runSpecs(args) {
  await import('../build.js');
  const { installChromium } = await import('./chromium.js');
  installChromium();
  // tests/cli.spec.js holds the command line to the page.
  run('cargo', ['test', '--locked', '--quiet', '--no-run']);
  runTool('@playwright/test/cli.js', ['test', ...args]);
}
