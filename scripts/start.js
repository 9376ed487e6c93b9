// npm start: build, then serve dist/ to this computer only.
import { join } from 'node:path';
import './build.js';
import { root, say } from './lib/shell.js';

const { context } = await import('esbuild');
const server = await context({});
// With no PORT, the server takes the first free one from 8000.
const wanted = process.env.PORT ? { port: Number(process.env.PORT) } : {};
const { port } = await server.serve({ servedir: join(root, 'dist'), host: '127.0.0.1', ...wanted });
say(`Open http://127.0.0.1:${port}/ (Ctrl+C stops the server)`);
