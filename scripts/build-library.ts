import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Throws with the compiler's messages if it has any. */
export function runTypeScript(args: readonly string[], cwd: string): void {
  const tsc = join(dirname(createRequire(import.meta.url).resolve('typescript/package.json')), 'bin', 'tsc');
  const { status, stdout, stderr } = spawnSync(process.execPath, [tsc, ...args], { cwd, encoding: 'utf8' });
  if (status !== 0) throw new Error(stdout + stderr);
}

/** A module and its declarations for each source file, so that a user's bundler can leave out what is not used. */
export function buildLibrary(folder: string): void {
  runTypeScript(
    ['--project', 'tsconfig.library.json', '--outDir', folder],
    fileURLToPath(new URL('..', import.meta.url)),
  );
}
