// A figure in other people's pages: its size, its properties and its colours.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { SCRIPT, expect, test } from './support/page.js';
import { serve } from './support/server.js';

const FIGURE =
  '<texture-lab model="floor" panels="screen" controls="none" pixel-size="8" style="--texture-lab-height: 60px"></texture-lab>';
const widths = (page) =>
  page
    .locator('canvas.pixels')
    .evaluateAll((all) => all.map((canvas) => canvas.getBoundingClientRect().width));

const PARENTS = [
  `<figure style="width: fit-content; margin: auto">${FIGURE}</figure>`,
  `<div style="display: flex; gap: 8px">${FIGURE}${FIGURE}</div>`,
  `<div style="display: grid; place-content: center">${FIGURE}</div>`,
  `<table><tr><td>${FIGURE}</td><td>${FIGURE}</td></tr></table>`,
  `<div style="display: inline-block">${FIGURE}</div>`,
  `<div style="float: right">${FIGURE}</div>`,
].join('');

test('in a parent that shrinks to fit, a figure takes 300 px or more', async ({ app, page }) => {
  await app.host(`<div style="width: 900px">${PARENTS}</div>`);
  expect((await widths(page)).map((width) => width >= 300)).toEqual(Array(8).fill(true));
});

test('where there is less room, it takes what there is', async ({ app, page }) => {
  await page.setViewportSize({ width: 280, height: 800 });
  await app.host(PARENTS);
  expect(Math.min(...(await widths(page)))).toBeGreaterThan(110);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(280);
});

test('two figures share a reveal.js stack', async ({ app, page }) => {
  const deck = `<!doctype html><link rel="stylesheet" href="reveal.css"><link rel="stylesheet" href="theme/black.css">
    <script src="texture-lab.js"></script><div class="reveal"><div class="slides"><section><div class="r-hstack">${FIGURE}${FIGURE}</div>
    </section></div></div><script src="reveal.js"></script><script>Reveal.initialize()</script>`;
  const folders = ['../dist', '../node_modules/reveal.js/dist'].map((path) =>
    fileURLToPath(new URL(path, import.meta.url)),
  );
  await page.goto(`${(await serve({ '/deck.html': deck }, { folders })).url}/deck.html`);
  await expect.poll(async () => (await widths(page)).filter((width) => width >= 300).length).toBe(2);
  await app.settled();
  await expect(page.locator('.lab').first()).toHaveCSS('color-scheme', 'dark');
});

test('importing the script where there is no page does nothing', () => {
  const program = `await import(${JSON.stringify(SCRIPT)}); console.log(typeof TextureLab)`;
  expect(String(execFileSync(process.execPath, ['--input-type=module', '-e', program]))).toBe('undefined\n');
});

test('settings are properties too, even those that were set before the script loaded', async ({
  app,
  page,
}) => {
  const html = `<!doctype html><texture-lab width="60" height="40"></texture-lab>
    <script>Object.assign(document.querySelector('texture-lab'), { light: false, rotateX: 40 })</script><script src="texture-lab.js"></script>`;
  await page.goto(`${(await serve({ '/notes.html': html })).url}/notes.html`);
  await app.settled();
  const lab = page.locator('texture-lab');
  const size = { width: 60, height: 40, light: 'off' };
  expect((await app.lastPicture()).equals(await app.render({ ...size, 'rotate-x': 40 }))).toBe(true);
  const read = await lab.evaluate((lab) => {
    Object.assign(lab, {
      'versus-filter': 'ewa',
      rotateX: undefined,
      scale: 0.5,
      panels: ['screen', 'texture'],
    });
    return [lab.versusFilter, lab.scale, lab.filter, lab.light, lab.getAttribute('rotate-x')];
  });
  expect(read).toEqual(['ewa', 0.5, 'trilinear', 'off', null]);
  await app.settled();
  expect((await app.lastPicture()).equals(await app.render({ ...size, filter: 'ewa', scale: 0.5 }))).toBe(
    true,
  );
});

test('theme=auto follows the host page, and the system where the page takes no side', async ({
  app,
  page,
}) => {
  for (const [system, style, wanted] of [
    ['light', 'html { color-scheme: dark }', 'dark'],
    ['light', 'body { background: oklch(0.2 0.02 260); color: #ddd }', 'dark'],
    ['dark', 'body { background: white }', 'light'],
    ['dark', '', 'dark'],
    ['light', 'html { color-scheme: light dark }', 'light'],
  ]) {
    await page.emulateMedia({ colorScheme: system });
    await app.host(`<style>${style} .night { color: white }</style><main>${FIGURE}</main>`);
    await expect(page.locator('.lab'), style).toHaveCSS('color-scheme', wanted);
  }
  await page.locator('main').evaluate((main) => main.classList.add('night'));
  await expect(page.locator('.lab')).toHaveCSS('color-scheme', 'dark');
  await page.locator('texture-lab').evaluate((lab) => (lab.theme = 'light'));
  await expect(page.locator('.lab')).toHaveCSS('color-scheme', 'light');
});
