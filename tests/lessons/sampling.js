// Lessons 1 to 6: each scene's instructions, followed to the letter, and what it says will show.
import { expect } from '../support/page.js';
import { band, colors, difference, errorOf, expectEachToShow, isBackground, roughness } from './reader.js';

const YELLOW = [0xff, 0xd2, 0x3f];
const RED = [0xff, 0x6b, 0x6b];
/** Where the model begins in each row. */
const outline = ({ at, width, height }) =>
  Array.from({ length: height }, (_, y) =>
    [...Array(width).keys()].find((x) => !isBackground(...at(x, y))),
  ).join();

export const SAMPLING = {
  barycentric: {
    async areas(reader) {
      expect(await reader.live()).toEqual([4, 8, 0.5, 0.25, 0.25]);
      const a = await reader.handle('a');
      const b = await reader.handle('b');
      const c = await reader.handle('c');
      const at = (x, y) => [a[0] + (x * (b[0] - a[0])) / 4, a[1] + (y * (c[1] - a[1])) / 4];
      await reader.drag(await reader.handle('x'), at(2, 2));
      expect((await reader.live()).slice(2)).toEqual([0, 0.5, 0.5]);
      await reader.drag(await reader.handle('x'), at(-0.5, -0.5));
      expect((await reader.live()).slice(2)).toEqual([1.25, -0.125, -0.125]);
      await reader.drag(b, at(5, 0));
      expect((await reader.live())[1]).toBe(10);
    },
    async distances(reader) {
      const [distance, height, weight] = await reader.live();
      expect(weight).toBeCloseTo(distance / height, 2);
    },
    async outside(reader, page) {
      expect((await reader.live())[0]).toBe(-4);
      await expect(page.locator('.verdict')).toContainText('outside');
    },
  },
  perspective: {
    async compare(reader, page) {
      expect([(await reader.live()).at(-1), (await errorOf(reader)) > 3]).toEqual([0.1, true]);
      await reader.set('α, on screen', 0.9);
      expect((await reader.live()).at(-1)).toBe(0.5);
      for (const w of [1, 10]) {
        await reader.set('w at u = 0', w);
        const [screen, edge] = await Promise.all(
          ['.screen-plane', '.edge'].map((part) => page.locator(part).evaluate((path) => path.getBBox().x)),
        );
        expect(screen).toBeLessThan(edge);
      }
    },
    async affine(reader) {
      const error = async () => {
        const shown = await reader.shown();
        const { 'rotate-x': tilt = 58 } = await reader.app.link();
        const scene = {
          texture: 'checker',
          repeat: 0.5,
          light: 'off',
          filter: 'anisotropic',
          'rotate-x': tilt,
        };
        return difference(
          shown,
          await reader.app.render({ ...scene, width: shown.width, height: shown.height }),
        );
      };
      const tilted = await error();
      await reader.dragIn(reader.app.screen, [0.5, 0.3], [0.5, 0.3 + 58 / 160]);
      expect(await error()).toBeLessThan(tilted / 5);
    },
    async correct(reader) {
      // The middle of the far edge is straight above that of the near one, and a border of checks joins them.
      const shown = await reader.shown();
      const rows = [0.45, 0.55, 0.65, 0.75].map((y) =>
        Math.abs(
          shown.at(shown.width / 2 - 2, y * shown.height)[1] -
            shown.at(shown.width / 2 + 2, y * shown.height)[1],
        ),
      );
      expect(rows.filter((step) => step > 150).length).toBeGreaterThanOrEqual(3);
    },
  },
  'texture-coordinates': {
    async triangle(reader) {
      const before = await reader.shown();
      const a = await reader.handle('a');
      const b = await reader.handle('b');
      await reader.drag(a, [b[0], b[1] - 34]);
      await reader.drag(b, a);
      const [ua, va, ub, vb, uc, vc] = (await reader.app.link())['triangle-uv'].split(',');
      expect((ub - ua) * (vc - va) - (vb - va) * (uc - ua)).toBeLessThan(0);
      expect([outline(await reader.shown()), (await reader.shown()).equals(before)]).toEqual([
        outline(before),
        false,
      ]);
    },
    async colour(reader, page) {
      const [u, v] = await reader.live();
      const shown = await reader.shown();
      const [r, g] = shown.at(0.58 * shown.width, 0.7 * shown.height);
      expect(Math.hypot(r - 255 * u, g - 255 * v)).toBeLessThan(2);
      await reader.point(0.42, 0.7);
      await expect(page.locator('.legend')).toBeInViewport();
      // A pointer lights up its triangle. A finger moves the pin, here across the seam from u near 1 to near 0.
      const marks = (view) => reader.app.canvas(view, 'overlay');
      if (reader.hasTouch) {
        const { where, width } = await marks(reader.app.texture);
        const [[x]] = where((...color) => String(color.slice(0, 3)) === String(RED));
        expect([u > 0.8, x < 0.3 * width]).toEqual([true, true]);
        return;
      }
      for (const view of [reader.app.screen, reader.app.texture])
        expect((await marks(view)).where((r, g, b) => r > 200 && g > 160 && b < 110).length).toBeGreaterThan(
          3,
        );
    },
    wrap: (reader) =>
      expectEachToShow(reader, [
        ['Wrap', 'Repeat'],
        ['Wrap', 'Clamp to edge'],
        ['Wrap', 'Border'],
      ]),
    mappings: (reader) =>
      expectEachToShow(reader, [
        ['Base texture', 'UV grid'],
        ['Mapping', 'Planar'],
        ['Mapping', 'Cylindrical'],
        ['Mapping', 'Mercator'],
      ]),
    async mercator(reader) {
      const shown = await reader.shown();
      const globe = { model: 'sphere', texture: 'earth', mapping: 'equirectangular', 'rotate-x': -52 };
      expect(
        difference(shown, await reader.app.render({ ...globe, width: shown.width, height: shown.height })),
      ).toBeLessThan(2);
    },
    async atlas(reader) {
      const places = [];
      for (const y of [0.36, 0.62]) places.push((await reader.click(0.5, y), await reader.live()));
      expect(Math.hypot(places[0][0] - places[1][0], places[0][1] - places[1][1])).toBeGreaterThan(0.1);
    },
  },
  'sampling-rates': {
    'one-to-one': (reader) => expect(reader.key).toContainText('1:1, a pixel is 1 × 1 texels'),
    'zoomed-out': (reader) => expect(reader.key).toContainText('Minified: a pixel is 3.33 × 3.33 texels'),
    'zoomed-in': (reader) => expect(reader.key).toContainText('Magnified: a pixel is 0.29 × 0.29 texels'),
    rotated: (reader) => expect(reader.key).toContainText('1:1, a pixel is 1 × 1 texels'),
    async tilted(reader) {
      const shown = await reader.shown();
      const rows = shown
        .where((...pixel) => !isBackground(...pixel))
        .map(([, y]) => (y + 0.5) / shown.height);
      await reader.click(0.5, rows[0] + 0.02);
      await expect(reader.key).toContainText('Minified: ');
      await reader.click(0.5, rows.at(-1) - 0.04);
      await expect(reader.key).toContainText('Magnified across, minified down');
      expect(await reader.ink(reader.app.texture, RED)).toBeGreaterThan(50);
    },
  },
  magnification: {
    async bilinear(reader, page) {
      const [bilinear, nearest] = await reader.sides();
      expect(colors(bilinear)).toBeGreaterThan(2 * colors(nearest));
      for (const x of [0.25, 0.8]) {
        const plotted = await page.locator('.diagram').innerHTML();
        await reader.click(x, 0.75);
        expect((await reader.live()).map((number) => number >= 0 && number <= 1)).toEqual([true, true, true]);
        expect(await page.locator('.diagram').innerHTML()).not.toBe(plotted);
      }
    },
    async bicubic(reader, page) {
      expect(await reader.ink(reader.app.texture, YELLOW)).toBeGreaterThan(0);
      const heights = await page
        .locator('.diagram .curve:is(.first, .third)')
        .evaluateAll((all) => all.map((path) => path.getBBox().height));
      expect(heights[1]).toBeGreaterThan(heights[0]);
    },
  },
  minification: {
    async nine(reader) {
      const red = async () => (await reader.shown()).at(1, 1)[0];
      expect((await reader.shown()).where((...pixel) => String(pixel) === `${YELLOW},255`)).toHaveLength(9);
      await reader.set('Shift u', 0.06);
      expect(await red()).toBe(0x1f);
      await reader.set('Shift u', 0);
      await reader.set('Samples a pixel', 8);
      expect(await red()).toBe(0x1f);
      // No dot has its middle on a yellow texel.
      const marks = await reader.app.canvas(reader.app.texture, 'overlay');
      const texels = await reader.app.canvas(reader.app.texture);
      const isMiddle = ([x, y]) =>
        [-1, 0, 1].every((dx) => [-1, 0, 1].every((dy) => String(marks.at(x + dx, y + dy)) === `${RED},255`));
      const dots = marks.where((...pixel) => String(pixel) === `${RED},255`).filter(isMiddle);
      expect(dots.length).toBeGreaterThanOrEqual(8);
      expect(dots.filter(([x, y]) => [-2, 2].every((d) => texels.at(x + d, y + d)[0] === 255))).toEqual([]);
      // Three parts of red 1.0 in sixteen, with the rest 0.0137, are code 123; one part in nine is 98.
      await reader.set('Samples a pixel', 16);
      expect(await red()).toBe(123);
      await reader.set('Samples a pixel', 9);
      await reader.set('Sample pattern', 'Regular grid');
      expect(await red()).toBe(98);
    },
    async moire(reader) {
      const still = await reader.shown();
      await reader.glide();
      expect(difference(still, await reader.shown())).toBeGreaterThan(1);
    },
    async supersampling(reader) {
      const [one, many] = (await reader.sides()).map((side) => roughness(band(side, 0.26, 0.34)));
      expect([many < one / 1.5, await reader.live()]).toEqual([true, [16, 64]]);
    },
  },
};
