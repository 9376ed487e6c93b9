import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { SCRIPT, expect, test } from './support/page.js';

test('the script is at most 1,150 kB gzipped', () => {
  expect(gzipSync(readFileSync(new URL(SCRIPT))).length).toBeLessThanOrEqual(1_150_000);
});

test('the script compiles nothing until it is used, and makes no request', async ({ app, page }) => {
  const requests = [];
  // A slow machine may start a worker, whose script is a blob and comes from nowhere.
  page.on(
    'request',
    (request) => request.url().startsWith('blob:') || requests.push(request.url().split('/').pop()),
  );
  await page.addInitScript(() => {
    const { compile } = WebAssembly;
    window.compiled = 0;
    WebAssembly.compile = (bytes) => {
      window.compiled++;
      return compile(bytes);
    };
  });
  await app.host();
  expect(await page.evaluate(() => window.compiled)).toBe(0);
  await app.render({ texture: 'cat' });
  expect(await page.evaluate(() => window.compiled)).toBe(1);
  expect(requests).toEqual(['host.html', 'texture-lab.js']);
});

test('a loaded PNG comes back from the wasm kernels when drawn 1:1', async ({ app, page }) => {
  await app.host();
  const errors = await page.evaluate(async () => {
    const { lab, base } = await window.support.pair(100, 100);
    const { data } = window.support.detailedImage(100);
    const errors = [];
    for (const filter of ['nearest', 'bilinear', 'bicubic', 'mip-nearest', 'trilinear', 'anisotropic']) {
      const image = await lab.render({ ...base, filter });
      errors.push(image.data.reduce((worst, code, i) => Math.max(worst, Math.abs(code - data[i])), 0));
    }
    return errors;
  });
  for (const error of errors) expect(error).toBeLessThanOrEqual(1);
});

test('a JPEG loads, and a file that fails is named and changes nothing', async ({ app, page }) => {
  await app.host();
  const [loaded, message, pixel] = await page.evaluate(async () => {
    const lab = await TextureLab.create();
    const grey = new ImageData(
      new Uint8ClampedArray(8 * 8 * 4).map((_, i) => (i % 4 === 3 ? 255 : 100)),
      8,
    );
    const file = await window.support.imageFile(grey, 'grey.jpg', 'image/jpeg');
    const loaded = await lab.load([file]);
    const message = await lab
      .load([new File([file.slice(0, 30)], 'cut.jpg')])
      .catch((error) => error.message);
    return [
      loaded,
      message,
      [...(await lab.render({ texture: 'custom', light: 'off', width: 1, height: 1 })).data],
    ];
  });
  expect(loaded).toEqual({ warnings: [], triangles: 0, textures: 1 });
  expect(message).toMatch(/cut\.jpg.*damaged/);
  expect(pixel).toEqual([100, 100, 100, 255]);
});

test('images are the caller’s to keep, even from overlapping calls', async ({ app, page }) => {
  await app.host();
  const corners = await page.evaluate(async () => {
    const lab = await TextureLab.create();
    const render = (background, width) => lab.render({ background, width, height: width, scale: 0.1 });
    const images = await Promise.all([render('#ff0000', 8), render('#00ff00', 8), render('#0000ff', 3000)]);
    return images.map((image) => [image.width, ...image.data.slice(0, 4)]);
  });
  expect(corners).toEqual([
    [8, 255, 0, 0, 255],
    [8, 0, 255, 0, 255],
    [3000, 0, 0, 255, 255],
  ]);
});

test('geometry is in clip space, with uv after repeat', async ({ app, page }) => {
  await app.host();
  const { clip, uvs, indices } = await page.evaluate(async () => {
    const lab = await TextureLab.create();
    await lab.render({ repeat: 3, width: 200, height: 100, fov: 90 });
    return Object.fromEntries(Object.entries(await lab.geometry()).map(([name, list]) => [name, [...list]]));
  });
  expect(indices).toHaveLength(6);
  for (const vertex of indices) {
    const [x, y, z, w] = clip.slice(4 * vertex);
    expect([(x / w + 0.5) * 3, ((y / w + 1) / 2) * 3]).toEqual(uvs.slice(2 * vertex, 2 * vertex + 2));
    expect(Math.abs(z)).toBeLessThan(w);
  }
});

test('misuse rejects with an Error that says what is wrong', async ({ app, page }) => {
  await app.host();
  const messages = await page.evaluate(async () => {
    const lab = await TextureLab.create();
    const failure = (promise) => promise.then(String, (error) => error instanceof Error && error.message);
    const calls = [
      lab.geometry(),
      lab.render({ filter: 'best' }),
      lab.render({ zoom: 2 }),
      lab.render({ texture: 'custom' }),
    ];
    const messages = await Promise.all(calls.map(failure));
    // The picture's pixels are set aside just before its rendering begins.
    const hasBegun = new Promise((resolve) => {
      window.ImageData = new Proxy(ImageData, {
        construct(Original, args) {
          resolve();
          return new Original(...args);
        },
      });
    });
    const slow = lab.render({ samples: 512, width: 4096, height: 4096 });
    await hasBegun;
    lab.dispose();
    lab.dispose();
    return [...messages, await failure(slow), await failure(lab.render())];
  });
  const expected = [
    /render\(\) first/,
    /filter.*"best".*nearest/,
    /"zoom".*scale/,
    /custom.*loaded/,
    /disposed/,
    /disposed/,
  ];
  expected.forEach((pattern, i) => expect(messages[i]).toMatch(pattern));
});
