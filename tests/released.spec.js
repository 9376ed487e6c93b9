// Whatever was written or stored against a release still opens, and shows the same pixels.
// These fixtures are never recorded again: a new format version gets a folder of its own.
import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { FILES, SIDE, SMALL, cornerOf } from './released/sheet.js';
import { SCRIPT, expect, picture, test } from './support/page.js';

const versions = readdirSync(new URL('released', import.meta.url)).filter((name) => /^\d+$/.test(name));

for (const version of versions) {
  const read = (name) => readFileSync(new URL(`released/${version}/${name}`, import.meta.url));
  const [record, sheet] = [JSON.parse(read('record.json')), picture(read('pictures.png'))];

  const expectRecorded = (shown, index, what) => {
    const [left, top] = cornerOf(index);
    const differs = (i) =>
      String(shown.at(i % SIDE, i / SIDE)) !== String(sheet.at(left + (i % SIDE), top + i / SIDE));
    const count = Array.from({ length: SIDE * SIDE }, (_, i) => i).filter(differs).length;
    expect([shown.width, shown.height, count], what).toEqual([SIDE, SIDE, 0]);
  };

  test(`version ${version}: every setting and value renders as it did`, async ({ app }) => {
    await app.host();
    for (const files of FILES) await app.load(files);
    for (const { name, with: context, values } of record.settings) {
      for (const [value, index] of values)
        expectRecorded(await app.render({ ...SMALL, ...context, [name]: value }), index, `${name}=${value}`);
    }
  });

  test(`version ${version}: an element takes every setting and value`, async ({ app, page }) => {
    await app.host('<texture-lab width="8" height="8"></texture-lab>');
    for (const files of FILES) await app.drop(files);
    const messages = await page.locator('texture-lab').evaluate(async (lab, settings) => {
      const messages = [];
      for (const { name, values } of [...settings, { name: 'no-such', values: [[1]] }]) {
        for (const [value] of values) {
          lab.setAttribute(name, value);
          await new Promise(requestAnimationFrame);
          messages.push(lab.shadowRoot.querySelector('[role=alert]').textContent.trim());
        }
        if (!['width', 'height'].includes(name)) lab.removeAttribute(name);
      }
      return messages.filter(Boolean);
    }, record.settings);
    expect(messages).toEqual([expect.stringContaining('no setting "no-such"')]);
  });

  test(`version ${version}: every lesson and scene opens by its name`, async ({ app, page }) => {
    await app.open();
    for (const [lesson, scenes] of Object.entries(record.lessons)) {
      const texts = new Set();
      for (const scene of scenes) {
        await app.follow(`lesson=${lesson}&scene=${scene}&width=8&height=8`);
        await expect(page.getByRole('alert'), `${lesson}/${scene}`).toBeEmpty();
        await expect(page.getByLabel('Lesson', { exact: true })).toHaveValue(lesson);
        texts.add(await page.locator('.scene').innerText());
      }
      expect(texts.size, lesson).toBe(scenes.length);
    }
  });

  test(`version ${version}: links and tags show what they did`, async ({ app, page }) => {
    for (const [kind, open] of Object.entries({ links: 'open', tags: 'host' })) {
      for (const [text, index] of record[kind]) {
        await app[open](text);
        await expect(page.getByRole('alert'), text).toBeEmpty();
        expectRecorded(await app.lastPicture(), index, text);
      }
    }
  });

  test(`version ${version}: a saved page has its model, its image and its drawing`, async ({
    app,
    page,
  }, testInfo) => {
    const path = testInfo.outputPath('saved.html');
    writeFileSync(
      path,
      String(read('saved.html')).replace('<script></script>', `<script src="${SCRIPT}"></script>`),
    );
    await page.goto(pathToFileURL(path).href);
    await app.settled();
    await expect(page.getByRole('alert')).toBeEmpty();
    expectRecorded(await app.lastPicture(), record.saved.image, 'wearing the image');
    await page.getByLabel('Model’s own textures').check();
    await app.settled();
    expectRecorded(await app.lastPicture(), record.saved.model, 'wearing its own texture');
  });
}
