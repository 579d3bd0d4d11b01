// The two executables. Tests bundle them in the same way, into a folder of their own.
import { build, type BuildOptions } from 'esbuild';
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
  await build({ ...FOR_NODE, entryPoints: ['src/cli/plugin/main.ts'], outfile });
  return outfile;
}
