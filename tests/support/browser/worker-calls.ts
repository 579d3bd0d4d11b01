// Calls the built app's worker as its page does, to set a scene quickly or to go around the screens.

/** Runs in the page before the app does. Its ids stay clear of the app's own. */
export function watchWorkers() {
  const Native = Worker;
  let lastId = 1e9;
  globalThis.walletWorkers = [];
  globalThis.Worker = class extends Native {
    constructor(url, options) {
      super(url, options);
      if (!options?.name) return;
      globalThis.walletWorkers.push(this);
      this.addEventListener('message', ({ data }) => {
        if (data.notice?.kind === 'session') globalThis.session = data.notice.session;
      });
    }

    terminate() {
      super.terminate();
      this.dispatchEvent(new Event('terminated'));
    }
  };
  globalThis.callWorker = (path, args) =>
    new Promise((resolve) => {
      const [id, worker] = [++lastId, globalThis.walletWorkers.at(-1)];
      worker.addEventListener('message', ({ data }) => data.id === id && resolve(data));
      // The app replaces a worker that has just locked, and does not know of this call.
      worker.addEventListener('terminated', () => resolve({ type: 'terminated' }));
      worker.postMessage({ type: 'call', id, path: path.split('.'), args, slots: [] });
    });
}

/** `path` is as in `wallet.offers.list`. A failure is thrown with its `code`. */
export async function callWorker(page, path, ...args) {
  const { value, failure } = await page.evaluate((call) => globalThis.callWorker(...call), [path, args]);
  if (failure) throw Object.assign(new Error(failure.message), failure);
  return value;
}

export const sessionOf = (page) => page.evaluate(() => globalThis.session);

export const TEST_SEED = {
  mnemonic: 'harbor uncle velvet orbit canyon ribbon salad meadow tiger lunar pencil eye',
};
export const PASSPHRASE = 'lantern over the harbour';
export const PASSPHRASE_KEY = { kind: 'passphrase', passphrase: PASSPHRASE };

/** A made-up passkey. It takes no stretching, for tests that never see the lock screen. */
export const QUICK_KEY = {
  kind: 'passkey',
  handle: { credentialId: new Uint8Array(16), salt: new Uint8Array(32) },
  secret: new Uint8Array(32).fill(7),
};

/** An unlocked wallet, connected to `home` if that is given. */
export async function setUpWallet(
  page,
  { home = undefined, seed = TEST_SEED, key = PASSPHRASE_KEY, network = 'regtest' } = {},
) {
  await page.locator('h1').waitFor();
  await callWorker(page, 'session.create', { seed, key, network });
  if (home) await connectHome(page, home);
}

export function connectHome(page, { id, wsPort, rune }) {
  const endpoint = { kind: 'websocket', url: `ws://127.0.0.1:${wsPort}` };
  return callWorker(page, 'wallet.nodes.connect', { nodeId: id, endpoint, rune });
}

export async function unlock(page, passphrase = PASSPHRASE) {
  await page.getByLabel('Passphrase', { exact: true }).fill(passphrase);
  await page.getByRole('button', { name: 'Unlock', exact: true }).click();
  await page.locator('.frame').waitFor();
}

/** Waits for the lock screen of a wallet that has `QUICK_KEY`, and opens it. */
export async function unlockQuickly(page) {
  await page.locator('.lock').waitFor();
  await callWorker(page, 'session.unlock', QUICK_KEY);
  await page.locator('.frame').waitFor();
}

/** Goes to a screen without loading the page again, which would lock it. */
export const goTo = (page, path) => page.evaluate((hash) => void (location.hash = hash), `#${path}`);
