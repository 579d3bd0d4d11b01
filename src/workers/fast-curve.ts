// The package does not export its WebAssembly, so it is named by its path.
import wasmUrl from '../../node_modules/tiny-secp256k1/lib/secp256k1.wasm?url';
import { loadFastCurve } from '../core/crypto/curve.ts';
import { curveCache } from './curve-cache.ts';

const LOOK_AGAIN_MS = 5000;

let loading: Promise<boolean> | undefined;

function isMetered(): boolean {
  const { connection } = navigator as { connection?: { saveData?: boolean; type?: string } };
  return Boolean(connection?.saveData) || connection?.type === 'cellular';
}

/** It is larger than all the rest of the app, so it comes last, and not over a line known to be metered. */
async function keptOrFetched(): Promise<Response> {
  if (import.meta.env.DEV || !globalThis.caches) return fetch(wasmUrl);
  const cacheName = curveCache(new URL('..', location.href).href);
  const kept = await caches.match(wasmUrl, { cacheName, ignoreVary: true });
  if (kept) return kept;
  do await new Promise((resolve) => setTimeout(resolve, LOOK_AGAIN_MS));
  while (isMetered() || !(await caches.has(cacheName)));
  const [cache, response] = [await caches.open(cacheName), await fetch(wasmUrl)];
  if (WebAssembly.validate(await response.clone().arrayBuffer())) {
    for (const older of await cache.keys()) await cache.delete(older);
    await cache.put(wasmUrl, response.clone()).catch(() => {});
  }
  return response;
}

/** Nothing waits for this: plain JavaScript serves until it is there, and for good if it fails. */
export function speedUpCurve(): void {
  loading ??= loadFastCurve(keptOrFetched());
}
