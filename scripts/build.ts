// Builds all that the package ships into dist/.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build as buildApp } from 'vite';
import { buildLibrary } from './build-library.ts';
import { bundlePlugin, bundleTender } from './bundle-commands.ts';
import { compressApp } from './compress-app.ts';

const root = fileURLToPath(new URL('..', import.meta.url));
const dist = join(root, 'dist');

rmSync(dist, { recursive: true, force: true });
buildLibrary(join(dist, 'lib'));
await bundleTender(join(dist, 'cli'));
await bundlePlugin(join(dist, 'cli'));
await buildApp({ root, logLevel: 'error', build: { outDir: join(dist, 'app') } });
await compressApp(join(dist, 'app'));
