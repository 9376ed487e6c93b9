// The licence notices of the crates and npm packages that end up inside the script.
import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { WASM_TARGET } from './setup.js';
import { fail, output, root } from './shell.js';

/**
 * @typedef {{ name: string, text: string }} Notice
 * @typedef {{ id: string, name: string, version: string, license: string, authors: string[],
 *   manifest_path: string, source: string | null, targets: { kind: string[] }[] }} Crate
 * @typedef {{ id: string, deps: { pkg: string, dep_kinds: { kind: string | null }[] }[] }} Node
 */

const CRATES = join(root, 'target/pkg/notices.json');

/**
 * Where there is a choice of licences we take MIT or BSD, whose texts are short.
 * @param {string} folder
 * @param {string} licence its SPDX expression
 */
function textIn(folder, licence) {
  const all = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[sc]e|copying|notice)/i.test(entry.name))
    .map(({ name }) => readFileSync(join(folder, name), 'utf8').replaceAll('\r', '').trim());
  const short = all.find((text) => /Permission is hereby granted|Redistribution and use/.test(text));
  return short && / OR |\//.test(licence) && !licence.includes(' AND ') ? short : all.join('\n\n');
}

/** Follows Cargo.lock from our own crate, past what only the tests and the compiler run. */
export function recordCrates() {
  const json = output('cargo', [
    'metadata',
    '--locked',
    '--format-version=1',
    '--filter-platform',
    WASM_TARGET,
  ]);
  /** @type {{ packages: Crate[], resolve: { root: string, nodes: Node[] } }} */
  const { packages, resolve } = JSON.parse(json ?? fail('This failed: cargo metadata'));
  const crates = packages.filter(({ targets }) => !targets.some(({ kind }) => kind.includes('proc-macro')));
  const used = new Set([resolve.root]);
  for (const id of used) {
    for (const { pkg, dep_kinds } of resolve.nodes.find((node) => node.id === id)?.deps ?? []) {
      if (dep_kinds.some(({ kind }) => kind === null) && crates.some(({ id }) => id === pkg)) used.add(pkg);
    }
  }
  const notices = crates
    .filter(({ id, source }) => used.has(id) && source !== null)
    .map(({ name, version, license, authors, manifest_path }) => ({
      name: `${name} ${version} (${license})`,
      text:
        textIn(dirname(manifest_path), license) ||
        `By ${authors.join(', ') || 'its authors'}. The crate comes with no licence file.`,
    }));
  writeFileSync(CRATES, JSON.stringify(notices));
}

/**
 * @param {string[]} files all that the bundler read, by their paths in the project
 * @returns {Notice[]}
 */
function npmNotices(files) {
  /** @type {Record<string, { version: string, license: string }>} */
  const locked = JSON.parse(readFileSync(join(root, 'package-lock.json'), 'utf8')).packages;
  const folders = new Set(
    files.map((file) => /node_modules\/(@[^/]+\/)?[^/]+(?!.*node_modules)/.exec(file)?.[0]),
  );
  return Object.entries(locked)
    .filter(([folder]) => folders.has(folder))
    .map(([folder, { version, license }]) => ({
      name: `${folder.replace('node_modules/', '')} ${version} (${license})`,
      text: textIn(join(root, folder), license) || fail(`${folder} has no licence file.`),
    }));
}

/**
 * Our own licence, and then each other text once, under the names of all that share it.
 * @param {string[]} files all that the bundler read
 */
export function notices(files) {
  /** @type {Notice[]} */
  const all = [...JSON.parse(readFileSync(CRATES, 'utf8')), ...npmNotices(files)];
  /** @type {Map<string, string[]>} */
  const names = new Map();
  for (const { name, text } of all) names.set(text, [...(names.get(text) ?? []), name]);
  return [
    `Texture Lab\n\n${readFileSync(join(root, 'LICENSE'), 'utf8').trim()}`,
    "It holds parts of Rust's standard library (MIT OR Apache-2.0), copyright the Rust Project\n" +
      'Contributors, and the following.',
    ...[...names].map(([text, names]) => `${names.join('\n')}\n\n${text}`),
  ].join(`\n\n${'-'.repeat(40)}\n\n`);
}
