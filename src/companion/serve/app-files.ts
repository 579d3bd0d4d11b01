// The built app, served from a folder.
import { readFile } from 'node:fs/promises';
import type { ServerResponse } from 'node:http';
import { extname, join } from 'node:path';

const MEDIA_TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.wasm': 'application/wasm',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.json': 'application/json',
  '.webmanifest': 'application/manifest+json',
};

/** `pathname` is a URL's, which has no dot segments. It is not decoded, so none can appear. */
export async function sendAppFile(
  directory: string,
  pathname: string,
  response: ServerResponse,
): Promise<boolean> {
  const file = join(directory, pathname === '/' ? 'index.html' : pathname);
  const bytes = await readFile(file).catch(() => undefined);
  if (!bytes) return false;
  response.writeHead(200, {
    'content-type': MEDIA_TYPES[extname(file)] ?? 'application/octet-stream',
    'cache-control': 'no-cache',
    'x-content-type-options': 'nosniff',
    'x-frame-options': 'DENY',
  });
  response.end(bytes);
  return true;
}
