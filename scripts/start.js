// npm start: build, then serve dist/.
import { join } from 'node:path';
import './build.js';
import { serve } from './lib/serve.js';
import { root } from './lib/shell.js';

const { context } = await import('esbuild');
await serve(await context({}), join(root, 'dist'));
