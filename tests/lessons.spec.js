import { readLessons } from '../scripts/lib/lessons.js';
import { expect, test } from './support/page.js';

const live = async (page) =>
  (await page.locator('.formulas .live').allTextContents()).map((text) => Number(text.replace('−', '-')));

/** How much neighbouring pixels differ, on average, in a band of rows of a picture. */
function roughness({ at, width, height }, from, to) {
  let [sum, count] = [0, 0];
  for (let y = Math.floor(from * height); y < to * height; y++) {
    for (let x = 1; x < width; x++, count++) sum += Math.abs(at(x, y)[1] - at(x - 1, y)[1]);
  }
  return sum / count;
}

const sides = (app) => Promise.all([0, 1].map((side) => app.canvas(app.screen, 'pixels', side)));
const scene = async (app, label) => (
  await app.page.getByRole('group', { name: 'Scenes' }).getByRole('button', { name: label }).click(),
  app.settled()
);

/** For each lesson, something that it teaches. */
const TEACHES = {
  async barycentric(app, page) {
    expect(await live(page)).toEqual([4, 8, 0.5, 0.25, 0.25]);
    await page
      .getByRole('button', { name: /^x:/ })
      .dragTo(page.getByRole('button', { name: /^b:/ }), { force: true });
    expect((await live(page)).slice(2)).toEqual([0, 1, 0]);
    await page.getByRole('button', { name: /^x:/ }).press('ArrowDown');
    await expect(page.locator('.verdict')).toContainText('outside');
  },
  async perspective(app, page) {
    expect((await live(page)).at(-1)).toBe(0.1);
    await page.getByLabel('α, on screen', { exact: true }).fill('0.9');
    expect((await live(page)).at(-1)).toBe(0.5);
    const [affine, correct] = await sides(app);
    expect(affine.equals(correct)).toBe(false);
  },
  async 'texture-coordinates'(app, page) {
    const [u] = await live(page);
    for (const corner of ['a', 'b', 'c'])
      await page.getByRole('button', { name: `${corner}: the corner` }).press('ArrowRight');
    await app.settled();
    // The weights sum to 1, so moving all three corners moves every point by as much.
    expect((await live(page))[0]).toBeCloseTo(u + 0.02, 2);
  },
  async 'sampling-rates'(app, page) {
    await expect(page.locator('.key')).toContainText('1:1');
    for (const [label, words] of [
      ['Zoomed out', 'Minified: a pixel is 3.33 × 3.33 texels'],
      ['Zoomed in', 'Magnified: a pixel is 0.29 × 0.29 texels'],
      ['Rotated', '1:1'],
    ]) {
      await scene(app, label);
      await expect(page.locator('.key')).toContainText(words);
    }
  },
  async magnification(app, page) {
    const colors = ({ at, width }) =>
      new Set(Array.from({ length: width }, (_, x) => String(at(x, 100)))).size;
    const [bilinear, nearest] = await sides(app);
    expect(colors(bilinear)).toBeGreaterThan(4 * colors(nearest));
    await expect(page.locator('.diagram figure')).toHaveCount(3);
  },
  async minification(app, page) {
    expect((await app.canvas(app.screen)).at(1, 1)).toEqual([0xff, 0xd2, 0x3f, 255]);
    // The challenge's answer: none of 8 samples is yellow, and three of 16 are, which is code 123.
    for (const [stop, red] of [
      ['3', 0x1f],
      ['4', 123],
    ]) {
      await page.getByLabel('Samples a pixel', { exact: true }).fill(stop);
      await app.settled();
      expect((await app.canvas(app.screen)).at(1, 1)[0]).toBe(red);
    }
    await page.getByLabel('Samples a pixel', { exact: true }).fill('9');
    await app.settled();
    // One part of red 1.0 to eight of 0.0137 is 0.123 of the light, which is code 98.
    expect(Math.abs((await app.canvas(app.screen)).at(1, 1)[0] - 98)).toBeLessThanOrEqual(2);
  },
  async mipmaps(app, page) {
    const [across, down, d] = await live(page);
    expect(d).toBeCloseTo(Math.log2(Math.max(across, down)), 1);
    const [bilinear, mipmapped] = await sides(app);
    expect(roughness(bilinear, 0.22, 0.3)).toBeGreaterThan(10 * roughness(mipmapped, 0.22, 0.3) + 10);
  },
  async trilinear(app, page) {
    expect((await live(page)).slice(2)).toEqual([8, 7]);
    await scene(app, 'Levels as colour');
    const [stepped, smooth] = (await sides(app)).map(
      ({ at, height }) => new Set(Array.from({ length: height }, (_, y) => String(at(200, y)))).size,
    );
    expect(stepped).toBeLessThanOrEqual(10);
    expect(smooth).toBeGreaterThan(100);
  },
  async anisotropy(app) {
    const error = async () => {
      const [ours, truth] = await sides(app);
      return Math.sqrt(ours.data.reduce((sum, code, i) => sum + (code - truth.data[i]) ** 2, 0));
    };
    const trilinear = await error();
    await scene(app, 'Probes');
    expect(await error()).toBeLessThan(trilinear / 2);
  },
  async 'sampling-operation'(app, page) {
    const byRasterizer = await live(page);
    await expect(page.locator('.steps > li')).toHaveCount(7);
    await scene(app, 'By ray');
    await expect(page.locator('.steps')).toContainText('neighbouring rays');
    expect(await live(page)).toEqual(byRasterizer);
  },
  async uses(app, page) {
    await expect(page.locator('.screen .tag')).toHaveText(['Normal map', 'Displacement']);
    const shadows = (await sides(app)).map((side) =>
      side.where((r, g, b) => r === 0x4a && g === 0x51 && b === 0x60),
    );
    expect(shadows[0].length).toBeGreaterThan(2000);
    expect(shadows[1]).not.toEqual(shadows[0]);
  },
  async 'draw-and-listen'(app, page) {
    await scene(app, 'Bend a tune');
    for (const what of ['texture', 'screen']) {
      await page.getByRole('button', { name: `Listen to the ${what}` }).click();
      await app.settled();
    }
    await expect(page.locator('.sound')).toContainText(/Texture: \d+ Hz.*Screen: \d+ to \d+ Hz/s);
  },
};

