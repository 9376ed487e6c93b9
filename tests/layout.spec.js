// The picture stays in sight: on a phone, a small laptop and a projector.
import { readLessons } from '../scripts/lib/lessons.js';
import { expect, test } from './support/page.js';

const LESSONS = readLessons();

/**
 * Runs in the page. Scrolls to every control and step in turn, as a reader would, and gives the least that
 * was seen of the picture meanwhile, and whatever could not be reached.
 */
function tour(lab) {
  const root = lab.shadowRoot;
  const picture = root.querySelector('.screen .pane, .board');
  const isOnTop = (part, x, y) => part.contains(root.elementFromPoint(x, y));
  const seen = { height: Infinity, share: 1, covered: [], stops: 0 };
  for (const details of root.querySelectorAll('details')) details.open = true;
  for (const part of root.querySelectorAll('.rest :is(button, select, input, summary, .steps h3)')) {
    if (!part.checkVisibility()) continue;
    part.scrollIntoView({ block: 'nearest' });
    const box = picture.getBoundingClientRect();
    const { x, y, width, height } = part.getBoundingClientRect();
    const rows = Array.from({ length: box.height }, (_, row) => box.top + row + 0.5);
    const shown = rows.filter(
      (row, i) => i % 4 === 0 && isOnTop(picture.closest('.views'), box.left + box.width / 2, row),
    );
    seen.height = Math.min(seen.height, 4 * shown.length);
    seen.share = Math.min(seen.share, (4 * shown.length) / box.height);
    if (!isOnTop(part, x + width / 2, y + height / 2)) seen.covered.push(part.outerHTML.slice(0, 80));
    seen.stops++;
  }
  return seen;
}

async function expectPictureInSight(page, what) {
  const { height, share, covered, stops } = await page.locator('texture-lab').evaluate(tour);
  expect(stops, what).toBeGreaterThan(1);
  expect(covered, what).toEqual([]);
  expect(height, what).toBeGreaterThanOrEqual(180);
  expect(share, what).toBeGreaterThanOrEqual(0.8);
}

const pageSize = (page) =>
  page.evaluate(() => [document.documentElement.scrollWidth, document.documentElement.scrollHeight]);
/** Quick to render, and laid out like any other. */
const COARSE = 'pixel-size=4&versus-samples=1';
const EXPLORING = ['filter=ewa', 'pin=0.5,0.5&versus-filter=ewa', 'tool=draw&tab=pyramid'];
const SCENES = LESSONS.flatMap(({ name, scenes }) =>
  scenes.map((scene) => `lesson=${name}&scene=${scene.name}&${COARSE}`),
);

for (const [width, height, more] of [
  [375, 667, ''],
  [1280, 600, ''],
  [1366, 640, ''],
  [1024, 768, '&layout=present'],
  [1366, 640, '&layout=present'],
]) {
  const expectEachToFit =
    (states) =>
    async ({ app, page }) => {
      await page.setViewportSize({ width, height });
      await app.open();
      for (const state of states) {
        await app.follow(state + more);
        expect(await pageSize(page), state).toEqual([width, height]);
        await expectPictureInSight(page, state);
        // A lesson's pin lies on the model, whatever the shape of the picture.
        await expect(page.locator('.details'), state).not.toHaveText([/: background/]);
      }
    };
  const where = `at ${width}×${height}${more}`;
  test(`${where} the page fits, and the picture shows beside every control`, expectEachToFit(EXPLORING));
  test(`${where} so does every scene of every lesson`, { tag: '@full' }, expectEachToFit(SCENES));
}

test('the longest formulas are whole in the narrowest columns', async ({ app, page }) => {
  await app.open();
  for (const lesson of ['sampling-rates', 'mipmaps']) {
    await app.follow(`lesson=${lesson}&${COARSE}`);
    for (const width of [320, 1024]) {
      await page.setViewportSize({ width, height: 768 });
      await app.settled();
      const hidden = await page.locator('.formulas').evaluate((box) => box.scrollWidth - box.clientWidth);
      expect(hidden, `${lesson} at ${width}`).toBe(0);
    }
  }
});

test(
  'at 1280×800 no lesson leaves the bottom of the window empty',
  { tag: '@full' },
  async ({ app, page }) => {
    await page.setViewportSize({ width: 1280, height: 800 });
    await app.open();
    for (const { name } of LESSONS) {
      await app.follow(`lesson=${name}&${COARSE}`);
      const boxes = await page
        .locator('.stage, .easel, .diagram, .details, .bars')
        .evaluateAll((parts) => parts.map((part) => part.getBoundingClientRect().bottom));
      expect(Math.max(...boxes), name).toBeGreaterThan(0.85 * 800);
    }
  },
);

test('on a small laptop the wheel over the inspector reaches the last step, and zooms nothing', async ({
  app,
  page,
}) => {
  await page.setViewportSize({ width: 1366, height: 640 });
  await app.open('pin=0.5,0.5');
  await expect(page.locator('.steps h3').first()).toBeInViewport();
  await page.mouse.move(...(await app.at(page.locator('.details'), 0.5, 0.5)));
  await page.mouse.wheel(0, 2000);
  await expect(page.locator('.steps > li').last().getByText('in sRGB')).toBeInViewport();
  await expect(app.screen).toBeInViewport({ ratio: 1 });
  expect(await app.link()).toEqual({ pin: '0.5,0.5' });
});

