// npm test: the linters, and every test but the sweeps of `npm run test:full`.
// npm test -- NAME: only the tests with NAME in their name. A name with _ or :: in it is Rust's.
import { lint } from './lib/lint.js';
import { fail, output, run, say } from './lib/shell.js';
import { runSpecs } from './lib/specs.js';

const CARGO_TEST = ['test', '--locked', '--quiet'];
const name = process.argv.slice(2).join(' ');

if (/^[\w:]*(_|::)[\w:]*$/.test(name)) {
  const options = [...CARGO_TEST, '--lib', '--tests'];
  run('cargo', [...options, '--no-run']);
  if (!output('cargo', [...options, '--', '--list', name])) fail(`No Rust test has "${name}" in its name.`);
  run('cargo', [...options, name]);
} else if (name) {
  await runSpecs(['--grep', name.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')]);
} else {
  await import('./build.js');
  lint();
  say('Testing the core');
  run('cargo', CARGO_TEST);
  say('Testing the built page');
  await runSpecs(['--grep-invert', '@full']);
}
