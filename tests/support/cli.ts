// Runs the built `tender` as a person or a script would.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';
import { bundlePlugin, bundleTender } from '../../scripts/bundle-commands.ts';
import { parseExact } from '../../src/core/node/exact-json.ts';
import { oncePerRun } from './browser/once-per-run.ts';

const folders = [];
const running = new Set();

afterAll(async () => {
  await Promise.all(
    [...running].filter((child) => child.kill('SIGKILL')).map((child) => once(child, 'exit')),
  );
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

/** An empty folder that goes when the test file ends. */
export function scratchFolder() {
  folders.push(mkdtempSync(join(tmpdir(), 'tender-')));
  return folders.at(-1);
}

export function builtTender() {
  return oncePerRun('tender', async (folder) => {
    writeFileSync(join(folder, 'package.json'), '{"type":"module"}');
    symlinkSync(fileURLToPath(new URL('../../node_modules', import.meta.url)), join(folder, 'node_modules'));
    return bundleTender(join(folder, 'cli'));
  });
}

/** The plugin's path, in a folder from which no package can be reached. */
export function builtPlugin() {
  return oncePerRun('plugin', bundlePlugin);
}

/**
 * Starts a command that stays running. It gets none of this process's settings, and a home of its own.
 * `executable` is an installed `tender` to run in place of a fresh build.
 */
export async function startTender(args, { env = {}, stdin = '', executable = undefined } = {}) {
  const child = spawn(executable ?? (await builtTender()), args, {
    env: { PATH: process.env.PATH, HOME: scratchFolder(), ...env },
  });
  const output = { stdout: '', stderr: '' };
  running.add(child.once('exit', () => running.delete(child)));
  child.stdin.on('error', () => undefined).end(stdin);
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  }
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const finished = once(child, 'close').then(([status]) => ({
    status,
    ...output,
    json: jsonIn(output.stdout),
  }));
  return {
    child,
    output,
    finished,
    /** The next line of standard output, parsed. */
    async nextLine() {
      const { value, done } = await lines.next();
      if (done) throw new Error(`tender ${args[0]} ended: ${(await finished).stderr}`);
      return parseExact(value);
    },
    stop() {
      child.kill();
      return finished;
    },
  };
}

/** Runs a command to its end: `{ status, stdout, stderr, json }`. */
export async function tender(args, options) {
  return (await startTender(args, options)).finished;
}

function jsonIn(text) {
  try {
    return parseExact(text);
  } catch {
    return undefined;
  }
}
