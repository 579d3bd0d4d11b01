// Runs a workload in Node and then in Chromium. The workload holds the stopwatch, so getting there costs nothing.
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { chromiumPath, QUIET_FLAGS } from '../../tests/support/browser/chromium.ts';
import { bundleWorkload, ROOT } from './bundle.ts';

export interface Runner {
  readonly host: 'Node' | 'Chromium';
  /** A folder that goes when the work is done. */
  readonly scratch: string;
  call<Result = number>(name: string, ...args: unknown[]): Promise<Result>;
}

type Work = (runner: Runner) => Promise<void>;

// Only an isolated page has a clock that is finer than 100 µs.
const ISOLATED = {
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-embedder-policy': 'require-corp',
};

async function serveBundle(bundle: string): Promise<Server> {
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url ?? '/', 'http://localhost');
    const file = /^\/node_modules\/.*\.wasm$/.test(pathname)
      ? join(ROOT, pathname)
      : pathname.endsWith('.mjs') && bundle;
    response.writeHead(200, { ...ISOLATED, 'content-type': file ? 'text/javascript' : 'text/html' });
    response.end(file ? await readFile(file).catch(() => '') : '');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
}

async function inNode(workload: string, scratch: string, work: Work): Promise<void> {
  const { call } = await import(pathToFileURL(await bundleWorkload(workload, 'node')).href);
  await work({ host: 'Node', scratch, call: async (name, ...args) => call(name, args) });
}

async function inChromium(workload: string, scratch: string, work: Work): Promise<void> {
  const bundle = await bundleWorkload(workload, 'chromium');
  // A profile on disk, because a private one keeps IndexedDB in memory.
  const browser = await chromium.launchPersistentContext(join(scratch, 'profile'), {
    executablePath: await chromiumPath(),
    args: [...QUIET_FLAGS, '--js-flags=--expose-gc', '--enable-precise-memory-info'],
  });
  const server = await serveBundle(bundle);
  try {
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    const module = await page.evaluateHandle(`import('/${basename(bundle)}')`);
    const call: Runner['call'] = (name, ...args) =>
      module.evaluate(
        (loaded, request) => (loaded as { call: (...request: unknown[]) => never }).call(...request),
        [name, args],
      );
    await work({ host: 'Chromium', scratch, call });
  } finally {
    await browser.close();
    server.close();
  }
}

export const HOSTS = { node: inNode, chromium: inChromium };

export type HostName = keyof typeof HOSTS;

export async function inEachHost(hosts: readonly HostName[], workload: string, work: Work): Promise<void> {
  for (const host of hosts) {
    const scratch = mkdtempSync(join(tmpdir(), 'tender-bench-'));
    await HOSTS[host](workload, scratch, work).finally(() =>
      rmSync(scratch, { recursive: true, force: true }),
    );
  }
}
