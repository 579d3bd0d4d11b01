// The one place where the core looks at its host. It asks for Node's modules at run time, so that a
// bundler finds nothing to follow and a browser gets neither them nor the WebAssembly.

/** libsecp256k1 from the installed package. Undefined outside Node; throws if the package is not there. */
export function installedWasm(): BufferSource | undefined {
  const host = globalThis.process as NodeJS.Process | undefined;
  if (!host?.getBuiltinModule) return undefined;
  const entry = host
    .getBuiltinModule('module')
    .createRequire(import.meta.url)
    .resolve('tiny-secp256k1');
  const file = host.getBuiltinModule('path').join(entry, '..', '..', 'secp256k1.wasm');
  return host.getBuiltinModule('fs').readFileSync(file);
}
