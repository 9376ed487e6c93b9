// npm run docs: writes the tables of docs/settings.md from the core's list. With --check, only compares.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInThisContext } from 'node:vm';
import './build.js';
import { fail, root } from './lib/shell.js';

/** @type {{ initSync(options: { module: Buffer }): void, schema(): Record<string, string>[] }} */
const core = runInThisContext(`${readFileSync(join(root, 'target/pkg/core.js'), 'utf8')}; wasm_bindgen`);
core.initSync({ module: readFileSync(join(root, 'target/pkg/core_bg.wasm')) });

/** @param {string} scope */
function table(scope) {
  const rows = core.schema().filter((setting) => setting.scope === scope);
  const lines = rows.map(
    ({ name, default: value, allowed, help }) => `| \`${name}\` | \`${value}\` | ${allowed} | ${help} |`,
  );
  return ['| name | default | values | meaning |', '| --- | --- | --- | --- |', ...lines].join('\n');
}

const path = join(root, 'docs/settings.md');
const old = readFileSync(path, 'utf8');
const fresh = old.replace(
  /(<!-- (picture|page) settings: npm run docs -->)[^]*?(<!-- end -->)/g,
  (_, start, scope, end) => `${start}\n${table(scope)}\n${end}`,
);
if (!process.argv.includes('--check')) writeFileSync(path, fresh);
else if (fresh !== old) fail('docs/settings.md is out of date. Run: npm run docs');
