// The whole way of docs/connecting.md: the app and its link to the node, both through `tender serve`.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { builtApp, callWorker, goTo, QUICK_KEY, setUpWallet, startBrowser } from '../../support/browser.ts';
import { scratchFolder } from '../../support/cli.ts';
import { describeOnEveryNode } from '../../support/every-node.ts';
import { settingsFor } from '../../support/node-settings.ts';
import { nodePays } from '../../support/wallets.ts';
import { selfSigned } from './certificate.ts';
import { serve } from './serving.ts';

function tlsFlags() {
  return Object.entries(selfSigned('localhost')).flatMap(([name, pem]) => {
    const path = join(scratchFolder(), `${name}.pem`);
    writeFileSync(path, pem);
    return [`--${name}`, path];
  });
}

describeOnEveryNode('The app from tender serve', (network) => {
  it('pairs by the code over TLS, and is paid through the proxy', { timeout: 300_000 }, async () => {
    const flags = ['--app', await builtApp(), '--pair-rune', '--no-rest', ...tlsFlags()];
    const { url, pairing } = await serve(flags, { env: settingsFor(network.home) });
    const browser = await startBrowser();
    onTestFinished(() => browser.close());
    // A browser installs no service worker from a certificate that it does not trust.
    const { page } = await browser.newPhone(url, { ignoreHTTPSErrors: true, serviceWorkers: 'block' });
    await setUpWallet(page, { key: QUICK_KEY });

    browser.showToCamera(pairing[0]);
    await goTo(page, '/connect');
    await page.getByRole('button', { name: 'Scan a pairing code' }).click();
    await expect.poll(() => page.getByLabel('Node address').inputValue()).toBe(pairing[0]);
    await page.getByRole('button', { name: 'Connect', exact: true }).click();
    await page.getByText('Your node is connected').waitFor();

    const { bolt12 } = await callWorker(page, 'wallet.offers.default');
    expect(await nodePays(network.payer, bolt12, { amount_msat: 21_000 })).toMatchObject({
      amount_msat: 21_000,
    });
  });
});
