// What each kind of user downloads, gzipped.
import { build } from 'esbuild';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { bundlePlugin } from '../../scripts/bundle-commands.ts';
import { viteBuild } from '../../tests/support/browser/build.ts';
import { ROOT } from '../hosts/bundle.ts';
import { inScratchFolder } from '../hosts/runners.ts';
import { table, verdict } from '../report.ts';
import { confirm } from '../stopwatch.ts';

type Report = (what: string, files: readonly Uint8Array[], mostKb?: number) => void;

type Manifest = Record<string, { file: string; name?: string; imports?: string[] }>;

const IMPORTS = [
  { what: 'An app that imports only `decode`', names: '{ decode }', entries: ['index'], mostKb: 35 },
  { what: 'All of `tender-wallet`', names: '*', entries: ['index'] },
  { what: '`tender-wallet/link` and `/commando`', names: '*', entries: ['link', 'commando'] },
  { what: '`tender-wallet/wallet`', names: '*', entries: ['wallet'] },
];

async function library(report: Report): Promise<void> {
  for (const { what, names, entries, mostKb } of IMPORTS) {
    const contents = entries.map((entry) => `export ${names} from './src/library/${entry}.ts';`).join('\n');
    const { outputFiles } = await build({
      stdin: { contents, resolveDir: ROOT },
      ...{ bundle: true, minify: true, format: 'esm', write: false },
    });
    report(what, [outputFiles[0]!.contents], mostKb);
  }
}

async function app(folder: string, report: Report): Promise<void> {
  await viteBuild(folder, '--manifest');
  const manifest: Manifest = JSON.parse(readFileSync(join(folder, '.vite', 'manifest.json'), 'utf8'));
  const withImports = (key: string): string[] => [
    key,
    ...(manifest[key]!.imports ?? []).flatMap(withImports),
  ];
  const first = withImports('index.html').map((key) => manifest[key]!.file);
  const onMainThread = Object.entries(manifest).flatMap(([key, { file, name }]) =>
    name && !key.startsWith('_worker_') ? file : [],
  );
  const left = new Set([
    'service-worker.js',
    ...readdirSync(join(folder, 'assets')).map((name) => `assets/${name}`),
  ]);
  const take = (what: string, belongs: (file: string) => boolean, mostKb?: number): void => {
    const files = [...left].filter((file) => belongs(file) && left.delete(file));
    confirm(files.length > 0, `no file for "${what}"`);
    report(
      `App: ${what}`,
      files.map((file) => readFileSync(join(folder, file))),
      mostKb,
    );
  };
  take('JavaScript before the first screen', (file) => first.includes(file), 120);
  take('styles', (file) => file.endsWith('.css'));
  take('libsecp256k1, WebAssembly', (file) => /secp256k1.*\.wasm$/.test(file));
  take('QR decoder, with its WebAssembly', (file) => file.includes('zxing'));
  take('the other screens', (file) => onMainThread.includes(file));
  take('service worker', (file) => file === 'service-worker.js');
  take("the wallet's worker", () => true);
}

export async function sizing(): Promise<void> {
  const row = table('Size', ['Bundle', 'Gzipped', 'Target']);
  const report: Report = (what, files, mostKb) => {
    const kb = files.reduce((sum, file) => sum + gzipSync(file).length, 0) / 1000;
    row([what, `${kb.toFixed(kb < 100 ? 1 : 0)} KB`, mostKb ? verdict(kb, mostKb, ' KB') : '']);
  };
  await library(report);
  await inScratchFolder(async (folder) => {
    await app(join(folder, 'app'), report);
    report('`tender-plugin`, with the WebAssembly', [readFileSync(await bundlePlugin(folder))]);
  });
}
