// npm run build: Rust to wasm, then everything into dist/.
import { installNpmPackages, wasmEnvironment } from './lib/setup.js';
import { run, runTool, say } from './lib/shell.js';
import { whenChanged } from './lib/stamp.js';

installNpmPackages();

const inputs = ['src', 'assets', 'Cargo.toml', 'Cargo.lock', '.cargo', 'scripts/build.js'];
whenChanged('target/pkg/.stamp', inputs, () => {
  const env = wasmEnvironment();
  say('Compiling the core to WebAssembly');
  // `force` keeps wasm-pack from looking for rustup; its tools are on the path already.
  const mode = ['--mode', 'force', '--no-opt', '--no-pack'];
  const out = ['--target', 'no-modules', '--out-dir', 'target/pkg', '--out-name', 'core'];
  run('wasm-pack', ['--quiet', 'build', ...mode, ...out, '--', '--locked'], env);
  const wasm = 'target/pkg/core_bg.wasm';
  runTool('binaryen/bin/wasm-opt', ['-O1', wasm, '-o', wasm]);
});

// Imported late, because it needs the npm packages.
const { bundle } = await import('./lib/bundle.js');
await bundle();
