// The set-up, with stand-ins for the programs that it runs, and what the build leaves for publishing.
import { execFileSync, spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createLinter } from 'actionlint';
import { transformSync } from 'esbuild';
import { root, windows } from '../scripts/lib/shell.js';
import { expect, test } from './support/page.js';

const read = (path) => readFileSync(join(root, path), 'utf8');
const LEAST_RUST = /rust-version = "(.+)"/.exec(read('Cargo.toml'))[1];
const lockedVersion = (crate) =>
  new RegExp(`name = "${crate}"\\s+version = "(.+)"`).exec(read('Cargo.lock'))[1];

/** Runs `call` on a module of scripts/lib, where the only programs are the given shell scripts. */
function runAmong(programs, module, call) {
  test.skip(windows, 'The stand-ins are shell scripts.');
  const folder = test.info().outputPath(Object.values(programs).join().replace(/\W/g, '').slice(0, 40));
  mkdirSync(folder, { recursive: true });
  for (const [name, body] of Object.entries(programs))
    writeFileSync(join(folder, name), `#!/bin/sh\n${body}\n`, { mode: 0o755 });
  const code = `import * as it from './scripts/lib/${module}.js'; console.log(await it.${call});`;
  const env = { PATH: folder, XDG_CACHE_HOME: folder };
  return spawnSync(process.execPath, ['--input-type=module', '-e', code], {
    cwd: root,
    env,
    encoding: 'utf8',
  });
}

test('a Rust that is too old, or none, gets one line', () => {
  for (const [programs, words] of [
    [{ cargo: 'echo cargo 1.89.0' }, `Rust ${LEAST_RUST} or later is needed, and this is 1.89.0`],
    [{ cargo: 'echo cargo 1.9.0' }, 'and this is 1.9.0'],
    [{}, 'Rust is missing'],
  ]) {
    const { status, stderr } = runAmong(programs, 'setup', 'wasmEnvironment()');
    expect([status, stderr.trim().split('\n')]).toEqual([1, [expect.stringContaining(words)]]);
  }
  const enough = { cargo: 'echo cargo 1.100.0', rustc: 'echo /' };
  expect(runAmong(enough, 'setup', 'wasmEnvironment()').status).toBe(0);
});

test('the least Rust is that of the locked crates, and the README names it', () => {
  const options = { cwd: root, maxBuffer: 2 ** 26 };
  const { packages } = JSON.parse(
    execFileSync('cargo', ['metadata', '--locked', '--format-version=1'], options),
  );
  const minors = packages
    .filter(({ source }) => source)
    .map(({ rust_version }) => rust_version?.split('.')[1] ?? 0);
  expect(`1.${Math.max(...minors)}`).toBe(LEAST_RUST);
  expect(read('README.md')).toContain(`${LEAST_RUST} or later`);
});

test('a wasm-bindgen on the path is used if its version is the locked one', () => {
  const among = (version) =>
    runAmong(
      { 'wasm-bindgen': `echo wasm-bindgen ${version}`, cargo: 'echo cargo "$@"' },
      'setup',
      'wasmBindgen()',
    );
  expect(among(lockedVersion('wasm-bindgen')).stdout).toBe('wasm-bindgen\n');
  expect(among('0.2.1').stdout).toMatch(/^cargo install wasm-bindgen-cli .* --debug/);
});

test('apt-get is told to remove nothing', () => {
  const programs = { 'apt-get': 'echo "$@"', sudo: '"$@"' };
  const { stdout } = runAmong(programs, 'shell', 'installDebianPackages(["rustc-web"])');
  expect(stdout).toMatch(/^install .*--no-remove .*rustc-web$/m);
});

test('the script carries the notices of what is inside it, and of nothing that only builds it', () => {
  const { packages } = JSON.parse(read('package-lock.json'));
  for (const text of [read('dist/NOTICES.txt'), read('dist/texture-lab.js')]) {
    for (const crate of ['glam', 'image', 'zune-jpeg', 'wide'])
      expect(text.includes(`\n${crate} ${lockedVersion(crate)} (`), crate).toBe(true);
    for (const name of ['lit-html', '@preact/signals-core']) {
      expect(text.includes(`\n${name} ${packages[`node_modules/${name}`].version} (`), name).toBe(true);
      expect(text.includes(read(`node_modules/${name}/LICENSE`).trim()), name).toBe(true);
    }
    expect(/\n(proptest|syn|esbuild) \d/.test(text)).toBe(false);
  }
});

test('a site’s bundler with Vite’s targets leaves the script one function, which can hand itself on', () => {
  const target = ['es2020', 'edge88', 'firefox78', 'chrome87', 'safari14.1'];
  const { code } = transformSync(read('dist/texture-lab.js'), { target, minify: true });
  expect(code.slice(0, 10)).toBe('(function ');
});

test('actionlint finds nothing wrong with the workflow', async () => {
  const lint = await createLinter();
  expect(lint(read('.github/workflows/publish.yml'), 'publish.yml')).toEqual([]);
});

test('texture-lab.html needs no other file', async ({ app, page }) => {
  const alone = test.info().outputPath('alone.html');
  copyFileSync(join(root, 'dist/texture-lab.html'), alone);
  await app.open('model=torus');
  const wanted = await app.lastPicture();
  await page.goto(`${pathToFileURL(alone).href}#model=torus`);
  await app.settled();
  expect((await app.lastPicture()).equals(wanted)).toBe(true);
});
