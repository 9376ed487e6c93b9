// The size of the wasm memory. It never shrinks, so each figure is the most that was ever needed.

async function changes() {
  const megabytes = () => window.wasmMemory.buffer.byteLength / 1e6;
  const sizes = [megabytes()];
  const choices = {
    model: ['square', 'cube', 'triangle', 'sphere', 'cylinder', 'torus', 'floor', 'atlas', 'courtyard'],
    texture: [
      'uv-grid',
      'checker',
      'grid',
      'gradient',
      'cat',
      'earth',
      'zone-plate',
      'text',
      'brick',
      'tune',
    ],
    filter: ['nearest', 'bilinear', 'bicubic', 'mip-nearest', 'trilinear', 'anisotropic', 'ewa'],
    view: ['shaded', 'uv', 'level', 'depth'],
    material: ['color', 'color', 'color', 'normal', 'displacement', 'environment', 'layered', 'solid'],
    wrap: ['repeat', 'clamp', 'mirror', 'border'],
    wireframe: ['off', 'on'],
    'rotate-x': [-40, -10, 20, 50],
    'pixel-size': [2, 3, 4],
  };
  const names = Object.keys(choices);
  const settings = new URLSearchParams();
  let seed = 1;
  const pick = (list) => list[(seed = (seed * 48271) % 2147483647) % list.length];
  for (let change = 1; change <= 1000; change++) {
    const name = pick(names);
    settings.set(name, pick(choices[name]));
    location.hash = settings;
    await window.settle();
    if (change % 500 === 0) sizes.push(megabytes());
  }
  return sizes;
}

async function loads(triangles) {
  const lab = await TextureLab.create();
  const file = window.support.torusFile(triangles);
  const sizes = [];
  for (let load = 1; load <= (triangles > 100_000 ? 1 : 30); load++) {
    await lab.load([file]);
    await lab.render({ model: 'custom' });
    if ([1, 10, 30].includes(load)) sizes.push(window.wasmMemory.buffer.byteLength / 1e6);
  }
  return sizes;
}

async function removals() {
  const sizes = [];
  for (let round = 1; round <= 20; round++) {
    document.body.innerHTML = '<texture-lab width="1024" height="1024"></texture-lab>';
    await new Promise(requestAnimationFrame);
    await window.settle();
    if (round % 10 === 0) sizes.push(window.wasmMemory.buffer.byteLength / 1e6);
  }
  return sizes;
}

export async function memory(inPage) {
  const measure = async (when, work, argument) => {
    const sizes = await inPage('', (page) => page.evaluate(work, argument));
    return { when, 'wasm memory (MB)': sizes.map((size) => size.toFixed(0)).join(', ') };
  };
  return [
    await measure('the default page, then after 500 and 1,000 random changes of setting', changes),
    await measure('after loading 100,000 triangles once, 10 times and 30 times', loads, 100_000),
    await measure('after loading 1,000,000 triangles once', loads, 1_000_000),
    await measure('after adding and removing a figure 10 and 20 times', removals),
  ];
}
