import { expect, it, onTestFinished } from 'vitest';
import { startPracticeNode } from '../../../src/practice/practice-node.ts';
import { serve } from '../../companion/serve/serving.ts';
import {
  createWallet,
  expectArrival,
  expectShown,
  flip,
  follow,
  shownCode,
} from '../../support/app-steps.ts';
import { describeBareNodes } from '../../support/bare-nodes.ts';
import {
  builtApp,
  callWorker,
  goTo,
  INSTALLS,
  offlineReady,
  QUICK_KEY,
  sessionOf,
  setUpWallet,
  unlock,
  unlockQuickly,
} from '../../support/browser.ts';
import { expectAccessible, field, press, see, shownText } from '../../support/browser/screen.ts';
import { useStage } from '../../support/browser/stage.ts';
import { CADDY, startCaddy } from '../../support/caddy.ts';
import { scratchFolder, tender } from '../../support/cli.ts';
import { startCompanion } from '../../support/companion.ts';
import { freePort } from '../../support/free-port.ts';
import { startPushService } from '../../support/push-service.ts';
import { skipped } from '../../support/skipped.ts';
import { until } from '../../support/until.ts';
import { newSeed, nodePays, offlineWallet } from '../../support/wallets.ts';

const stage = useStage();

const online = (page) => page.locator('.link-state[data-state=online]').waitFor();

async function practiceCompanion(options) {
  const practice = await startPracticeNode({ appDirectory: await builtApp() });
  onTestFinished(practice.stop);
  return { ...practice, companion: await startCompanion(practice.home, options) };
}

/** A new wallet, which starts on mainnet. */
async function newWallet(url, options = {}) {
  const phone = await stage.phone(options, url);
  const seed = newSeed();
  await setUpWallet(phone.page, { seed, key: QUICK_KEY, network: 'mainnet' });
  return { ...phone, seed };
}

it('pairs from the address, across a reload and on the right network, and lists and unpairs devices', async () => {
  const { companion } = await practiceCompanion();
  const { page, requests } = await stage.phone({}, companion.pairing);
  await see(page, 'Create a wallet');
  expect(page.url()).not.toContain('pair=');
  await page.reload();
  const seed = newSeed();
  await setUpWallet(page, { seed, key: QUICK_KEY, network: 'mainnet' });
  await online(page);
  expect(await sessionOf(page)).toMatchObject({ network: 'regtest' });
  expect(requests.slice(1).filter((url) => url.includes(companion.pairing.slice(-32)))).toEqual([]);

  const other = await companion.pair(await offlineWallet({ seed }), { name: 'iPhone · Safari' });
  await goTo(page, '/nodes');
  await follow(page, 'Paired devices');
  await expectShown(page, /Linux · Chrome .* This device iPhone · Safari .* Connected/);
  await expectAccessible(page, 'devices');
  await press(page, /^iPhone/);
  await see(page, 'Pay and be paid');
  await expectAccessible(page, 'device-sheet');
  await press(page, 'Unpair');
  await see(page, 'The device is unpaired');
  await expect(other.node.callUnchecked('getinfo')).rejects.toMatchObject({ code: 'RuneRefused' });
});

it('says that a code is used, takes a new one from its own camera, and asks before it changes a node', async () => {
  const { companion } = await practiceCompanion();
  await (await offlineWallet()).nodes.pair(companion.pairing);
  const { page } = await newWallet(companion.pairing);
  await see(page, 'This code is used');
  await expectAccessible(page, 'pairing-refused');
  stage.browser.showToCamera(await companion.newCode());
  await press(page, 'Scan a new code');
  await online(page);

  const another = await practiceCompanion();
  stage.browser.showToCamera(another.companion.pairing);
  await goTo(page, '/scan');
  await see(page, 'It takes the place of your present node');
  await expectAccessible(page, 'pairing-ask');
  expect((await callWorker(page, 'wallet.status')).home.nodeId).not.toBe(another.home.id);
});

it("takes the network from a server's code, and keeps the form through the idle lock only", async () => {
  const { home } = await practiceCompanion();
  const { page } = await newWallet(stage.host.url);
  const address = `commando+ws://127.0.0.1:${home.wsPort}?pubkey=${home.id}&network=regtest`;
  await goTo(page, '/connect');
  await see(page, 'Later');
  await expectAccessible(page, 'connect-later');
  await field(page, 'Node address').fill(address);
  await expect.poll(() => field(page, 'Network').inputValue()).toBe('regtest');
  await field(page, 'Rune').fill(home.rune);
  const shownAfter = async (reason) => {
    await callWorker(page, 'session.lock', reason);
    await unlockQuickly(page);
    return [await field(page, 'Node address').inputValue(), await field(page, 'Rune').inputValue()];
  };
  expect(await shownAfter('idle')).toEqual([address, home.rune]);
  expect(await shownAfter('asked')).toEqual(['', '']);
});

/** A phone that gets the app under another host's name. No request leaves the browser for that name. */
async function phoneAt(origin, options) {
  const { page, context } = await stage.phone(options);
  await stage.serveAt(context, origin);
  await page.goto(origin);
  return page;
}

it('warns over plain HTTP before a wallet is made, but not on this same machine', async () => {
  const page = await phoneAt('http://node.test');
  await see(page, 'This page is not secure');
  await expectAccessible(page, 'welcome-plain-http');
  await page.goto(stage.host.url);
  await see(page, 'Create a wallet');
  expect(await shownText(page)).not.toContain('not secure');
});

