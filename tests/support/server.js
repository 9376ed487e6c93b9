// A server on this machine for one test.
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const DIST = fileURLToPath(new URL('../../dist', import.meta.url));
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

/** Serves `files`, by path, and then what is in `folders`. It notes every request, and follows `redirects`. */
export async function serve(files = {}, { folders = [DIST], headers = {}, redirects = {} } = {}) {
  const requests = [];
  const server = createServer((request, response) => {
    const path = decodeURIComponent(new URL(request.url, 'http://localhost').pathname);
    requests.push(path);
    if (path in redirects) return response.writeHead(302, { location: redirects[path] }).end();
    const onDisk = folders
      .map((folder) => join(folder, path))
      .find((file) => extname(file) && existsSync(file));
    const body = files[path] ?? (onDisk && readFileSync(onDisk));
    response.writeHead(body ? 200 : 404, {
      'content-type': TYPES[extname(path)] ?? 'application/octet-stream',
      ...headers,
    });
    response.end(body);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  server.unref();
  return { url: `http://127.0.0.1:${server.address().port}`, requests };
}
