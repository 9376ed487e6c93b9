// Slow frames with workers and without, and the memory that the workers add.

const JOBS = {
  'the courtyard’s true picture': 'model=courtyard&filter=bilinear&samples=512',
  'the courtyard’s error table': 'model=courtyard&tab=measure',
};

/** A shared machine changes its speed between two runs, so the pair with the median ratio is reported. */
const PAIRS = 5;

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
    const pairs = [];
    for (let pair = 0; pair < PAIRS; pair++) {
      const alone = await measure(true);
      const helped = await measure(false);
      pairs.push({ alone, helped, ratio: alone.time / helped.time });
    }
    const { alone, helped, ratio } = pairs.sort((a, b) => a.ratio - b.ratio)[PAIRS >> 1];
    rows.push({
      job,
      'alone (ms)': alone.time.toFixed(0),
      'with workers (ms)': helped.time.toFixed(0),
      speed: `${ratio.toFixed(2)}×`,
      'all pairs': pairs.map(({ ratio }) => ratio.toFixed(2)).join(', '),
      'wasm memory (MB)': `${alone.sizes[0]} against ${helped.sizes.join(' + ')}`,
    });
  }
  return rows;
}
