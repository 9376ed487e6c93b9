// Public files as people really have them. They are not part of the project: set CORPUS to their folder.
import { readFileSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { expect, test } from './support/page.js';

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

test.skip(!CORPUS, 'CORPUS is not set');

test('every model loads and shows, or is refused for its known cause', async ({ app }) => {
  await app.host();
  const models = filesIn(CORPUS).filter(isModel);
  expect(models.length).toBeGreaterThan(50);
  for (const path of models) {
    const [folder, name] = [join(CORPUS, dirname(path)), basename(path)];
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

test('every image comes back as the browser decodes it', async ({ app, page }) => {
  await app.host();
  const images = filesIn(CORPUS).filter(isImage);
  expect(images.length).toBeGreaterThan(150);
  for (const path of images) {
    const files = read(CORPUS, [path]);
    expect(await app.load(files), path).toMatchObject({ textures: 1 });
    const error = await page.evaluate(async (base64) => {
      // Both are sampled at the middles of a 32×32 grid of cells. Only opaque texels are compared.
      const bitmap = await createImageBitmap(window.support.toFiles([['', base64]])[0], {
        colorSpaceConversion: 'none',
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
    }, files[path].toString('base64'));
    // JPEG decoders may differ in how they upsample colour; 16 bits may round either way.
    expect(error, path).toBeLessThanOrEqual(path.endsWith('.jpg') ? 3 : 1);
  }
});
