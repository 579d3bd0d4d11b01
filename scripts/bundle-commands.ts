// The two executables. Tests bundle them in the same way, into a folder of their own.
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));

const FOR_NODE: BuildOptions = {
  absWorkingDir: ROOT,
  bundle: true,
  platform: 'node',
  format: 'esm',
  target: 'node20',
  logLevel: 'warning',
};

/** The core reads libsecp256k1 from the installed package, which the plugin does not have beside it. */
const embeddedCurve: Plugin = {
  name: 'embedded-curve',
  setup: (bundler) =>
    bundler.onLoad({ filter: /installed-wasm\.ts$/ }, () => ({
      contents: `import bytes from './secp256k1.wasm'; export const installedWasm = () => bytes;`,
      resolveDir: join(createRequire(import.meta.url).resolve('tiny-secp256k1'), '..', '..'),
    })),
};

/** Each command becomes a chunk. Packages stay outside, so `folder` must be able to reach them. */
export async function bundleTender(folder: string): Promise<string> {
  await build({
    ...FOR_NODE,
    entryPoints: ['src/cli/tender.ts'],
    outdir: folder,
    packages: 'external',
    splitting: true,
  });
  return join(folder, 'tender.js');
}

/** One file that holds all it needs, to be copied to the node's machine. */
export async function bundlePlugin(folder: string): Promise<string> {
  const outfile = join(folder, 'tender-plugin.mjs');
  await build({
    ...FOR_NODE,
    entryPoints: ['src/companion/plugin/main.ts'],
    outfile,
    loader: { '.wasm': 'binary' },
    plugins: [embeddedCurve],
  });
  return outfile;
}
