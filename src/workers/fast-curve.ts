// The package does not export its WebAssembly, so it is named by its path.
import wasmUrl from '../../node_modules/tiny-secp256k1/lib/secp256k1.wasm?url';
import { loadFastCurve } from '../core/crypto/curve.ts';

let loading: Promise<boolean> | undefined;

/** Nothing waits for this: plain JavaScript serves until it is there, and for good if it fails. */
export function speedUpCurve(): void {
  loading ??= loadFastCurve(fetch(wasmUrl));
}
