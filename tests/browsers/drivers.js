// Firefox and WebKitGTK behind one small interface. Playwright can drive only its own builds of them.
import { spawn } from 'node:child_process';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import puppeteer from 'puppeteer-core';
import { which } from '../../scripts/lib/shell.js';

export async function firefox() {
  const executablePath = which('firefox-esr') ?? which('firefox');
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath,
    defaultViewport: { width: 1280, height: 800 },
  });
  const page = await browser.newPage();
  return {
    version: await browser.version(),
    goto: (url) => page.goto(url),
    reload: () => page.reload(),
    evaluate: (work, argument) => page.evaluate(work, argument),
    async drag(from, to) {
      await page.mouse.move(...from);
      await page.mouse.down();
      await page.mouse.move(...to, { steps: 3 });
      await page.mouse.up();
    },
    screenshot: () => page.screenshot(),
    close: () => browser.close(),
  };
}

async function freePort() {
  const probe = createServer();
  await new Promise((resolve) => probe.listen(0, '127.0.0.1', resolve));
  const { port } = probe.address();
  await new Promise((resolve) => probe.close(resolve));
  return port;
}

/** Speaks plain W3C WebDriver. */
export async function webkit() {
  const port = await freePort();
  const driver = spawn('WebKitWebDriver', [`--port=${port}`, '--host=127.0.0.1'], { stdio: 'ignore' });
  async function call(method, path, body) {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, {
      method,
      body: body && JSON.stringify(body),
    });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error}: ${value.message}`);
    return value;
  }
  for (let tries = 0; tries < 50 && !(await call('GET', '/status').catch(() => false)); tries++)
    await sleep(100);
  const { sessionId, capabilities } = await call('POST', '/session', { capabilities: {} }).catch((error) => {
    driver.kill();
    throw error;
  });
  const send = (method, path, body) => call(method, `/session/${sessionId}${path}`, body);
  await send('POST', '/window/rect', { width: 1280, height: 860 });
  const move = ([x, y]) => ({ type: 'pointerMove', x: Math.round(x), y: Math.round(y), duration: 50 });
  return {
    version: `WebKitGTK ${capabilities.browserVersion}`,
    goto: (url) => send('POST', '/url', { url }),
    reload: () => send('POST', '/refresh', {}),
    evaluate: (work, argument) =>
      send('POST', '/execute/sync', { script: `return (${work})(arguments[0])`, args: [argument ?? null] }),
    drag(from, to) {
      const actions = [
        move(from),
        { type: 'pointerDown', button: 0 },
        move(to),
        { type: 'pointerUp', button: 0 },
      ];
      return send('POST', '/actions', { actions: [{ type: 'pointer', id: 'mouse', actions }] });
    },
    screenshot: async () => Buffer.from(await send('GET', '/screenshot'), 'base64'),
    close: () => send('DELETE', '').finally(() => driver.kill()),
  };
}