for (const { name, title, scenes } of readLessons()) {
  test(`lesson ${name} opens each scene with its numbers${name in TEACHES ? ', and teaches its point' : ''}`, async ({
    app,
    page,
  }) => {
    await app.open(`lesson=${name}`);
    await expect(page.getByRole('heading', { name: title, exact: true })).toBeVisible();
    await TEACHES[name]?.(app, page);
    for (const { label, settings, controls } of scenes) {
      await scene(app, label);
      await expect(page.getByRole('alert'), label).toBeEmpty();
      expect(await live(page), label).not.toContain(NaN);
      // A lesson's own settings and controls are not checked on the way in, as a link's are.
      const lesson = readLessons().find((lesson) => lesson.name === name);
      const all = { ...lesson.settings, ...settings, controls: (controls ?? lesson.controls).join() };
      await page.evaluate(
        async (all) =>
          void (await (window.lab ??= await TextureLab.create()).render({ ...all, width: 1, height: 1 })),
        all,
      );
    }
  });
}

test('previous, next, the answer and the address work together', async ({ app, page }) => {
  await app.open('model=cube');
  await page.getByRole('button', { name: 'Lessons' }).click();
  await expect(page.getByRole('button', { name: 'Previous' })).toBeDisabled();
  await page.getByText('Show the answer').click();
  await expect(page.getByText('in the wedge')).toBeVisible();
  await page.getByRole('button', { name: 'Next' }).click();
  await expect(page.getByText('is squeezed')).toBeHidden();
  await scene(app, 'Affine alone');
  expect(await app.link()).toEqual({ lesson: 'perspective', scene: 'affine' });
  await page.goBack();
  await expect(page.getByRole('button', { name: 'Both ways' })).toHaveAttribute('aria-pressed', 'true');
  await page.getByRole('button', { name: 'Explore' }).click();
  expect(await app.link()).toEqual({ model: 'cube' });
  await app.open('lesson=mipmap');
  await expect(page.getByRole('alert')).toContainText(/lesson cannot be "mipmap".*mipmaps/);
});

test('each scene has a drawing of its own', async ({ app }) => {
  await app.open('lesson=draw-and-listen&scene=aliasing');
  const clean = await app.canvas(app.screen);
  await scene(app, 'Draw a square');
  await app.drag(app.screen, [0.35, 0.4], [0.65, 0.6]);
  const drawn = await app.canvas(app.screen);
  await scene(app, 'Hear aliasing');
  expect((await app.canvas(app.screen)).equals(clean)).toBe(true);
  await scene(app, 'Draw a square');
  expect((await app.canvas(app.screen)).equals(drawn)).toBe(true);
});
