// Packs the wasm and the page's code into dist/.
import { copyFileSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { root, say } from './shell.js';

const pkg = join(root, 'target/pkg');
const dist = join(root, 'dist');

/**
 * The module `texture-lab:wasm`. The wasm is gzipped before it becomes base64, which compresses poorly.
 * wasm-bindgen's glue goes inside a function, so that the page can start afresh after a panic.
 * @type {import('esbuild').Plugin}
 */
const wasmModule = {
  name: 'wasm',
  setup(bundler) {
    bundler.onResolve({ filter: /^texture-lab:wasm$/ }, ({ path }) => ({ path, namespace: 'wasm' }));
    bundler.onLoad({ filter: /./, namespace: 'wasm' }, () => {
      const packed = gzipSync(readFileSync(join(pkg, 'core_bg.wasm')), { level: 9 }).toString('base64');
      const glue = readFileSync(join(pkg, 'core.js'), 'utf8');
      return {
        contents: `export const packedWasm = '${packed}';
          export function makeBindings() { const document = undefined; ${glue}; return wasm_bindgen; }`,
      };
    });
  },
};

export async function bundle() {
  mkdirSync(dist, { recursive: true });
  const outfile = join(dist, 'texture-lab.js');
  await build({
    entryPoints: [join(root, 'www/main.ts')],
    outfile,
    bundle: true,
    minify: true,
    format: 'iife',
    target: 'es2022',
    loader: { '.css': 'text' },
    plugins: [wasmModule],
    banner: { js: '/*! Texture Lab | MIT licence */' },
  });
  copyFileSync(join(root, 'www/index.html'), join(dist, 'index.html'));
  const kB = Math.round(gzipSync(readFileSync(outfile)).length / 1000);
  say(`Built dist/index.html and dist/texture-lab.js (${kB} kB gzipped)`);
}
