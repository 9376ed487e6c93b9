// npm run docs: writes the tables of docs/settings.md from the core's list. With --check, only compares.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import './build.js';
import { readSchema } from './lib/schema.js';
import { fail, root } from './lib/shell.js';

const schema = readSchema(root);

/** @param {string} scope */
function table(scope) {
  const rows = schema.filter((setting) => setting.scope === scope);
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