for (const [state, width] of [
  ['', 1280],
  ['', 375],
  ['&layout=present', 1024],
]) {
  test(`at ${width}${state} one click enlarges either view, and the pixel keeps its numbers`, async ({
    app,
    page,
  }) => {
    await page.setViewportSize({ width, height: 700 });
    await app.open(`pin=0.5,0.5${state}`);
    const numbers = await page.locator('.key').innerText();
    for (const view of ['texture', 'screen']) {
      const before = await app[view].boundingBox();
      await page.getByRole('button', { name: `Enlarge the ${view} view` }).click();
      await app.settled();
      expect((await app.canvas(app[view])).width).toBeGreaterThan(1.6 * before.width);
      if (view === 'texture') expect(await page.locator('.key').innerText()).toBe(numbers);
      await page.getByRole('button', { name: 'Show both views' }).click();
      await app.settled();
    }
  });
}

test('at 1024×768 the filters stand in one row', async ({ app, page }) => {
  await page.setViewportSize({ width: 1024, height: 768 });
  await app.open();
  for (const bar of await page.locator('.bars .segments').all()) {
    const boxes = await bar.evaluate(({ children }) =>
      [...children].map((part) => part.getBoundingClientRect()),
    );
    expect(Math.max(...boxes.map(({ top }) => top))).toBeLessThan(
      Math.min(...boxes.map(({ bottom }) => bottom)),
    );
  }
});

test('a formula’s subscripts stand below its baseline', async ({ app, page }) => {
  await app.open('lesson=magnification');
  const drops = await page.locator('.formulas msub').evaluateAll((all) =>
    all.map(({ children }) => {
      const [base, index] = [...children].map((part) => part.getBoundingClientRect());
      return index.bottom - base.bottom;
    }),
  );
  expect(drops.length).toBeGreaterThan(0);
  expect(Math.min(...drops)).toBeGreaterThan(2);
});

test('on a small laptop, Embed’s preview shows the views whole, above its buttons', async ({ app, page }) => {
  await page.setViewportSize({ width: 1366, height: 640 });
  await app.open();
  await page.getByRole('button', { name: 'Embed' }).click();
  await app.settled();
  for (const part of ['.preview .screen .stage', '.preview .texture .stage', 'dialog > .actions'])
    await expect(page.locator(part)).toBeInViewport({ ratio: 1 });
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 375, height: 667 }, hasTouch: true, isMobile: true });

  const swipe = async (app, part, dx, dy) => {
    const [x, y] = await app.at(part, 0.3, 0.7);
    await app.touch(...Array.from({ length: 16 }, (_, i) => [[x + i * dx, y + i * dy]]));
  };

  test('on the full page a swipe tilts the model on the picture, and scrolls on the panels', async ({
    app,
    page,
  }) => {
    const scrolled = () => page.locator('.rest').evaluate((rest) => rest.scrollTop + scrollY);
    await app.open('scale=1');
    await swipe(app, app.screen, 0, -6);
    const link = await app.link();
    expect([Number(link['rotate-x']) > 40, await scrolled()]).toEqual([true, 0]);
    await swipe(app, page.getByText('Object', { exact: true }), 0, -6);
    expect([await app.link(), (await scrolled()) > 0]).toEqual([link, true]);
  });

  test('in notes a swipe scrolls or orbits, never both', async ({ app, page }) => {
    await app.host('<texture-lab scale="1"></texture-lab><div style="height: 2000px"></div>');
    const state = () =>
      page
        .locator('texture-lab')
        .evaluate((lab) => ({ turned: lab.rotateX !== 0 || lab.rotateY !== 0, scrolled: scrollY > 0 }));
    await swipe(app, app.screen, 2, -6);
    expect(await state()).toEqual({ turned: false, scrolled: true });
    // The browser may otherwise put the old position back at any time after the reload.
    await page.evaluate(() => (history.scrollRestoration = 'manual'));
    await page.reload();
    await page.evaluate(() => scrollTo(0, 0));
    await app.settled();
    await swipe(app, app.screen, 6, -2);
    expect(await state()).toEqual({ turned: true, scrolled: false });
  });

  test('in notes too, the picture shows beside every control', async ({ app, page }) => {
    for (const attributes of ['pin="0.5,0.5"', 'lesson="sampling-operation"', 'lesson="barycentric"']) {
      await app.host(
        `<p>Notes</p><texture-lab ${attributes}></texture-lab><div style="height: 900px"></div>`,
      );
      await expectPictureInSight(page, attributes);
    }
  });

  test('a tap on the model, which is invited, leaves both the filter and the story in sight', async ({
    app,
    page,
  }) => {
    await app.open();
    await expect(page.getByText('Tap the model')).toBeInViewport({ ratio: 1 });
    await page.touchscreen.tap(...(await app.at(app.screen, 0.5, 0.5)));
    await app.settled();
    for (const part of [page.getByLabel('Filter', { exact: true }), page.locator('.answer')])
      await expect(part).toBeInViewport({ ratio: 1 });
  });

  test('the menu holds the actions', async ({ app, page }) => {
    await app.open();
    await page.getByRole('button', { name: 'Menu' }).tap();
    await page.getByRole('button', { name: 'Embed' }).tap();
    await expect(page.getByRole('button', { name: 'Close' })).toBeInViewport({ ratio: 1 });
  });
});
