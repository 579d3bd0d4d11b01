// A tab's worker, run in this process on an IndexedDB in memory.
import { Dexie } from 'dexie';
import { IDBFactory, IDBKeyRange } from 'fake-indexeddb';
import { beforeEach, onTestFinished, vi } from 'vitest';
import { WebSocket } from 'ws';
import { remote } from '../../src/workers/calls/caller.ts';
import { serveApi } from '../../src/workers/serve-api.ts';
import { QUICK_KEY, TEST_SEED } from '../support/browser/worker-calls.ts';

export { QUICK_KEY, TEST_SEED };

export const WRONG_KEY = { ...QUICK_KEY, secret: new Uint8Array(32).fill(8) };

const NativeChannel = BroadcastChannel;

/** Gives each test of a file its own storage. */
export function useFreshStorage() {
  beforeEach(() => {
    const channels = [];
    Object.assign(Dexie.dependencies, { indexedDB: new IDBFactory(), IDBKeyRange });
    vi.stubGlobal('WebSocket', WebSocket);
    vi.stubGlobal(
      'BroadcastChannel',
      class extends NativeChannel {
        constructor(name) {
          super(name);
          channels.push(this);
        }
      },
    );
    return () => channels.forEach((channel) => (channel.onmessage = null));
  });
}

/** `state()` is the session as the page last heard of it. */
export async function openTab(realm = 'real') {
  const sessions = [];
  const api = remote(serveApi(realm, ({ session }) => session && sessions.push(session)));
  onTestFinished(() => api.session.lock('idle'));
  await vi.waitUntil(() => sessions.length > 0, 30_000);
  const { session, wallet, node, controls } = api;
  return { session, wallet, node, controls, state: () => sessions.at(-1) };
}

export async function unlockedTab({ home = undefined, payLimitMsat = undefined } = {}) {
  const tab = await openTab();
  await tab.session.create({ seed: TEST_SEED, key: QUICK_KEY, network: 'regtest' });
  await tab.session.setSecurity({ idleSeconds: 300, payLimitMsat });
  if (home) {
    const endpoint = { kind: 'websocket', url: `ws://127.0.0.1:${home.wsPort}` };
    await tab.wallet.nodes.connect({ nodeId: home.id, endpoint, rune: home.rune });
  }
  return tab;
}

/** The code that `call` fails with, or "done". */
export const outcomeOf = (call) =>
  call.then(
    () => 'done',
    ({ code }) => code,
  );
