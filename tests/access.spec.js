import AxeBuilder from '@axe-core/playwright';
import { expect, test } from './support/page.js';

const STATES = [
  'pin=0.5,0.5&versus-filter=ewa&view=level&scal=1',
  'tool=draw&material=layered&tab=pyramid&pin=0.5,0.5',
  'tab=measure&width=40&height=40&filter-grid=on',
  'lesson=barycentric',
  'lesson=perspective',
  'lesson=texture-coordinates',
  'lesson=magnification',
  'lesson=pitfalls&enlarge=texture',
  'lesson=sampling-operation&scene=cost&layout=present',
  'lesson=your-filter&scene=bilinear',
  'filter=custom&expect=nearest&code=oops&pin=0.2,0.5',
  'panels=screen&layout=present',
  'lesson=contents',
  'lesson=mipmaps&question=pyramid',
  'worksheet=barycentric,picture,level',
];

// Outside its legacy mode, which differs only for other sites' frames, axe opens a new tab for each call.
async function expectNoViolation(page, state) {
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
  expect(
    violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 160)}`)),
    state,
  ).toEqual([]);
}

for (const colorScheme of ['light', 'dark']) {
  test(`axe-core finds no violation in ${colorScheme}`, { tag: '@full' }, async ({ app, page }) => {
    await page.emulateMedia({ colorScheme });
    await app.open();
    for (const state of STATES) {
      await app.follow(state);
      await expectNoViolation(page, state);
    }
    await app.open('texture=tune');
    for (const name of ['More', 'Listen to the screen', 'Embed', 'Close', 'Save PNG']) {
      await page.getByText(name, { exact: true }).click();
      await app.settled();
      await expectNoViolation(page, name);
    }
    await page.goto(new URL('example.html', page.url()).href);
    await app.settled();
    await expectNoViolation(page, 'the example notes');
  });
}

test('axe-core finds no violation on a phone', { tag: '@full' }, async ({ app, page }) => {
  await page.setViewportSize({ width: 375, height: 667 });
  for (const state of ['pin=0.5,0.5', 'lesson=mipmaps', 'lesson=barycentric']) {
    await app.open(state);
    await page.getByRole('button', { name: 'Menu' }).click();
    await expectNoViolation(page, state);
  }
});

test('Tab reaches every control, each with a visible focus', async ({ app, page }) => {
  await app.open('model=triangle&versus-filter=ewa');
  const reached = [];
  for (;;) {
    await page.keyboard.press('Tab');
    const focus = await page.evaluate(() => {
      const element = document.activeElement.shadowRoot?.activeElement;
      if (!element) return null;
      const ring = getComputedStyle(element.closest('.button') ?? element);
      const name = element.ariaLabel ?? element.labels?.[0]?.textContent ?? element.textContent;
      return {
        name: name.trim(),
        shows: ring.outlineStyle !== 'none' || ring.getPropertyValue('--ring').includes('3px'),
      };
    });
    if (!focus) break;
    expect(focus.shows, focus.name).toBe(true);
    reached.push(focus.name);
  }
  for (const name of [
    'Open file',
    'Screen space',
    'Wipe',
    'Orbit',
    'Texture space',
    'a: the corner',
    'Trilinear',
    'Listen to the screen',
    'More',
  ]) {
    expect(
      reached.some((label) => label.startsWith(name)),
      name,
    ).toBe(true);
  }
});

test('with reduced motion nothing moves until the reader asks', async ({ app, page }) => {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await app.open('spin=on');
  await expect(page.getByLabel('Spin')).not.toBeChecked();
  await page.getByLabel('Spin').check();
  await expect(page.getByLabel('Spin')).toBeChecked();
});

test('nothing is wider than a phone', async ({ app, page }) => {
  await page.setViewportSize({ width: 360, height: 640 });
  await app.open();
  for (const state of [
    ...STATES,
    'lesson=mipmaps',
    'lesson=anisotropy',
    'lesson=draw-and-listen&scene=tune',
  ]) {
    await app.follow(state);
    expect(await page.evaluate(() => document.documentElement.scrollWidth), state).toBe(360);
  }
});
