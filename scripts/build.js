// npm run build: Rust to wasm, then everything into dist/.
import { recordCrates } from './lib/notices.js';
import { WASM_TARGET, installNpmPackages, wasmBindgen, wasmEnvironment } from './lib/setup.js';
import { run, runTool, say } from './lib/shell.js';
import { whenChanged } from './lib/stamp.js';

await installNpmPackages();

const inputs = [
  'src',
  'assets',
  'Cargo.toml',
  'Cargo.lock',
  '.cargo',
  'scripts/build.js',
  'scripts/lib/notices.js',
];
await whenChanged('target/pkg/.stamp', inputs, async () => {
  // Most of the core's compilation runs on one core, so the tool is built on the others meanwhile.
  const [env, bindgen] = [wasmEnvironment(), wasmBindgen()];
  say('Compiling the core to WebAssembly');
  run('cargo', ['build', '--lib', '--release', '--locked', '--target', WASM_TARGET], env);
  const compiled = `target/wasm/${WASM_TARGET}/release/texture_lab.wasm`;
  run(await bindgen, [compiled, '--target', 'no-modules', '--out-dir', 'target/pkg', '--out-name', 'core']);
  const wasm = 'target/pkg/core_bg.wasm';
  runTool('binaryen/bin/wasm-opt', ['-O1', wasm, '-o', wasm]);
  recordCrates();
});

// Imported late, because it needs the npm packages.
const { bundle } = await import('./lib/bundle.js');
await bundle();
