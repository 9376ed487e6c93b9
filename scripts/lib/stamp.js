// Skipping a slow step whose inputs have not changed.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './shell.js';

/**
 * @param {string} path
 * @returns {string[]}
 */
function filesIn(path) {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .sort()
    .flatMap((name) => filesIn(join(path, name)));
}

/**
 * Calls `step` unless `stamp` records that it last ran on these same inputs.
 * @param {string} stamp a file among the step's outputs, so that deleting those repeats the step
 * @param {string[]} inputs files and folders
 * @param {() => void | Promise<void>} step
 */
export async function whenChanged(stamp, inputs, step) {
  const hash = createHash('sha256');
  for (const file of inputs.flatMap((input) => filesIn(join(root, input)))) hash.update(readFileSync(file));
  const digest = hash.digest('hex');
  const path = join(root, stamp);
  if (existsSync(path) && readFileSync(path, 'utf8') === digest) return;
  rmSync(path, { force: true });
  await step();
  writeFileSync(path, digest);
}
