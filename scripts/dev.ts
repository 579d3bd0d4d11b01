// `npm run dev`: the app with hot reload, on a practice node.
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createServer } from 'vite';
import { startPracticeNode } from '../src/practice/practice-node.ts';

const root = fileURLToPath(new URL('..', import.meta.url));
const { url: target, companion } = await startPracticeNode({
  ledgerFile: join(root, '.cache', 'dev-node.json'),
  directory: join(root, '.cache', 'dev-node'),
});
await companion.start();

// The practice node serves only its own page, so the proxy speaks as that page.
const practice = { target, ws: true, changeOrigin: true, headers: { origin: new URL(target).origin } };
const server = await createServer({
  root,
  // Vite does not look into workers, and would reload the page for each package that it finds late.
  optimizeDeps: { entries: ['index.html', 'src/workers/**/*.ts'] },
  server: {
    port: Number(process.env.PORT ?? 4748),
    proxy: { '^/(practice|proxy|pair|card-keys)(/|$)': practice },
  },
});
await server.listen();
server.printUrls();
