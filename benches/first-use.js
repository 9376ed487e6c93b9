// What a student meets first, at 1280×800: the first picture, and a drag.
import { takeTurns } from './against.js';

/** A picture that fits its view has another size in another release's layout. */
const SIZE = 'width=500&height=400';
const DRAGS = {
  'dragging the square (frames a second)': '',
  'the same at 500×400': SIZE,
  'dragging the courtyard': 'model=courtyard',
  'that at 500×400': `model=courtyard&${SIZE}`,
};

/** Drags with one pointer move in every display frame, and counts the finished pictures, and if asked the previews. */
export async function dragRate(page, withPreviews = false) {
  const box = await page.locator('.screen .stage').boundingBox();
  const x = box.x + box.width / 2;
  const y = box.y + box.height / 2;
  await page.mouse.move(x, y);
  await page.mouse.down();
  const rate = await page.evaluate(
    async ([x, y, withPreviews]) => {
      const stage = document.querySelector('texture-lab').shadowRoot.querySelector('.screen .stage');
      const start = performance.now();
      for (let frame = 0; performance.now() - start < 4000; frame++) {
        await new Promise(requestAnimationFrame);
        stage.dispatchEvent(
          new PointerEvent('pointermove', {
            pointerId: 1,
            clientX: x + 40 * Math.cos(frame / 8),
            clientY: y + 15 * Math.sin(frame / 8),
          }),
        );
      }
      // The first second warms the compiler up.
      const shown = [...window.pictures, ...(withPreviews ? window.previews : [])];
      return shown.filter((time) => time > start + 1000 && time <= start + 4000).length / 3;
    },
    [x, y, withPreviews],
  );
  await page.mouse.up();
  return rate;
}

export async function firstUse(inPage) {
  const firstPicture = (page) => page.evaluate(() => window.pictures.slice(0, 1));
  const rows = await takeTurns(['first picture (ms)'], 15, (index) => inPage(null, firstPicture, index));
  for (const [name, fragment] of Object.entries(DRAGS))
    rows.push(...(await takeTurns([name], 5, async (index) => [await inPage(fragment, dragRate, index)])));
  return rows;
}
