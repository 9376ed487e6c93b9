// Public files as people really have them. They are not part of the project: set CORPUS to their folder.
import { readFileSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { expect, picture, test } from './support/page.js';

const { CORPUS } = process.env;
const REFUSED = {
  'point_cloud.obj': /no triangles/,
  'Mesh_PrimitiveMode_00.gltf': /no triangles/,
  'number_formats.obj': /where a number should be/,
  'Box_Draco.glb': /Draco/,
};
const isModel = (path) => /\.(obj|gltf|glb)$/.test(path);
const isImage = (path) => /\.(png|jpg|webp)$/.test(path);
const filesIn = (folder) => readdirSync(folder, { recursive: true }).filter((path) => /\.\w+$/.test(path));
const read = (folder, paths) =>
  Object.fromEntries(paths.map((path) => [path, readFileSync(join(folder, path))]));

const FULL = { tag: '@full' };
test.skip(!CORPUS, 'CORPUS is not set');

test('every model loads and shows, or is refused for its known cause', FULL, async ({ app }) => {
  await app.host();
  const models = filesIn(CORPUS).filter(isModel);
  expect(models.length).toBeGreaterThan(50);
  for (const path of models) {
    const folder = join(CORPUS, dirname(path));
    const name = basename(path);
    const result = await app.load(
      read(folder, [name, ...filesIn(folder).filter((other) => !isModel(other))]),
    );
    if (name in REFUSED) {
      expect(result, path).toMatch(REFUSED[name]);
      continue;
    }
    expect(result, path).toMatchObject({ triangles: expect.any(Number) });
    const { where } = await app.render({
      model: 'custom',
      texture: 'custom',
      'rotate-x': -20,
      'rotate-y': -35,
      width: 64,
      height: 64,
    });
    expect(where((r, g, b) => r !== 0x39 || g !== 0x41 || b !== 0x4f).length, path).toBeGreaterThan(0);
  }
});

const COLORS = {
  red: (r, g, b) => r > 150 && g < 60 && b < 60,
  orange: (r, g, b) => r > 200 && g > 60 && g < 120 && b < 40,
  yellow: (r, g, b) => r > 200 && g > 170 && b < 60,
  green: (r, g, b) => g > 100 && g > 1.3 * r && g > 2 * b,
  blue: (r, g, b) => b > 180 && r < 30 && g < 150,
  pink: (r, g, b) => r > 240 && g > 170 && g < 215 && b > 140 && b < 190,
  black: (r, g, b) => r + g + b < 90,
};

/** Drops a whole folder, and renders it unlit. */
async function folderShown(app, path, settings = {}) {
  const folder = join(CORPUS, path);
  const { triangles } = await app.load(read(folder, filesIn(folder)));
  const view = { model: 'custom', texture: 'custom', light: 'off', width: 400, height: 400, ...settings };
  return { triangles, ...(await app.render(view)) };
}

/** The share that each colour has of each of 12×12 cells over the box that holds them all. */
function layout({ where }, names) {
  const places = names.map((name) => where(COLORS[name]));
  const along = (axis) => places.flat().map((place) => place[axis]);
  const low = [0, 1].map((axis) => along(axis).reduce((a, b) => Math.min(a, b)));
  const size = [0, 1].map((axis) => along(axis).reduce((a, b) => Math.max(a, b)) + 1 - low[axis]);
  return places.flatMap((list) => {
    const cells = Array(144).fill(0);
    const cell = (place, axis) => Math.floor((12 * (place[axis] + 0.5 - low[axis])) / size[axis]);
    for (const place of list) cells[12 * cell(place, 1) + cell(place, 0)] += 1 / list.length;
    return cells;
  });
}

test('the Khronos samples look like their screenshots', FULL, async ({ app }) => {
  await app.host();
  // The first is from before glTF said which way a model faces.
  for (const [name, turn, colors] of [
    ['TextureCoordinateTest', 180, ['yellow', 'orange', 'blue', 'green', 'black']],
    ['TextureSettingsTest', 0, ['green']],
  ]) {
    const shown = await folderShown(app, `khronos/${name}`, { 'rotate-y': turn, width: 800, height: 800 });
    const wanted = layout(
      picture(readFileSync(join(CORPUS, 'khronos', name, 'screenshot/screenshot.png'))),
      colors,
    );
    const misplaced = layout(shown, colors).reduce(
      (sum, share, i) => sum + Math.abs(share - wanted[i]) / 2,
      0,
    );
    expect(misplaced / colors.length, name).toBeLessThan(0.1);
    // In the second, red marks a failure.
    if (turn === 0) expect(shown.where(COLORS.red).length, name).toBe(0);
  }
});

test('each arrow of the texture transform sample points at its green mark', FULL, async ({ app }) => {
  await app.host();
  const { where } = await folderShown(app, 'khronos/TextureTransformTest');
  for (const left of [48, 149, 250]) {
    const inPanel = (color) => where(color).filter(([x, y]) => y > 200 && x >= left && x < left + 101);
    const tip = inPanel(COLORS.black).reduce((a, b) => (a[0] + a[1] > b[0] + b[1] ? a : b));
    expect(
      Math.min(...inPanel(COLORS.green).map(([x, y]) => Math.hypot(x - tip[0], y - tip[1]))),
    ).toBeLessThan(12);
  }
});

test('the forms of one model give one picture', FULL, async ({ app }) => {
  await app.host();
  const shown = [];
  for (const form of ['glTF', 'glTF-Binary', 'glTF-Embedded', 'glTF-pbrSpecularGlossiness'])
    shown.push(await folderShown(app, `khronos/BoxTextured/${form}`, { 'rotate-x': -20, 'rotate-y': -35 }));
  expect(shown[0].where(COLORS.green).length).toBeGreaterThan(5000);
  expect(shown.map((other) => other.equals(shown[0]))).toEqual([true, true, true, true]);
});

test('a dropped folder shows the cow with her face, and the duck in yellow', FULL, async ({ app }) => {
  await app.host();
  const cow = await folderShown(app, 'crane/spot', { 'rotate-y': 180 });
  const height = (color) => cow.where(color).reduce((sum, [, y], _, all) => sum + y / all.length, 0);
  expect(cow.triangles).toBe(5856);
  expect(cow.where(COLORS.pink).length).toBeGreaterThan(3000);
  // Her eyes are above her muzzle.
  expect(height((r, g, b) => r + g + b < 30)).toBeLessThan(height(COLORS.pink));
  expect((await folderShown(app, 'crane/bob')).where(COLORS.yellow).length).toBeGreaterThan(15000);
});

test('every image comes back as the browser decodes it', FULL, async ({ app, page }) => {
  await app.host();
  const images = filesIn(CORPUS).filter(isImage);
  expect(images.length).toBeGreaterThan(150);
  for (const path of images) {
    const files = read(CORPUS, [path]);
    expect(await app.load(files), path).toMatchObject({ textures: 1 });
    // Profiles count, but not the gAMA and cHRM chunks that PngSuite is full of.
    const conversion = path.endsWith('.png') && !files[path].includes('iCCP') ? 'none' : 'default';
    const error = await page.evaluate(
      async ([base64, colorSpaceConversion]) => {
        // Both are sampled at the middles of a 32×32 grid of cells. Only opaque texels are compared.
        const bitmap = await createImageBitmap(window.support.toFiles([['', base64]])[0], {
          colorSpaceConversion,
        });
        const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext('2d');
        context.drawImage(bitmap, 0, 0);
        const { data, width, height } = context.getImageData(0, 0, bitmap.width, bitmap.height);
        const nudge = { 'offset-u': 1e-5, 'offset-v': -1e-5 };
        const ours = await window.lab.render({
          texture: 'custom',
          light: 'off',
          filter: 'nearest',
          width: 32,
          height: 32,
          ...nudge,
        });
        let sum = 0;
        for (let i = 0; i < 32 * 32; i++) {
          const at =
            4 *
            (Math.floor((((i >> 5) + 0.5) / 32 + 1e-5) * height) * width +
              Math.floor((((i % 32) + 0.5) / 32 + 1e-5) * width));
          for (let channel = 0; channel < 3 && data[at + 3] === 255; channel++)
            sum += (ours.data[4 * i + channel] - data[at + channel]) ** 2;
        }
        return Math.sqrt(sum / (32 * 32 * 3));
      },
      [files[path].toString('base64'), conversion],
    );
    // JPEG decoders may differ in how they upsample colour; 16 bits may round either way.
    expect(error, path).toBeLessThanOrEqual(path.endsWith('.jpg') ? 3 : 1);
  }
});
