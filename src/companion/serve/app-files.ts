// The built app, served from a folder.
import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import type { ServerResponse } from 'node:http';
import { extname, join } from 'node:path';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';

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

/** A file in `assets/` is named after its contents. */
const FOR_GOOD = 'max-age=31536000, immutable';

function accepts(header: string, encoding: string): boolean {
  return header.split(',').some((entry) => {
    const [name, weight = 'q=1'] = entry.toLowerCase().replaceAll(' ', '').split(';');
    return name === encoding && Number(weight.slice(2)) > 0;
  });
}

const read = (file: string): Promise<Buffer | undefined> => readFile(file).catch(() => undefined);

/** The build leaves a Brotli copy beside each file that gains by it. Browsers ask for Brotli only over HTTPS. */
async function smallest(file: string, accepted: string): Promise<{ bytes?: Buffer; encoding?: string }> {
  const brotli = await read(`${file}.br`);
  if (brotli && accepts(accepted, 'br')) return { bytes: brotli, encoding: 'br' };
  const bytes = await read(file);
  if (!bytes || !brotli || !accepts(accepted, 'gzip')) return { bytes };
  return { bytes: await promisify(gzip)(bytes), encoding: 'gzip' };
}

/** `pathname` is a URL's, which has no dot segments. It is not decoded, so none can appear. */
export async function sendAppFile(
  directory: string,
  pathname: string,
  response: ServerResponse,
): Promise<boolean> {
  const { headers } = response.req;
  const file = join(directory, pathname === '/' ? 'index.html' : pathname);
  const { bytes, encoding } = await smallest(file, String(headers['accept-encoding'] ?? ''));
  if (!bytes) return false;
  const etag = `"${createHash('sha256').update(bytes).digest('base64url').slice(0, 16)}"`;
  const isKnown = headers['if-none-match']?.includes(etag);
  response.writeHead(isKnown ? 304 : 200, {
    'content-type': MEDIA_TYPES[extname(file)] ?? 'application/octet-stream',
    'content-length': bytes.length,
    ...(encoding && { 'content-encoding': encoding }),
    ...(pathname.startsWith('/assets/')
      ? { 'cache-control': FOR_GOOD }
      : { 'cache-control': 'no-cache', etag }),
    vary: 'accept-encoding',
    'x-content-type-options': 'nosniff',
    'x-frame-options': 'DENY',
  });
  response.end(bytes);
  return true;
}
