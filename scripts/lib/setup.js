// Installs what the build needs beyond Node and Rust. It may import no npm package: none is there yet.
import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { attempt, fail, installDebianPackages, output, root, run, say, which, withPath } from './shell.js';
import { whenChanged } from './stamp.js';

export const WASM_TARGET = 'wasm32-unknown-unknown';

/** Tools live in the user's cache folder, so that a second checkout reuses them. */
export function cacheFolder() {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const usual = join(homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache');
  return join(XDG_CACHE_HOME ?? LOCALAPPDATA ?? usual, 'texture-lab');
}

export function installNpmPackages() {
  return whenChanged('node_modules/.texture-lab-stamp', ['package-lock.json'], () => {
    say('Installing the npm packages');
    run('npm', ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund']);
  });
}

export function installRustLinters() {
  for (const [command, component] of Object.entries({ fmt: 'rustfmt', clippy: 'clippy' })) {
    if (output('cargo', [command, '--version'])) continue;
    say(`Installing ${component}`);
    run('rustup', ['component', 'add', component]);
  }
}

/**
 * @param {string} version
 * @param {string} other
 */
export const isOlder = (version, other) => version.localeCompare(other, 'en', { numeric: true }) < 0;

/** Fails in one line, where cargo would fail in fifty. */
function checkRust() {
  const least = /^rust-version = "(.+)"/m.exec(readFileSync(join(root, 'Cargo.toml'), 'utf8'))?.[1] ?? '';
  const found = /\d+\.\d+\.\d+/.exec(output('cargo', ['--version']) ?? '')?.[0];
  if (!found) fail(`Rust is missing. Install ${least} or later from https://rustup.rs and try again.`);
  if (isOlder(found, least))
    fail(
      `Rust ${least} or later is needed, and this is ${found}. See https://rustup.rs, or run: rustup update`,
    );
}

function hasWasmTarget() {
  const folder = output('rustc', ['--print', 'target-libdir', '--target', WASM_TARGET]);
  return folder !== undefined && existsSync(folder);
}

/**
 * Where rustup cannot add the wasm target, Debian's Rust can build the standard library from source.
 * @returns {NodeJS.ProcessEnv}
 */
function debianRust() {
  if (!installDebianPackages(['rustc-web', 'cargo-web', 'rust-web-src', 'rust-web-clippy', 'lld-22'])) {
    fail(`Rust's wasm target is missing. Install it with: rustup target add ${WASM_TARGET}`);
  }
  const folder = debianRustFolder();
  mkdirSync(folder, { recursive: true });
  for (const program of ['cargo', 'rustc', 'cargo-clippy', 'clippy-driver']) {
    rmSync(join(folder, program), { force: true });
    symlinkSync(join('/usr/bin', program), join(folder, program));
  }
  return {
    ...withPath(process.env, [folder]),
    RUSTC_BOOTSTRAP: '1',
    CARGO_UNSTABLE_BUILD_STD: 'std,panic_abort',
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: 'wasm-ld-22',
  };
}

function debianRustFolder() {
  return join(cacheFolder(), 'debian-rust');
}

/**
 * The environment in which cargo can build for wasm.
 * @returns {NodeJS.ProcessEnv}
 */
export function wasmEnvironment() {
  checkRust();
  if (!hasWasmTarget() && which('rustup') && !existsSync(debianRustFolder())) {
    say(`Installing Rust's ${WASM_TARGET} target`);
    attempt('rustup', ['target', 'add', WASM_TARGET]);
  }
  const env = hasWasmTarget() ? process.env : debianRust();
  // A folder of its own, or two compilers would keep rebuilding each other's build scripts.
  return { ...env, CARGO_TARGET_DIR: join(root, 'target', 'wasm') };
}
