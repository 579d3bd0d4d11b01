// A workload runs from a bundle, as shipped code does. `tsx` would add a call to every closure that is made.
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../../', import.meta.url));

/** Some peers import WebAssembly as if it were a JavaScript module. */
const wasmModules: Plugin = {
  name: 'wasm-modules',
  setup: (bundler) =>
    bundler.onLoad({ filter: /\.wasm$/ }, ({ path }) => {
      const bytes = readFileSync(path);
      const module = new WebAssembly.Module(bytes);
      const sources = [...new Set(WebAssembly.Module.imports(module).map((entry) => entry.module))];
      const names = WebAssembly.Module.exports(module).map(({ name }) => name);
      const contents = `
        ${sources.map((source, i) => `import * as source${i} from '${source}';`).join('\n')}
        const bytes = Uint8Array.from(atob('${bytes.toString('base64')}'), (char) => char.charCodeAt(0));
        const imports = { ${sources.map((source, i) => `'${source}': source${i}`).join()} };
        export const { ${names.join()} } = new WebAssembly.Instance(new WebAssembly.Module(bytes), imports).exports;`;
      return { contents, resolveDir: dirname(path) };
    }),
};

const SHIMS = join(ROOT, 'bench/hosts/node-shims.ts');

const nodeShims: Plugin = {
  name: 'node-shims',
  setup(bundler) {
    bundler.onResolve({ filter: /^(crypto|create-hash)$/ }, ({ path }) => ({ path, namespace: 'shim' }));
    bundler.onLoad({ filter: /./, namespace: 'shim' }, ({ path }) => ({
      contents: `module.exports = require(${JSON.stringify(SHIMS)})${path === 'crypto' ? '' : '.createHash'};`,
      resolveDir: ROOT,
    }));
  },
};

const TARGETS = {
  node: {
    platform: 'node',
    external: ['bolt11', 'invoices', 'lightningdevkit', 'lnmessage', 'lmdb', 'socks', 'ws'],
    plugins: [wasmModules],
  },
  chromium: {
    platform: 'browser',
    inject: [SHIMS],
    define: { global: 'globalThis' },
    plugins: [wasmModules, nodeShims],
  },
} satisfies Record<string, BuildOptions>;

/** The bundle exports `call(name, args)`, which runs an export of the workload with the host before its arguments. */
export async function bundleWorkload(workload: string, target: keyof typeof TARGETS): Promise<string> {
  const outfile = join(ROOT, '.cache', 'bench', `${basename(workload)}-${target}.mjs`);
  const contents = `
    import { host } from './bench/hosts/in-${target}.ts';
    import * as workload from './bench/workloads/${workload}.ts';
    export const call = (name, args) => workload[name](host, ...args);`;
  await build({
    stdin: { contents, resolveDir: ROOT },
    outfile,
    bundle: true,
    format: 'esm',
    logLevel: 'error',
    ...TARGETS[target],
  });
  return outfile;
}
