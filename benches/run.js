// Runs the parts of the benchmark in one Chromium and prints Markdown tables.
import { cpus } from 'node:os';
import { chromium } from '@playwright/test';
import { launchOptions } from '../scripts/lib/chromium.js';
import { INDEX, SUPPORT } from '../tests/support/page.js';
import { throughput } from './throughput.js';

const PARTS = { throughput };
const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = wanted.find((name) => !(name in PARTS));
if (unknown)
  throw new Error(`There is no benchmark "${unknown}". There are: ${Object.keys(PARTS).join(', ')}.`);

const browser = await chromium.launch(launchOptions());
console.log(`Chromium ${browser.version()} on ${cpus().length} × ${cpus()[0].model}`);

/** A fresh page, with its own wasm instance, for each measurement. */
async function inPage(fragment, measure) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  await page.addInitScript({ path: SUPPORT });
  await page.goto(`${INDEX}#${fragment}`);
  await page.locator('.screen[aria-busy=false] canvas.pixels').first().waitFor();
  const result = await measure(page);
  await page.close();
  return result;
}

for (const name of wanted) {
  const rows = await PARTS[name](inPage);
  const line = (cells) => `| ${cells.join(' | ')} |`;
  const heads = Object.keys(rows[0]);
  console.log(
    [
      '',
      `## ${name}`,
      '',
      line(heads),
      line(heads.map(() => '---')),
      ...rows.map((row) => line(Object.values(row))),
    ].join('\n'),
  );
}
await browser.close();
