import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { compressApp } from '../../../scripts/compress-app.ts';
import { sendAppFile } from '../../../src/companion/serve/app-files.ts';

const SCRIPT = 'export const words = 1;\n'.repeat(200);
const directory = mkdtempSync(join(tmpdir(), 'tender-app-'));
const server = createServer((request, response) => sendAppFile(directory, request.url, response));
const get = (path, headers = {}) => fetch(`http://127.0.0.1:${server.address().port}${path}`, { headers });

beforeAll(async () => {
  mkdirSync(join(directory, 'assets'));
  writeFileSync(join(directory, 'index.html'), '<p>Tender');
  writeFileSync(join(directory, 'assets/a-1.js'), SCRIPT);
  await compressApp(directory);
  await once(server.listen(0, '127.0.0.1'), 'listening');
});

afterAll(() => {
  server.close();
  rmSync(directory, { recursive: true });
});

test.each([
  ['gzip, deflate, br', 'br'],
  ['gzip, br;q=0', 'gzip'],
  ['identity', null],
])('a browser that accepts %s gets %s', async (accepted, encoding) => {
  const response = await get('/assets/a-1.js', { 'accept-encoding': accepted });
  expect([response.headers.get('content-encoding'), await response.text()]).toEqual([encoding, SCRIPT]);
  expect(response.headers.get('cache-control')).toContain('immutable');
});

test('the page is asked for each time, and sent only if it has changed', async () => {
  const { headers } = await get('/');
  expect(headers.get('cache-control')).toBe('no-cache');
  expect((await get('/', { 'if-none-match': headers.get('etag') })).status).toBe(304);
  expect((await get('/', { 'if-none-match': '"older"' })).status).toBe(200);
});
