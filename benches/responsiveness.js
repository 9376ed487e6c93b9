// How the page itself feels, at 1280×800.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { SCRIPT } from '../tests/support/page.js';
import { TRILINEAR, filter } from '../tests/support/glsl.js';

const own = (code) => `filter=custom&code=${encodeURIComponent(code)}`;
const doubling = Array.from(
  { length: 24 },
  (_, i) => `float f${i + 1}(float x) { return f${i}(x) + f${i}(-x); }`,
);

const SLOW_SETTINGS = {
  'EWA at 512 samples on the courtyard': 'model=courtyard&filter=ewa&samples=512&pin=0.5,0.7',
  'the courtyard’s occlusion bake': 'model=courtyard&material=occlusion',
  'displacement with a shadow, by rays':
    'model=torus&material=displacement&shadow=on&renderer=raycast&wireframe=on',
  'EWA held to level 0 on the floor': 'model=floor&filter=ewa&level=0&tab=measure',
  'a bicubic solid in the grid of filters': 'model=sphere&material=solid&filter-grid=on&view=cost',
  'your own filter, in an endless loop': `pin=0.5,0.5&${own(filter('for (;;) uv += texel(pixelCoord, 0).xy; return vec4(0);'))}`,
  'your own filter, too large to compile': own(
    filter('return vec4(f24(uv.x));', `float f0(float x) { return x; }${doubling.join('')}`),
  ),
  '4096 × 4096 pixels': 'model=floor&width=4096&height=4096',
};

/** The longest wait for a turn of the event loop, which no task can be longer than. */
async function longestBlock(fragment) {
  const channel = new MessageChannel();
  let longest = 0;
  let last = performance.now();
  const start = last;
  if (fragment) location.hash = fragment;
  await new Promise((resolve) => {
    channel.port1.onmessage = () => {
      const now = performance.now();
      longest = Math.max(longest, now - last);
      last = now;
      if (now - start < 4000) channel.port2.postMessage(0);
      else resolve();
    };
    channel.port2.postMessage(0);
  });
  return `${longest.toFixed(0)} ms`;
}

/** Noise, which does not compress. */
async function blockOfLargePng(page) {
  await page.evaluate(async () => {
    const image = new ImageData(2600, 2000);
    for (let i = 0; i < image.data.length; i++) image.data[i] = i % 4 === 3 ? 255 : Math.random() * 256;
    const file = await window.support.imageFile(image);
    const lab = await window.TextureLab.create();
    setTimeout(() => lab.load([file]), 500);
    window.megabytes = Math.round(file.size / 1e6);
  });
  return `${await page.evaluate(longestBlock)} for ${await page.evaluate(() => window.megabytes)} MB`;
}

/** From each of 15 keystrokes that change the code, to the finished picture. */
async function keystroke(page) {
  const times = await page.evaluate(async () => {
    const field = document.querySelector('texture-lab').shadowRoot.querySelector('textarea');
    const times = [];
    field.focus();
    for (let key = 0; key < 15; key++) {
      await window.settle();
      const at = field.value.indexOf('0.5') + 3;
      const start = performance.now();
      field.setSelectionRange(at, at);
      document.execCommand('insertText', false, '1');
      await window.settle();
      times.push(window.pictures.at(-1) - start);
    }
    return times;
  });
  times.sort((a, b) => a - b);
  return `${times[7].toFixed(0)} ms (slowest ${times[14].toFixed(0)})`;
}

async function idleTime(page) {
  const browser = await page.context().newCDPSession(page);
  await browser.send('Performance.enable');
  const spent = async () =>
    (await browser.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'ScriptDuration')
      .value;
  await page.evaluate(() => window.settle());
  const before = await spent();
  await page.waitForTimeout(2000);
  return `${(((await spent()) - before) * 1000).toFixed(1)} ms`;
}

export async function responsiveness(inPage) {
  const rows = {
    'script, gzipped': `${Math.round(gzipSync(readFileSync(new URL(SCRIPT))).length / 1000)} kB`,
    'a keystroke in trilinear written with texel': await inPage(own(TRILINEAR), keystroke),
    'script time in 2 idle seconds': await inPage('', idleTime),
  };
  for (const [name, fragment] of Object.entries(SLOW_SETTINGS)) {
    rows[`longest block: ${name}`] = await inPage('', (page) => page.evaluate(longestBlock, fragment));
  }
  rows['longest block: opening a large PNG'] = await inPage('', blockOfLargePng);
  return Object.entries(rows).map(([measure, result]) => ({ measure, result }));
}
