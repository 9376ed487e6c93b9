// Serving a folder, and whatever a bundler makes, to this computer only.
import { say } from './shell.js';

/**
 * @param {import('esbuild').BuildContext} bundler
 * @param {string} servedir
 */
export async function serve(bundler, servedir) {
  // With no PORT, the server takes the first free one from 8000.
  const wanted = process.env.PORT ? { port: Number(process.env.PORT) } : {};
  const { port } = await bundler.serve({ servedir, host: '127.0.0.1', ...wanted });
  say(`Open http://127.0.0.1:${port}/ (Ctrl+C stops the server)`);
}
