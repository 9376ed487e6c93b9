// Slow frames with workers and without, and the memory that the workers add.

const JOBS = {
  'the courtyard’s true picture': 'model=courtyard&filter=bilinear&samples=512',
  'the courtyard’s error table': 'model=courtyard&tab=measure',
};

async function timed([fragment, isAlone]) {
  if (isAlone) Object.defineProperty(navigator, 'hardwareConcurrency', { value: 1 });
  await window.settle();
  const start = performance.now();
  location.hash = fragment;
  await window.settle();
  return performance.now() - start;
}

const megabytes = () => (globalThis.wasmMemory.buffer.byteLength / 1e6).toFixed(0);

export async function workers(inPage) {
  const rows = [];
  for (const [job, fragment] of Object.entries(JOBS)) {
    const measure = (isAlone) =>
      inPage('model=courtyard', async (page) => ({
        time: await page.evaluate(timed, [fragment, isAlone]),
        sizes: await Promise.all(
          [page, ...(isAlone ? [] : page.workers())].map((place) => place.evaluate(megabytes)),
        ),
      }));
    const [alone, helped] = [await measure(true), await measure(false)];
    rows.push({
      job,
      'alone (ms)': alone.time.toFixed(0),
      'with workers (ms)': helped.time.toFixed(0),
      speed: `${(alone.time / helped.time).toFixed(2)}×`,
      'wasm memory (MB)': `${alone.sizes[0]} against ${helped.sizes.join(' + ')}`,
    });
  }
  return rows;
}
