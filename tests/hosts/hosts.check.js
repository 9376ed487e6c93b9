import { execFileSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { cacheFolder } from '../../scripts/lib/setup.js';
import { root, windows } from '../../scripts/lib/shell.js';
import { SCRIPT, expect, test } from '../support/page.js';
import { serve } from '../support/server.js';

let folder;
test.beforeEach(() => (folder = mkdtempSync(join(tmpdir(), 'texture-lab-'))));
test.afterEach(() => rmSync(folder, { recursive: true }));

/** As in a user's own shell, without what npm tells its scripts about this checkout. */
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_/i.test(name)));
const run = (program, args, options) =>
  execFileSync(program, args, { cwd: folder, env, shell: windows, encoding: 'utf8', ...options });

async function expectPicture(app, url) {
  await app.page.goto(url);
  await app.settled();
  await expect(app.page.getByRole('alert')).toBeEmpty();
  expect((await app.canvas(app.screen)).where((r) => r !== 0x39).length).toBeGreaterThan(10_000);
}

const installed = () => pathToFileURL(join(folder, 'node_modules/texture-lab/dist/index.html')).href;

test('the tarball installs without Rust, and its types check', async ({ app }) => {
  const tarball = run('npm', ['pack', '--silent', '--pack-destination', folder], { cwd: root })
    .trim()
    .split('\n')
    .at(-1);
  writeFileSync(join(folder, 'package.json'), '{}');
  const PATH = env.PATH.split(delimiter)
    .filter((place) => !place.includes('.cargo'))
    .join(delimiter);
  run('npm', ['install', `./${tarball}`], { env: { ...env, PATH } });
  await expectPicture(app, installed());

  writeFileSync(
    join(folder, 'use.ts'),
    `import type { Lab } from 'texture-lab';
    const lab: Lab = await TextureLab.create();
    const level: number | undefined = (await lab.inspect(1, 2))?.taps[0]?.level;
    document.querySelector('texture-lab')?.addEventListener('change', (event) => event.detail.filter ?? level);
    // @ts-expect-error: there is no such method.
    lab.paint();`,
  );
  const options = [
    '--strict',
    '--noEmit',
    '--target',
    'es2022',
    '--module',
    'esnext',
    '--moduleResolution',
    'bundler',
  ];
  run(process.execPath, [join(root, 'node_modules/typescript/bin/tsc'), ...options, 'use.ts']);
});

test('a git URL builds as it installs', async ({ app }) => {
  writeFileSync(join(folder, 'package.json'), '{}');
  run('npm', ['install', `git+${pathToFileURL(root).href.replace(/\/$/, '')}`]);
  await expectPicture(app, installed());
});

test('the MkDocs recipe gives a live figure, whose keys stay its own', async ({ app, page }) => {
  const python = join(cacheFolder(), 'mkdocs', windows ? 'Scripts/python.exe' : 'bin/python');
  if (!existsSync(python)) run(windows ? 'python' : 'python3', ['-m', 'venv', join(cacheFolder(), 'mkdocs')]);
  run(python, ['-m', 'pip', 'install', '--quiet', 'mkdocs==1.6.1']);
  mkdirSync(join(folder, 'docs'));
  copyFileSync(new URL(SCRIPT), join(folder, 'docs/texture-lab.js'));
  // The theme would fetch its syntax highlighter from the web.
  writeFileSync(
    join(folder, 'mkdocs.yml'),
    'site_name: Notes\ntheme: { name: mkdocs, highlightjs: false }\nextra_javascript:\n  - texture-lab.js\n',
  );
  writeFileSync(
    join(folder, 'docs/index.md'),
    '# Mipmaps\n\n<div><texture-lab lesson="mipmaps"></texture-lab></div>\n',
  );
  writeFileSync(join(folder, 'docs/next.md'), '# Next\n');
  run(python, ['-m', 'mkdocs', 'build', '--quiet']);
  const { url } = await serve({}, { folders: [join(folder, 'site')] });
  await expectPicture(app, `${url}/index.html`);
  // In MkDocs, N goes to the next page.
  await app.screen.press('n');
  await app.settled();
  expect(page.url()).toBe(`${url}/index.html`);
});