it('names a refused Local Network Access permission, and not the port', async () => {
  const { home } = await practiceCompanion();
  const node = `commando+ws://127.0.0.1:${home.wsPort}?pubkey=${home.id}`;
  const { pairing } = await serve(['--node', node, '--allow-origin', 'https://pages.test']);
  // Chromium refuses each permission that a test phone was not given.
  const page = await phoneAt('https://pages.test');
  await setUpWallet(page, { seed: newSeed(), key: QUICK_KEY });
  await goTo(page, '/connect');
  await field(page, 'Node address').fill(`${pairing[0]}&rune=${home.rune}`);
  await press(page, 'Connect');
  await see(page, 'refused Local Network Access');
  expect(await shownText(page)).not.toContain('9735');
  await page.evaluate(() => scrollTo(0, document.body.scrollHeight));
  await expectAccessible(page, 'connect-local-network');
  await page.context().grantPermissions(['local-network-access']);
  await press(page, 'Connect');
  await online(page);
});

it('shows a pushed payment from its service worker while the app is closed', async () => {
  const service = await startPushService();
  onTestFinished(service.stop);
  const { companion, payer } = await practiceCompanion({ env: { TENDER_TEST_ORIGINS: service.origin } });
  // Chromium subscribes only with Google's service, so that one call is replaced.
  const initScript = () => {
    if (!globalThis.PushManager) return;
    let present = null;
    PushManager.prototype.getSubscription = async () => present;
    PushManager.prototype.subscribe = async ({ applicationServerKey }) => {
      const json = await globalThis.subscribeLocally(applicationServerKey);
      return (present = { ...json, toJSON: () => json, unsubscribe: async () => (present = null) });
    };
  };
  const { page, context } = await newWallet(companion.pairing, {
    ...INSTALLS,
    initScript,
    permissions: ['notifications'],
  });
  let subscriber;
  await context.exposeFunction(
    'subscribeLocally',
    (key) => (subscriber = service.subscribe(key)).subscription,
  );
  await online(page);
  await offlineReady(page);
  const { bolt12 } = await callWorker(page, 'wallet.offers.default');
  await goTo(page, '/notifications');
  await flip(page, /^Tell me when/);
  await page.getByRole('switch', { name: /^Tell me when/, checked: true }).waitFor();
  await expectAccessible(page, 'notifications');

  const devtools = await context.newCDPSession(page);
  const registered = new Promise((resolve) =>
    devtools.on('ServiceWorker.workerRegistrationUpdated', ({ registrations: [one] }) => one && resolve(one)),
  );
  await devtools.send('ServiceWorker.enable');
  const { registrationId } = await registered;
  await page.goto('about:blank');
  await nodePays(payer, bolt12, { amount_msat: 21_000 });
  const data = await until('the push', () => subscriber.messages[0]);
  await devtools.send('ServiceWorker.deliverPushMessage', {
    origin: new URL(companion.url).origin,
    registrationId,
    data,
  });
  const shown = () =>
    context
      .serviceWorkers()[0]
      .evaluate(async () =>
        (await self.registration.getNotifications()).map(({ title, body }) => [title, body]),
      );
  await expect.poll(shown).toEqual([['Payment received', '21 sats']]);
});

describeBareNodes('the printed code', (network) => {
  if (!CADDY) return skipped('Caddy is not installed');

  it('leads over HTTPS to a first payment, with nothing typed but the seed check and the lock', async () => {
    const { home, payer } = network;
    const port = await freePort();
    const { url, authority } = await startCaddy(port);
    const companion = await startCompanion(home, {
      args: ['--port', String(port), '--url', url, '--app', await builtApp()],
    });
    onTestFinished(companion.stop);
    const { page } = await stage.phone({ ignoreHTTPSErrors: true }, companion.pairing);
    await createWallet(page, 'Your node is connected');
    await expectShown(page, '5,000,000 sats Connected · home');
    expect(page.url()).toBe(`${url}#/`);
    await follow(page, 'Receive');
    await see(page, 'Can always be paid');
    const offer = await shownCode(page);
    await nodePays(payer, offer, { amount_msat: 111_000 });
    await expectArrival(page, '+111 sats');

    await page.goto('about:blank');
    await nodePays(payer, offer, { amount_msat: 222_000 });
    await page.goto(url);
    await unlock(page);
    await expectArrival(page, '222 sats');

    // Node.js checks the certificate, which the test's browser does not.
    const env = { TENDER_DIR: scratchFolder(), TENDER_MNEMONIC: newSeed().mnemonic };
    const code = await companion.newCode();
    expect((await tender(['pair', code], { env })).status).toBe(1);
    expect((await tender(['pair', code], { env: { ...env, NODE_EXTRA_CA_CERTS: authority } })).status).toBe(
      0,
    );
  });

  it("works under a path of a proxy's, and at another address of the node's", async () => {
    const { home } = network;
    const port = await freePort();
    const { url } = await startCaddy(port, { path: 'tender' });
    const args = ['--port', String(port), '--url', `${url}tender`, '--app', await builtApp()];
    const companion = await startCompanion(home, {
      args: [...args, '--node-address', `localhost:${home.port}`],
    });
    onTestFinished(companion.stop);
    const { page } = await newWallet(companion.pairing, { ignoreHTTPSErrors: true });
    await online(page);
    expect((await callWorker(page, 'wallet.status')).home.endpoint.url).toMatch(
      /^wss:.*\/tender\/proxy\/node$/,
    );
  });
});
