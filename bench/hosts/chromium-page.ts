// A bundle in a page of Chromium, called over a WebSocket. No debugger is attached: one would be sent
// a copy of every frame that the workload exchanges with a node.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { WebSocketServer, type WebSocket } from 'ws';
import { chromiumPath, QUIET_FLAGS } from '../../tests/support/browser/chromium.ts';
import { ROOT } from './bundle.ts';

export interface Page {
  /** One call at a time. Arguments and results are JSON. */
  call<Result>(name: string, ...args: unknown[]): Promise<Result>;
  close(): Promise<void>;
}

const PAGE = `<!doctype html><script type="module">
  const socket = new WebSocket('ws://' + location.host);
  socket.onmessage = ({ data }) =>
    import('/workload.mjs')
      .then(({ call }) => call(...JSON.parse(data)))
      .then((result) => ({ result }), (error) => ({ error: error.stack ?? String(error) }))
      .then((reply) => socket.send(JSON.stringify(reply)));
</script>`;

// Only an isolated page has a clock that is finer than 100 µs.
const ISOLATED = {
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-embedder-policy': 'require-corp',
};

const FLAGS = [
  ...['--headless', '--no-sandbox', '--no-first-run', '--disable-dev-shm-usage', '--disable-extensions'],
  ...['--no-proxy-server', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  ...['--js-flags=--expose-gc', '--enable-precise-memory-info'],
];

async function serveBundle(bundle: string): Promise<Server> {
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url ?? '/', 'http://localhost');
    const file = /^\/node_modules\/.*\.wasm$/.test(pathname)
      ? join(ROOT, pathname)
      : pathname === '/workload.mjs' && bundle;
    response.writeHead(200, { ...ISOLATED, 'content-type': file ? 'text/javascript' : 'text/html' });
    response.end(file ? await readFile(file).catch(() => '') : PAGE);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
}

/** The profile is on disk, because a private one keeps IndexedDB in memory. */
export async function openPage(bundle: string, profile: string): Promise<Page> {
  const server = await serveBundle(bundle);
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  const flags = [...FLAGS, ...QUIET_FLAGS, `--user-data-dir=${profile}`];
  const browser = spawn(await chromiumPath(), [...flags, url], { stdio: ['ignore', 'ignore', 'pipe'] });
  browser.stderr.resume();
  // The pipe closes with the last of the browser's processes.
  const exited = once(browser, 'close');
  const gone = new AbortController();
  const { signal } = gone;
  browser.once('exit', () => gone.abort(new Error('Chromium has quit.')));
  const [socket] = (await once(new WebSocketServer({ server }), 'connection', { signal })) as [WebSocket];
  socket.once('close', () => gone.abort(new Error('The page has crashed.')));
  return {
    async call(name, ...args) {
      socket.send(JSON.stringify([name, args]));
      const { result, error } = JSON.parse(String((await once(socket, 'message', { signal }))[0]));
      if (error) throw new Error(`In Chromium: ${error}`);
      return result;
    },
    async close() {
      browser.kill();
      await exited;
      server.close();
    },
  };
}
