// The library as it is built, imported by the names in package.json.
import { build, transform } from 'esbuild';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { buildLibrary, runTypeScript } from '../../scripts/build-library.ts';
import { createMnemonic } from '../../src/core/keys/mnemonic.ts';
import { scratchFolder } from '../support/cli.ts';
import { describeOnEveryNode } from '../support/every-node.ts';
import { random } from '../support/memory-node.ts';
import { settingsFor } from '../support/node-settings.ts';
import { nodePays } from '../support/wallets.ts';

const inCheckout = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const folder = scratchFolder();
const ENTRIES = Object.keys(manifest.exports)
  .filter((path) => !path.endsWith('.json'))
  .map((path) => manifest.name + path.slice(1));
const EXAMPLES = [
  ...readFileSync(inCheckout('docs/library.md'), 'utf8').matchAll(
    /^## (.+)\n(?:(?!## ).*\n)*?```ts\n([^]*?)```/gm,
  ),
].map(([, title, code], i) => ({ title, code, name: `example-${i}` }));

beforeAll(() => {
  copyFileSync(inCheckout('package.json'), join(folder, 'package.json'));
  symlinkSync(inCheckout('node_modules'), join(folder, 'node_modules'));
  buildLibrary(join(folder, 'dist', 'lib'));
});

describe('the library', () => {
  it('does nothing when it is imported', () => {
    const script = `
      const state = () => JSON.stringify([Reflect.ownKeys(globalThis).map(String), process.eventNames(), process.getActiveResourcesInfo().filter((kind) => !/Req|File/.test(kind))]);
      const before = state();
      for (const name of ['setTimeout', 'setInterval', 'fetch']) globalThis[name] = () => process.exit(3);
      WebAssembly.Module = WebAssembly.compile = WebAssembly.instantiate = function () { process.exit(4); };
      for (const entry of ${JSON.stringify(ENTRIES)}) await import(entry);
      const unchanged = state() === before;
      console.log(unchanged);`;
    expect(
      execFileSync(process.execPath, ['--input-type=module', '-e', script], {
        cwd: folder,
        encoding: 'utf8',
      }),
    ).toBe('true\n');
  });

  it.each(ENTRIES)('needs only packages that are installed with it, and so no React: %s', async (entry) => {
    const { metafile } = await build({
      stdin: {
        contents: `export * from './${manifest.exports[entry.replace(manifest.name, '.')]}'`,
        resolveDir: folder,
      },
      ...{ bundle: true, write: false, metafile: true, packages: 'external', format: 'esm' },
    });
    const imported = Object.values(metafile.inputs).flatMap(({ imports }) =>
      imports.filter(({ external }) => external),
    );
    const names = imported.map(({ path }) => /^node:|^(@[^/]+\/)?[^/]+/.exec(path)[0]);
    const allowed = [
      ...Object.keys(manifest.dependencies),
      '<runtime>',
      ...(entry.endsWith('/node') ? ['node:'] : []),
    ];
    expect(names.length).toBeGreaterThan(0);
    expect(names.filter((name) => !allowed.includes(name))).toEqual([]);
  });

  it('has types under which the examples compile', () => {
    for (const { name, code } of EXAMPLES) writeFileSync(join(folder, `${name}.ts`), code);
    const options = [
      '--noEmit',
      '--strict',
      '--skipLibCheck',
      '--module',
      'nodenext',
      '--target',
      'es2022',
      '--types',
      'node',
    ];
    expect(EXAMPLES).toHaveLength(6);
    expect(() =>
      runTypeScript([...options, ...EXAMPLES.map(({ name }) => `${name}.ts`)], folder),
    ).not.toThrow();
    writeFileSync(
      join(folder, 'wrong.ts'),
      "import { decodeOffer } from 'tender-wallet'; decodeOffer('').offer_amount?.toFixed();",
    );
    expect(() => runTypeScript([...options, 'wrong.ts'], folder)).toThrow("does not exist on type 'bigint'");
  });
});

describeOnEveryNode("The manual's examples", (network) => {
  it.each(EXAMPLES)('print what they say: $title', async ({ name, code }) => {
    const { home, payer } = network;
    const { TENDER_NODE: address } = settingsFor(home);
    const env = {
      CONNECTION: `${address}${address.includes('?') ? '&' : '?'}rune=${home.rune}`,
      MNEMONIC: createMnemonic(random),
      OFFER: (await payer.rpc('offer', { amount: '5000msat', description: name })).bolt12,
    };
    writeFileSync(join(folder, `${name}.js`), (await transform(code, { loader: 'ts' })).code);
    const child = spawn(process.execPath, ['--trace-warnings', join(folder, `${name}.js`)], {
      cwd: scratchFolder(),
      env,
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    onTestFinished(() => void child.kill());
    const [ended, complaints, printed] = [once(child, 'close'), text(child.stderr), []];
    for await (const line of createInterface({ input: child.stdout })) {
      printed.push(line.replace(/^lno1.*/, 'lno1…'));
      if (line.startsWith('lno1')) await nodePays(payer, line);
    }
    expect(await complaints).toBe('');
    expect(printed).toEqual([...code.matchAll(/console\.log\(.*\); \/\/ (.*)/g)].map(([, said]) => said));
    expect((await ended)[0]).toBe(0);
  });
});
