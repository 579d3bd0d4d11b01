import { mnemonicToEntropy, mnemonicToSeedSync } from '@scure/bip39';
import { wordlist } from '@scure/bip39/wordlists/english.js';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import {
  callWorker,
  goTo,
  INSTALLS,
  offlineReady,
  PASSPHRASE,
  QUICK_KEY,
  serveApp,
  setUpWallet,
  TEST_SEED,
  unlock,
} from '../support/browser.ts';
import { enterCode, heading, pressPay } from '../support/browser/paying.ts';
import { practiceNetwork } from '../support/browser/relay.ts';
import { field, press, see } from '../support/browser/screen.ts';
import { useStage } from '../support/browser/stage.ts';
import { dumpDatabases, dumpOtherStorage } from '../support/browser/storage.ts';
import { offerText } from '../support/codes.ts';
import { nodeInvoice, nodePays } from '../support/wallets.ts';

const stage = useStage(INSTALLS);

/** Each string and each run of bytes, at any depth. */
function bytesIn(value) {
  if (typeof value === 'string' || value instanceof Uint8Array) return [Buffer.from(value)];
  return Object.entries(value ?? {}).flatMap(([key, inner]) => [Buffer.from(key), ...bytesIn(inner)]);
}

/** The names of the `secrets` that are in `places`: as they are, or in any usual encoding. */
function foundIn(places, secrets) {
  const haystack = Buffer.concat(bytesIn(places));
  const forms = (secret) => {
    const bytes = Buffer.from(secret);
    const encoded = ['hex', 'base64', 'base64url'].map((encoding) => bytes.toString(encoding).slice(0, -3));
    const asText =
      typeof secret === 'string'
        ? [Buffer.from(secret, 'utf16le'), encodeURIComponent(secret)]
        : [bytes.join()];
    return [bytes, ...encoded, ...asText];
  };
  return Object.keys(secrets).filter((name) => forms(secrets[name]).some((form) => haystack.includes(form)));
}

const filesUnder = (directory) =>
  readdirSync(directory, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => readFileSync(join(parentPath, name)));

it('leaves no seed, rune or private record in storage, on disk, in a log or in an address, and calls no third party', async () => {
  const { home, payer } = await practiceNetwork();
  const phone = await stage.profile();
  const { page } = phone;
  await page.getByRole('link', { name: 'I already have a seed' }).waitFor();
  await setUpWallet(page);
  await offlineReady(page);
  await enterCode(page, `commando+ws://127.0.0.1:${home.wsPort}?pubkey=${home.id}&rune=${home.rune}`);
  await press(page, /^Connect$/);
  await expect.poll(async () => (await callWorker(page, 'wallet.status')).home?.nodeId).toBe(home.id);

  await callWorker(page, 'wallet.contacts.save', { name: 'Aunt Philomena', address: offerText() });
  const { bolt12 } = await callWorker(page, 'wallet.offers.createCard', { label: 'Card in my blue coat' });
  await nodePays(payer, bolt12, { amount_msat: 21_000, payer_note: 'for the marmalade' });
  await see(page, 'Payment received');
  await press(page, 'Done');
  const { bolt11, payment_hash } = await nodeInvoice(payer, 5000, { description: 'a jar of quince' });
  await enterCode(page, bolt11);
  await pressPay(page);
  await heading(page, 'Paid');
  await goTo(page, '/security');
  await press(page, 'Show the seed');
  await field(page, 'Passphrase').fill(PASSPHRASE);
  await page.keyboard.press('Enter');
  await heading(page, 'Your seed');
  await page.reload();
  await unlock(page);
  await page.evaluate(() => localStorage.setItem('bait', 'something left in the open'));

  const secrets = {
    words: 'harbor uncle velvet',
    entropy: mnemonicToEntropy(TEST_SEED.mnemonic, wordlist),
    seed: mnemonicToSeedSync(TEST_SEED.mnemonic),
    passphrase: PASSPHRASE,
    rune: home.rune.slice(0, 40),
    runeBytes: Buffer.from(home.rune, 'base64url').subarray(0, 32),
    node: home.id,
    nodeBytes: Buffer.from(home.id, 'hex'),
    contact: 'Aunt Philomena',
    label: 'my blue coat',
    note: 'for the marmalade',
    description: 'a jar of quince',
    card: bolt12,
    invoice: bolt11,
    hash: Buffer.from(payment_hash, 'hex'),
    bait: 'something left in the open',
  };
  const databases = await dumpDatabases(page);
  expect(databases['tender-real-regtest'].tables.payments).toHaveLength(2);
  expect(databases['tender-real-regtest'].tables.compactOfferKeys).toHaveLength(1);
  const reachable = [
    databases,
    await dumpOtherStorage(page),
    phone.logs,
    phone.requests,
    stage.host.requests,
  ];
  expect(foundIn(reachable, secrets)).toEqual(['bait']);
  const hosts = new Set(
    phone.requests.filter((url) => /^(http|ws)/.test(url)).map((url) => new URL(url).host),
  );
  expect(hosts).toEqual(new Set([new URL(stage.host.url).host, `127.0.0.1:${home.wsPort}`]));

  await phone.close();
  expect(foundIn(filesUnder(phone.directory), secrets)).toEqual(['bait']);
});

describe('the Content-Security-Policy', () => {
  it('lets the page run no injected code and reach no other origin', async () => {
    const [phone, other] = [await stage.phone(), await serveApp()];
    await see(phone.page, 'Create a wallet');
    const outcomes = await phone.page.evaluate(async (url) => {
      const load = (element) =>
        new Promise((onload, onerror) => document.head.append(Object.assign(element, { onload, onerror })));
      const tries = {
        markup: () => (document.createElement('div').innerHTML = '<b>bold</b>'),
        inlineScript: () => (document.createElement('script').text = 'void 0'),
        script: () =>
          load(Object.assign(document.createElement('script'), { src: `${url}service-worker.js` })),
        picture: () => load(Object.assign(new Image(), { src: `${url}icons/icon.svg` })),
        fetch: () => fetch(url, { mode: 'no-cors' }),
      };
      const attempt = async ([name, run]) =>
        Promise.try(run).then(
          () => name,
          () => undefined,
        );
      return Promise.all(Object.entries(tries).map(attempt));
    }, other.url);
    await other.stop();
    expect(outcomes.filter(Boolean)).toEqual([]);
    expect(other.requests).toEqual([]);
    expect(phone.errors.splice(0)).not.toEqual([]);
  });

  it('reaches the worker and forbids framing, even on a host that sends no headers', async () => {
    const { page } = await stage.phone();
    await offlineReady(page);
    const [worker, document] = await Promise.all([page.waitForResponse(/wallet-worker/), page.reload()]);
    expect(await document.headerValue('content-security-policy')).toBe("frame-ancestors 'none'");
    expect(await worker.headerValue('content-security-policy')).toMatch(
      /^default-src 'none'; script-src 'self' 'wasm-unsafe-eval';/,
    );
    await setUpWallet(page, { key: QUICK_KEY, home: (await practiceNetwork()).home });
  });
});
