// How time grows with the size of the job. Each row compares two sizes within one page.

async function frames() {
  const { median, torusFile } = window.support;
  const time = async (work) => {
    const start = performance.now();
    await work();
    return performance.now() - start;
  };
  const labs = [await TextureLab.create(), await TextureLab.create()];
  const files = [100_000, 1_000_000].map(torusFile);
  const race = async (count, small, large) => {
    const times = [[], []];
    for (let run = 0; run < count; run++)
      for (const [i, work] of [small, large].entries()) times[i].push(await time(() => work(run)));
    return times.map(median);
  };
  const plane = (size) => (run) =>
    labs[0].render({ 'rotate-x': 55, scale: 6, repeat: 6, 'rotate-z': run, width: size, height: size });
  const mesh = (lab) => (run) =>
    lab.render({ model: 'custom', 'rotate-x': 40, 'rotate-z': run, width: 1024, height: 1024 });
  return {
    'a frame: 512² and 1024² pixels (4×)': await race(15, plane(512), plane(1024)),
    'loading an OBJ: 100,000 and 1,000,000 triangles (10×)': await race(
      3,
      ...labs.map((lab, i) => () => lab.load([files[i]])),
    ),
    'a frame of those (10×)': await race(9, ...labs.map(mesh)),
  };
}

/** From a pointer's move to the picture that shows it, while drawing across the model. */
async function stroke(page, side) {
  const bytes = await page.evaluate(async (side) => {
    const file = await window.support.imageFile(window.support.detailedImage(side));
    return btoa(
      Array.from(new Uint8Array(await file.arrayBuffer()), (byte) => String.fromCharCode(byte)).join(''),
    );
  }, side);
  await page
    .locator('input[type=file]')
    .setInputFiles({ name: `${side}.png`, mimeType: '', buffer: Buffer.from(bytes, 'base64') });
  await page.getByText(`${side} × ${side} texels`).waitFor();
  await page.evaluate(() => window.settle());
  const box = await page.locator('.screen .stage').boundingBox();
  const x = box.x + box.width / 2;
  const y = box.y + box.height / 2;
  await page.mouse.move(x + 120, y);
  await page.mouse.down();
  const delay = await page.evaluate(
    async ([x, y]) => {
      const stage = document.querySelector('texture-lab').shadowRoot.querySelector('.screen .stage');
      const delays = [];
      // 20 pixels a step is 1,200 pixels a second.
      for (let step = 1; step <= 36; step++) {
        await window.settle();
        const start = performance.now();
        stage.dispatchEvent(
          new PointerEvent('pointermove', {
            pointerId: 1,
            clientX: x + 120 * Math.cos(step / 6),
            clientY: y + 120 * Math.sin(step / 6),
          }),
        );
        await window.settle();
        delays.push(window.pictures.at(-1) - start);
      }
      return window.support.median(delays);
    },
    [x, y],
  );
  await page.mouse.up();
  await page.getByRole('button', { name: 'Clear' }).click();
  return delay;
}

/** How long it takes to say that a file is over a limit. Chromium has no room for all of them in one page. */
async function refusal(name) {
  const lab = await TextureLab.create();
  const png = new Uint8Array(await (await window.support.imageFile(new ImageData(1, 1))).arrayBuffer());
  const tga = Uint8Array.from([0, 0, 2, ...Array(9).fill(0), 0x20, 0x4e, 0x20, 0x4e, 24, 0]);
  const face = 'f 1000000/1000000 1000001/1000001 1000002/1000002\n'.repeat(100_000);
  const parts = {
    'a.png': () => [png, new Uint8Array(256e6)],
    'b.tga': () => [tga, new Uint8Array(200e6)],
    'c.obj': () => ['v 0 0 0\n', ...Array(51).fill(face)],
  };
  const file = new File(parts[name](), name);
  // A new blob is not ready until the browser has stored it.
  await file.slice(-1).arrayBuffer();
  const start = performance.now();
  const message = await lab.load([file]).catch((error) => error.message);
  if (!/limit/.test(message)) throw new Error(`${name} was not refused for a limit: ${message}`);
  return performance.now() - start;
}

export async function scaling(inPage) {
  const pairs = {
    ...(await inPage('', (page) => page.evaluate(frames))),
    'pointer to picture while drawing: 512² and 2048² texels (16×)': await inPage(
      'tool=draw&scale=1&rotate-x=20',
      async (page) => [await stroke(page, 512), await stroke(page, 2048)],
    ),
  };
  const rows = Object.entries(pairs).map(([job, [small, large]]) => ({
    job,
    'small (ms)': small.toFixed(1),
    'large (ms)': large.toFixed(1),
    ratio: `${(large / small).toFixed(1)}×`,
  }));
  const refusals = {
    'a.png': 'refusing 257 MB',
    'b.tga': 'refusing 400 megapixels, in 200 MB',
    'c.obj': 'refusing 5.1 million triangles, in 255 MB of OBJ',
  };
  for (const [name, job] of Object.entries(refusals)) {
    const time = await inPage('', (page) => page.evaluate(refusal, name));
    rows.push({ job, small: '', large: time.toFixed(0), ratio: '' });
  }
  return rows;
}
