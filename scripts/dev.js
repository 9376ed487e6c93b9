// npm run dev: serves the lab, and reloads it whenever Rust, TypeScript, CSS or a lesson changes.
// The core is less optimised than a release's, and nothing is written to dist/.
import { join, sep } from 'node:path';
import { serve } from './lib/serve.js';
import { installNpmPackages } from './lib/setup.js';
import { fail, root, say } from './lib/shell.js';
import { DEV_PKG, devBuilder } from './lib/wasm.js';

await installNpmPackages();
const { watch } = await import('chokidar');
const { context } = await import('esbuild');
const { pageOptions } = await import('./lib/bundle.js');

const www = join(root, 'www');
const buildCore = await devBuilder();
if (!(await buildCore())) fail('The core must compile once before it can be watched.');

const bundler = await context({
  ...pageOptions(DEV_PKG),
  outfile: join(www, 'texture-lab.js'),
  write: false,
  minify: false,
  sourcemap: true,
  logLevel: 'warning',
  banner: { js: '(function wholeScript() {' },
  // esbuild's server tells of each build that has changed the script.
  footer: { js: "})(); new EventSource('/esbuild').addEventListener('change', () => location.reload());" },
});

/** @type {Set<string>} */
const changed = new Set();
let queue = Promise.resolve();

async function rebuild() {
  const paths = [...changed];
  changed.clear();
  if (paths.length === 0) return;
  const started = performance.now();
  const isCoreSound = paths.every((path) => path.startsWith(www + sep)) || (await buildCore());
  const isBuilt = isCoreSound && (await bundler.rebuild().then(Boolean, () => false));
  const seconds = ((performance.now() - started) / 1000).toFixed(1);
  say(isBuilt ? `Rebuilt in ${seconds} s` : 'The page stays as it was until that is mended.');
}

const watched = ['src', 'crates', 'assets', 'Cargo.toml', 'www'].map((path) => join(root, path));
const watcher = watch(watched, { ignoreInitial: true }).on('all', (_, path) => {
  changed.add(path);
  queue = queue.then(rebuild);
});
await new Promise((resolve) => watcher.once('ready', () => resolve(undefined)));
await serve(bundler, www);
