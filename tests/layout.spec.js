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
const area = ({ width, height }) => width * height;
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

test(
  'at 1280×800 no lesson leaves the bottom of the window empty',
  { tag: '@full' },
  async ({ app, page }) => {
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

test.describe('on a projector', () => {
  test.use({ viewport: { width: 1024, height: 768 } });

  test('the picture alone takes 70% of the screen', async ({ app }) => {
    await app.open('layout=present&panels=screen');
    expect(area(await app.screen.locator('.pixels').boundingBox())).toBeGreaterThan(0.7 * 1024 * 768);
  });

  test('Present takes the whole screen for the views, in large type, and can be left', async ({
    app,
    page,
  }) => {
    await app.open('model=floor&versus-filter=ewa&pin=0.3,0.6');
    await page.getByRole('button', { name: 'Present' }).click();
    await expect(page.locator('.strip').getByLabel('Filter', { exact: true })).toBeVisible();
    await app.settled();
    expect(area(await app.screen.boundingBox()) + area(await app.texture.boundingBox())).toBeGreaterThan(
      0.75 * 1024 * 768,
    );
    expect((await page.locator('.strip').boundingBox()).height).toBeLessThan(50);
    for (const label of await page.locator('.tag, .title h2').all())
      expect(await label.evaluate((part) => parseFloat(getComputedStyle(part).fontSize))).toBeGreaterThan(18);
    expect(await page.evaluate(() => document.fullscreenElement?.localName)).toBe('texture-lab');
    await page.getByRole('button', { name: 'Leave presenting' }).click();
    await expect(page.getByRole('button', { name: 'Embed' })).toBeVisible();
  });

  test('a clicker steps through scenes and lessons, whichever control has the focus', async ({
    app,
    page,
  }) => {
    await app.open('lesson=perspective&scene=affine&layout=present');
    await page.getByLabel('w at u = 0', { exact: true }).focus();
    for (const [key, lesson, scene] of [
      ['PageDown', 'perspective', 'correct'],
      ['PageDown', 'texture-coordinates', 'triangle'],
      ['PageUp', 'perspective', 'correct'],
    ]) {
      await page.keyboard.press(key);
      expect(await app.link()).toEqual({ lesson, scene, layout: 'present' });
    }
  });
});

test('a clicker shows all seven steps before it goes on, and so do the arrow keys', async ({ app, page }) => {
  await page.setViewportSize({ width: 1366, height: 640 });
  await app.open('lesson=sampling-operation&layout=present');
  const seen = new Set();
  for (let press = 0; press < 12 && (await app.link()).scene !== 'ray'; press++) {
    const whole = await page.locator('.details').evaluate((panel) => {
      const { top, bottom } = panel.getBoundingClientRect();
      const boxes = [...panel.querySelectorAll('.steps > li')].map((step) => step.getBoundingClientRect());
      return boxes.flatMap((box, i) => [
        box.top >= top && box.top < bottom && `top ${i}`,
        box.bottom > top && box.bottom <= bottom + 1 && `end ${i}`,
      ]);
    });
    whole.filter(Boolean).forEach((part) => seen.add(part));
    await page.keyboard.press(press % 2 ? 'PageDown' : 'ArrowRight');
  }
  expect([seen.size, (await app.link()).scene]).toEqual([14, 'ray']);
  await app.screen.press('ArrowLeft');
  expect((await app.link()).scene).toBe('ray');
  await page.getByRole('button', { name: 'By ray' }).press('Escape');
  await expect(page.getByRole('button', { name: 'Embed' })).toBeVisible();
});

test('a clicker does not take a lecturer’s own scene away', async ({ app, page }) => {
  await app.open('model=floor&layout=present');
  await page.keyboard.press('PageDown');
  await app.settled();
  expect(await app.link()).toEqual({ model: 'floor', layout: 'present' });
});

test('on a wide projector the plots of the errors are whole', async ({ app, page }) => {
  await page.setViewportSize({ width: 1366, height: 640 });
  await app.open(`lesson=anisotropy&scene=measured&layout=present&${COARSE}`);
  for (const i of [0, 1]) await expect(page.locator('.measure .plot').nth(i)).toBeInViewport({ ratio: 0.99 });
});

test('presenting on a low screen, the inspector stands beside the views, whose captions are whole', async ({
  app,
  page,
}) => {
  await page.setViewportSize({ width: 1366, height: 640 });
  await app.open(
    'lesson=mipmaps&scene=computing&filter=trilinear&layout=present&panels=screen,texture,inspector',
  );
  await expect(page.locator('.texture .title')).toContainText(/level \d/);
  const views = await page.locator('.views').boundingBox();
  expect((await page.locator('.details').boundingBox()).x).toBeGreaterThanOrEqual(views.x + views.width);
  const cut = await page
    .locator('.view .title > *')
    .evaluateAll((all) =>
      all.filter((part) => part.scrollWidth > part.clientWidth).map((part) => part.innerText),
    );
  expect(cut).toEqual([]);
});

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
