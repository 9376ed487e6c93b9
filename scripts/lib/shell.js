// Running other programs, the same way on Linux, macOS and Windows.
import { spawn, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));
export const windows = process.platform === 'win32';

/** @param {string} message */
export function say(message) {
  console.error(`[texture-lab] ${message}`);
}

/**
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  say(message);
  process.exit(1);
}

/**
 * Runs a program in the project's folder, showing its output. Says whether it succeeded.
 * @param {string} program
 * @param {string[]} args
 * @param {NodeJS.ProcessEnv} [env]
 */
export function attempt(program, args, env = process.env) {
  // On Windows npm is a batch file, which only a shell can start.
  const shell = windows && program === 'npm';
  return spawnSync(program, args, { cwd: root, env, shell, stdio: 'inherit' }).status === 0;
}

/**
 * Like `attempt`, but a failure ends the script.
 * @param {string} program
 * @param {string[]} args
 * @param {NodeJS.ProcessEnv} [env]
 */
export function run(program, args, env) {
  if (!attempt(program, args, env)) fail(`This failed: ${program} ${args.join(' ')}`);
}

/**
 * Like `attempt`, but the script goes on meanwhile. If the script ends first, so does the program.
 * @param {string} program
 * @param {string[]} args
 * @param {NodeJS.ProcessEnv} [env]
 */
export async function runAlongside(program, args, env) {
  const child = spawn(program, args, { cwd: root, env, stdio: 'inherit' });
  const stop = () => child.kill();
  process.once('exit', stop);
  const status = await new Promise((resolve) => child.once('close', resolve).once('error', resolve));
  process.off('exit', stop);
  return status === 0;
}

/**
 * Runs the command-line tool of an installed npm package.
 * @param {string} script its path below node_modules
 * @param {string[]} args
 */
export function runTool(script, args) {
  run(process.execPath, [join(root, 'node_modules', script), ...args]);
}

/**
 * What a program prints, or undefined if it is missing or fails.
 * @param {string} program
 * @param {string[]} args
 * @param {NodeJS.ProcessEnv} [env]
 */
export function output(program, args, env) {
  const result = spawnSync(program, args, { cwd: root, env, encoding: 'utf8', maxBuffer: 2 ** 26 });
  return result.status === 0 ? result.stdout.trim() : undefined;
}

/** @param {string} program */
export function which(program) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return folders.map((folder) => join(folder, windows ? `${program}.exe` : program)).find(existsSync);
}

/**
 * A copy of `env` that looks in `folders` first.
 * @param {NodeJS.ProcessEnv} env
 * @param {string[]} folders
 */
export function withPath(env, folders) {
  const name = Object.keys(env).find((key) => key.toUpperCase() === 'PATH') ?? 'PATH';
  return { ...env, [name]: [...folders, env[name]].join(delimiter) };
}

/**
 * Installs those of Debian's packages that are missing. Says whether all are there afterwards.
 * @param {string[]} packages
 */
export function installDebianPackages(packages) {
  if (!which('apt-get')) return false;
  const missing = packages.filter(
    (name) => output('dpkg-query', ['-W', '-f=${db:Status-Status}', name]) !== 'installed',
  );
  if (missing.length === 0) return true;
  say(`Installing with apt-get: ${missing.join(' ')}`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  /** @param {string[]} args */
  const apt = (args) =>
    process.getuid?.() === 0 ? attempt('apt-get', args, env) : attempt('sudo', ['apt-get', ...args], env);
  apt(['update', '-qq']);
  // Some of them conflict with Debian's rustc, cargo and rustup, which are the user's to remove.
  return apt(['install', '-y', '-qq', '--no-remove', '--no-install-recommends', ...missing]);
}
