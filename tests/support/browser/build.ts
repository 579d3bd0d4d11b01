import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { oncePerRun } from './once-per-run.ts';

export const ROOT = fileURLToPath(new URL('../../../', import.meta.url));

/** Runs Vite in a process of its own, since the test runner's NODE_ENV would give a development build. */
export async function viteBuild(directory, ...options) {
  const command = [
    'node_modules/vite/bin/vite.js',
    'build',
    '--outDir',
    directory,
    '--emptyOutDir',
    ...options,
  ];
  await promisify(execFile)(process.execPath, command, {
    cwd: ROOT,
    env: { ...process.env, NODE_ENV: 'production' },
  });
  return directory;
}

/** The folder of the built app. TENDER_APP names a build to use instead. */
export async function builtApp() {
  return process.env.TENDER_APP ?? oncePerRun('app', viteBuild);
}
