import { expect, it } from 'vitest';
import { INSTALLS, offlineReady, QUICK_KEY, setUpWallet } from '../support/browser.ts';
import { useStage } from '../support/browser/stage.ts';

const stage = useStage(INSTALLS);

it('fetches the WebAssembly curve after all that works offline, and keeps it', async () => {
  const { page } = await stage.phone();
  await setUpWallet(page, { key: QUICK_KEY });
  await offlineReady(page);
  const kept = () =>
    page.evaluate(async () => (await (await caches.open(`tender curve ${location.origin}/`)).keys()).length);
  await expect.poll(kept).toBe(1);
  const [curve, decoder] = [/secp256k1.*wasm/, /zxing.*wasm/].map((name) =>
    stage.host.requests.findIndex((path) => name.test(path)),
  );
  expect(decoder).toBeGreaterThan(0);
  expect(curve).toBeGreaterThan(decoder);
});
