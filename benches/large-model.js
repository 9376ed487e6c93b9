// A model of Sponza's size: the time to its first picture, its memory, and dragging inside it.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { takeTurns } from './against.js';
import { makeHall } from './hall.js';
import { dragRate } from './first-use.js';

const RUNS = 3;
/** By zooming, which every release can do, and with a picture of one size in all of them. */
const INSIDE = 'model=custom&texture=custom&rotate-x=4&rotate-y=90&scale=7&width=500&height=400';
const MEASURES = [
  'first picture (s)',
  'the page’s wasm memory (MB)',
  'frames a second, first drag',
  'and third drag',
];

async function measure(page, file) {
  await page.locator('input[type=file]').evaluate((input) => {
    input.addEventListener('change', () => (window.opened = performance.now()), { capture: true });
  });
  await page.locator('input[type=file]').setInputFiles(file);
  await page.waitForFunction(() => location.hash.includes('custom'), null, { timeout: 120_000, polling: 50 });
  const firstPicture = await page.waitForFunction(() => window.pictures.find((time) => time > window.opened));
  const seconds = ((await firstPicture.jsonValue()) - (await page.evaluate(() => window.opened))) / 1000;
  await page.evaluate((fragment) => (location.hash = fragment), INSIDE);
  await page.getByText('500 × 400').waitFor();
  // A worker needs the first drag to load the model.
  const rates = [await dragRate(page, true), await dragRate(page, true), await dragRate(page, true)];
  const megabytes = (await page.evaluate(() => window.wasmMemory.buffer.byteLength)) / 1e6;
  return [seconds, megabytes, rates[0], rates[2]];
}

export async function largeModel(inPage) {
  const folder = mkdtempSync(join(tmpdir(), 'texture-lab-'));
  const file = join(folder, 'hall.glb');
  await inPage('', async (page) => {
    const [download] = await Promise.all([
      page.waitForEvent('download', { timeout: 0 }),
      page.evaluate(makeHall),
    ]);
    await download.saveAs(file);
  });
  const rows = await takeTurns(MEASURES, RUNS, (index) => inPage('', (page) => measure(page, file), index));
  rmSync(folder, { recursive: true });
  return rows;
}
