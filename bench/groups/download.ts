// What our own server sends to Chromium, headers included.
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import { join } from 'node:path';
import { build } from 'vite';
import { compressApp } from '../../scripts/compress-app.ts';
import { sendAppFile } from '../../src/companion/serve/app-files.ts';
import { offlineReady, startProfile } from '../../tests/support/browser.ts';
import { ROOT } from '../hosts/bundle.ts';
import { inScratchFolder } from '../hosts/runners.ts';
import { kilobytes, phoneTable, verdict } from '../report.ts';
import { confirm } from '../stopwatch.ts';

const UPDATES = [
  { what: 'one screen', file: 'src/ui/screens/messages/messages.screen.tsx' },
  { what: "the wallet's core", file: 'src/core/wallet/paying/confirm.ts' },
];

async function buildApp(outDir: string, changed: readonly string[]): Promise<string> {
  const change = () => ({
    name: 'change',
    transform: (code: string, id: string) =>
      changed.some((file) => id.endsWith(file)) ? `${code}\nglobalThis.changed = true;` : undefined,
  });
  await build({
    root: ROOT,
    logLevel: 'error',
    build: { outDir },
    plugins: [change()],
    worker: { plugins: () => [change()] },
  });
  await compressApp(outDir);
  return outDir;
}

async function measure(folder: string): Promise<void> {
  const row = phoneTable();
  let app = await buildApp(join(folder, 'first'), []);
  const sockets: Socket[] = [];
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url!, 'http://localhost');
    // The curve comes once the app works offline. Refusing it shows that nothing here waits for it.
    const sent = !pathname.includes('secp256k1') && (await sendAppFile(app, pathname, response));
    if (!sent) response.writeHead(404).end();
  }).on('connection', (socket) => sockets.push(socket));
  const served = (): number => sockets.reduce((sum, { bytesWritten }) => sum + bytesWritten, 0);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { page, errors, close } = await startProfile(
    `http://localhost:${(server.address() as AddressInfo).port}/`,
  );
  try {
    await offlineReady(page);
    row(['Download until the app opens offline', kilobytes(served()), verdict(served() / 1000, 900, ' KB')]);
    const changed: string[] = [];
    for (const { what, file } of UPDATES) {
      app = await buildApp(join(folder, String(changed.push(file))), changed);
      const before = served();
      await page.evaluate(`navigator.serviceWorker.ready.then((registration) => registration.update()).then(({ installing }) =>
        new Promise((resolve, reject) => (installing.onstatechange = () => (installing.state === 'installed' ? resolve() : reject()))))`);
      row([`Download of an update to ${what}`, kilobytes(served() - before), '']);
    }
    confirm(errors.length === 0, errors.join('\n'));
  } finally {
    await close();
    server.close();
  }
}

export const downloading = (): Promise<void> => inScratchFolder(measure);
