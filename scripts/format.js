// npm run format: rustfmt and Prettier.
import { format } from './lib/lint.js';
import { installNpmPackages } from './lib/setup.js';

await installNpmPackages();
format({ isCheck: false });
