// npm test: every linter and every test.
import './build.js';
import { WASM_TARGET, installRustLinters, wasmEnvironment } from './lib/setup.js';
import { run, runTool, say } from './lib/shell.js';

const { installChromium } = await import('./lib/chromium.js');
installRustLinters();
installChromium();

say('Checking formatting');
run('cargo', ['fmt', '--check']);
runTool('prettier/bin/prettier.cjs', ['--check', '--log-level=warn', '**/*.{ts,js,css,json}']);

say('Linting');
const clippy = ['clippy', '--locked', '--quiet'];
run('cargo', [...clippy, '--all-targets', '--', '-D', 'warnings']);
// The bindings and the SIMD instructions are compiled only for wasm, and the tests only natively.
run('cargo', [...clippy, '--target', WASM_TARGET, '--', '-D', 'warnings'], wasmEnvironment());
runTool('eslint/bin/eslint.js', ['--max-warnings=0', '.']);

say('Checking types');
runTool('typescript/bin/tsc', ['--project', '.']);
runTool('typescript/bin/tsc', ['--project', 'scripts']);

say('Checking that docs/settings.md is up to date');
run(process.execPath, ['scripts/docs.js', '--check']);

say('Testing the core');
run('cargo', ['test', '--locked', '--quiet']);

say('Testing the built page in Chromium');
runTool('@playwright/test/cli.js', ['test']);
