// Runs the model in a process of its own, built with cheap stand-ins for what decides nothing about money.
import { execFile } from 'node:child_process';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { promisify } from 'node:util';
import { build } from 'esbuild';

const HERE = import.meta.dirname;
const SOURCE = join(HERE, '../../../src');

/** By file, the exports that come from a file here instead. */
const STAND_INS = {
  'companion/plugin/state-file.ts': ['plugin-files.ts', 'readState', 'writeState'],
  'core/node/commando.ts': ['shortcuts.ts', 'commando'],
  'core/node/commando-filter.ts': ['shortcuts.ts', 'filterOf'],
  'core/wallet/storage/record-format.ts': ['shortcuts.ts', 'sealRecord', 'openRecord'],
  'core/crypto/point.ts': ['toy-crypto.ts', 'isPoint'],
  'core/crypto/hashes.ts': ['toy-crypto.ts', 'sha256', 'hmacSha256'],
};

function withStandIns(text, [file, ...names]) {
  const hidden = new RegExp(`export ((?:async )?function) (${names.join('|')})\\(`, 'g');
  const from = JSON.stringify(join(HERE, file));
  return `import { ${names} } from ${from}; export { ${names} };\n${text.replace(hidden, '$1 $2Replaced(')}`;
}

function withEdit(text, [file, from, to]) {
  if (!text.includes(from)) throw new Error(`${file} no longer has: ${from}`);
  return text.replace(from, to);
}

/** `edits` are `[file, from, to]`, for taking a fix out. Rejects with the broken promise and its sequence. */
export async function runModel(count, { edits = [], shrink = false } = {}) {
  const folder = await mkdtemp(join(tmpdir(), 'tender-model-'));
  const outfile = join(folder, 'model.mjs');
  const setup = (bundler) =>
    bundler.onLoad({ filter: /\/src\/.*\.ts$/ }, async ({ path }) => {
      const name = relative(SOURCE, path);
      const text = edits.filter(([file]) => file === name).reduce(withEdit, await readFile(path, 'utf8'));
      return { loader: 'ts', contents: STAND_INS[name] ? withStandIns(text, STAND_INS[name]) : text };
    });
  try {
    await build({
      ...{ entryPoints: [join(HERE, 'main.ts')], outfile, bundle: true, platform: 'node', format: 'esm' },
      alias: { '@noble/ciphers/chacha.js': join(HERE, 'toy-crypto.ts') },
      plugins: [{ name: 'stand-ins', setup }],
    });
    const { stdout } = await promisify(execFile)(process.execPath, [
      outfile,
      String(count),
      shrink ? 'shrink' : '',
    ]);
    return JSON.parse(stdout);
  } finally {
    await rm(folder, { recursive: true });
  }
}
