// The curve in use. Plain JavaScript serves until WebAssembly takes over, which it can at any moment.
import type { Curve } from './curve-interface.ts';
import { sha256 } from './hashes.ts';
import { installedWasm } from './installed-wasm.ts';
import { nobleCurve } from './noble-curve.ts';
import { WASM_IMPORTS, wasmCurve } from './wasm-curve.ts';

export type { Curve, RecoverableSignature } from './curve-interface.ts';

let current: Curve | undefined;

export function curve(): Curve {
  return (current ??= installedCurve() ?? nobleCurve());
}

export function useCurve(implementation: Curve): void {
  current = implementation;
}

function installedCurve(): Curve | undefined {
  try {
    const bytes = installedWasm();
    return bytes && wasmCurve(new WebAssembly.Instance(new WebAssembly.Module(bytes), WASM_IMPORTS));
  } catch {
    // WebAssembly is off, or this is a bundle with no packages beside it.
    return undefined;
  }
}

/**
 * Switches to libsecp256k1 where the library cannot find it by itself: in a browser, or in a bundle.
 * `source` is `tiny-secp256k1/lib/secp256k1.wasm`. False if it cannot be used, and nothing changes.
 */
export async function loadFastCurve(source: BufferSource | Response | Promise<Response>): Promise<boolean> {
  try {
    const loaded = await source;
    const bytes = 'arrayBuffer' in loaded ? await loaded.arrayBuffer() : loaded;
    useCurve(wasmCurve((await WebAssembly.instantiate(bytes, WASM_IMPORTS)).instance));
    return true;
  } catch {
    return false;
  }
}

/** Lightning's ECDH: the hash of the compressed shared point. */
export function ecdh(secret: Uint8Array, point: Uint8Array): Uint8Array {
  return sha256(curve().sharedPoint(point, secret));
}
