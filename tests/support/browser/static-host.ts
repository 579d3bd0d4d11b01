// A plain static host, with no headers of its own, that can really be stopped and started again.
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { builtApp } from './build.ts';

const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.wasm': 'application/wasm',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.webmanifest': 'application/manifest+json',
};

/** `rewrite(file, bytes)` can change what is served; null gives a 404. */
export async function serveApp({ base = '/', directory = undefined, rewrite = (_, bytes) => bytes } = {}) {
  let root = directory ?? (await builtApp());
  const requests = [];
  const server = createServer(async (request, response) => {
    requests.push(request.url);
    const { pathname } = new URL(request.url, 'http://localhost');
    const file = pathname.slice(base.length) || 'index.html';
    const stored = pathname.startsWith(base) ? await readFile(join(root, file)).catch(() => null) : null;
    const bytes = rewrite(file, stored);
    response.writeHead(bytes ? 200 : 404, { 'content-type': TYPES[extname(file)] ?? 'text/plain' });
    response.end(bytes);
  });
  const listen = (port) => once(server.listen(port, '127.0.0.1'), 'listening');
  await listen(0);
  const { port } = server.address();
  return {
    // By name, since a passkey cannot belong to an IP address.
    url: `http://localhost:${port}${base}`,
    requests,
    /** Serves another build from now on. */
    deploy: (next) => void (root = next),
    start: () => listen(port),
    async stop() {
      const closed = new Promise((resolve) => server.close(resolve));
      server.closeAllConnections();
      await closed;
    },
  };
}
