import { loadFastCurve } from '../../src/core/crypto/curve.ts';
import { dialWebSocket } from '../../src/core/peer/websocket.ts';
import { standardPlatform } from '../../src/core/standard-platform.ts';
import { dexieStore } from '../../src/workers/storage/dexie-store.ts';
import { confirm } from '../stopwatch.ts';
import type { Host } from './host.ts';

/** The browser is started with flags that add these. */
const exposed = globalThis as unknown as { gc(): void; performance: { memory: { usedJSHeapSize: number } } };

export const host: Host = {
  platform: standardPlatform((endpoint, signal) =>
    dialWebSocket(WebSocket, 'url' in endpoint ? endpoint.url : '', signal),
  ),
  packageFile: async (path) => new Uint8Array(await (await fetch(`/node_modules/${path}`)).arrayBuffer()),
  openStore: async (name) => dexieStore(name, () => undefined),
  heapInUse() {
    exposed.gc();
    return exposed.performance.memory.usedJSHeapSize;
  },
};

confirm(
  await loadFastCurve(await host.packageFile('tiny-secp256k1/lib/secp256k1.wasm')),
  'the curve did not load',
);
