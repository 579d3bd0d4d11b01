import { describe, expect, it, onTestFinished } from 'vitest';
import { seedSigner } from '../../../src/core/keys/signer.ts';
import { toHex } from '../../../src/core/wire/bytes.ts';
import { startPracticeNode } from '../../../src/practice/practice-node.ts';
import {
  choose,
  choosePassphrase,
  chooseRegtest,
  confirm,
  connectTo,
  expectArrival,
  expectShown,
  flip,
  follow,
  proveSeed,
  shownCode,
  shownRestrictions,
  shownSeed,
  unfold,
  walletOn,
} from '../../support/app-steps.ts';
import { builtApp, callWorker, goTo, TEST_SEED } from '../../support/browser.ts';
import { enterCode, heading } from '../../support/browser/paying.ts';
import { practiceNetwork, relayTo } from '../../support/browser/relay.ts';
import { expectAccessible, field, press, see, shownText } from '../../support/browser/screen.ts';
import { useStage } from '../../support/browser/stage.ts';
import { describeOnEveryNode } from '../../support/every-node.ts';
import { freePort } from '../../support/free-port.ts';
import { SOME_NODE } from '../../support/wallets.ts';

const stage = useStage();
const idOf = (seed, network) => toHex(seedSigner(seed, network).nodeId);

it('a newcomer with no node is paid and pays with practice money, which stays apart from real money', async () => {
  const practice = await startPracticeNode({ appDirectory: await builtApp() });
  onTestFinished(practice.stop);
  await practice.companion.start();
  const { page } = await stage.phone({}, practice.url);
  await see(page, 'Try it with practice money');
  await expectAccessible(page, 'welcome');
  await press(page, 'Try it with practice money');
  await press(page, 'Skip, it is only practice');
  await see(page, 'A node to practise on');
  await expectAccessible(page, 'connect-practice');
  await press(page, 'Connect the practice node');
  await expectShown(page, /Practice balance [\d,]+ sats Connected/);
  await see(page, 'Practice money · not real bitcoin');
  await expectAccessible(page, 'home-practice');

  await follow(page, 'Receive');
  await see(page, 'Can always be paid');
  await press(page, 'Have the practice customer pay this');
  await expectArrival(page, /\+21,000 sats From the practice customer Practice money/);
  await press(page, 'Back');
  await follow(page, /Buy something/);
  await see(page, 'Coffee');
  await expectAccessible(page, 'shop');
  await press(page, /^Coffee/);
  await press(page, 'Review payment');
  await confirm(page);
  await press(page, 'Done');
  await expectShown(page, /Coffee .* −3,000 sats From the practice customer .* \+21,000 sats/);

  await follow(page, 'Settings');
  await press(page, 'Leave practice');
  await see(page, 'Create a wallet');
  expect(await page.getByText('not real bitcoin').count()).toBe(0);
});

describe('a seed', () => {
  it('is stored only once it is proved to be written down', async () => {
    const { page } = await stage.phone();
    await follow(page, 'Create a wallet');
    const words = await shownSeed(page);
    await expectAccessible(page, 'create');
    await follow(page, 'I wrote them down');
    await proveSeed(page, Array(12).fill('nonsense'));
    await see(page, /That is not word \d+/);
    await expectAccessible(page, 'prove');
    await press(page, 'Back');
    expect(await shownSeed(page)).toEqual(words);
    await follow(page, 'I wrote them down');
    await proveSeed(page, words);
    await field(page, 'New passphrase').fill('short');
    await press(page, 'Set passphrase');
    await see(page, 'Use at least 8 characters');
    await expectAccessible(page, 'protect');
    await choosePassphrase(page);
    await expectAccessible(page, 'connect');
    expect(await callWorker(page, 'wallet.id')).toBe(idOf({ mnemonic: words.join(' ') }, 'mainnet'));
    await page.reload();
    await heading(page, 'Welcome back');
    await expectAccessible(page, 'lock');
    await press(page, 'I cannot unlock');
    await expectAccessible(page, 'cannot-unlock');
    await flip(page, 'I understand');
    await press(page, 'Erase and restore');
    await heading(page, 'Restore a wallet');
  });

  it('is restored with its BIP 39 passphrase, after a mistyped word is named and mended', async () => {
    const { page } = await stage.phone();
    await follow(page, 'I already have a seed');
    await field(page, 'Seed words').fill(TEST_SEED.mnemonic.replace('velvet', 'velvit'));
    await press(page, 'Continue');
    await see(page, 'Word 3, “velvit”, is not a seed word.');
    await expectAccessible(page, 'restore');
    await press(page, 'velvet');
    await unfold(page, 'Advanced');
    await field(page, 'BIP 39 passphrase').fill('thirteenth');
    await field(page, 'Repeat the BIP 39 passphrase').fill('thirteenth');
    await press(page, 'Continue');
    await choosePassphrase(page);
    expect(await callWorker(page, 'wallet.id')).toBe(
      idOf({ ...TEST_SEED, passphrase: 'thirteenth' }, 'mainnet'),
    );
  });
});

describeOnEveryNode('connecting', (network) => {
  it('names the step that failed, and keeps what was typed', async () => {
    const { page, seed } = await walletOn(stage);
    await follow(page, 'Connect a node');
    const { home } = network;
    const faults = {
      Address: { id: 'nonsense' },
      Socket: { wsPort: await freePort() },
      Handshake: { id: SOME_NODE },
      Rune: { rune: `${home.rune[0] === 'A' ? 'B' : 'A'}${home.rune.slice(1)}` },
    };
    for (const [step, fault] of Object.entries(faults)) {
      await connectTo(page, { ...home, ...fault });
      await see(page, `Failed at: ${step}`);
    }
    await expectAccessible(page, 'connect-failed');
    await field(page, 'Network').selectOption('signet');
    await expect.poll(() => field(page, 'Network').inputValue()).toBe('signet');
    await connectTo(page, home);
    await see(page, 'Failed at: Network');
    await press(page, 'Switch to Regtest');
    await expect.poll(() => field(page, 'Network').inputValue()).toBe('regtest');
    const ids = [await callWorker(page, 'wallet.nodes.deviceId'), idOf(seed, 'regtest')];
    expect((await shownRestrictions(page))[0]).toEqual(ids.map((id) => `id=${id}`));
    await press(page, 'Connect');
    await expectShown(page, /sats Connected/);
  });

  it('takes a pairing code from the camera, and waits for a tap', async () => {
    const { id, wsPort, rune } = network.home;
    const { page } = await walletOn(stage);
    stage.browser.showToCamera(`commando+ws://127.0.0.1:${wsPort}?pubkey=${id}&rune=${rune}`);
    onTestFinished(() => stage.browser.showToCamera());
    await follow(page, 'Scan');
    await see(page, 'The address includes a rune');
    expect(page.url()).not.toContain(rune);
    expect(await callWorker(page, 'wallet.nodes.list')).toEqual([]);
    await chooseRegtest(page);
    await press(page, 'Connect');
    await expectShown(page, /sats Connected/);
  });
});

describe('the connect screen', () => {
  it('explains that a page on HTTPS cannot open ws://, before anything is dialled', async () => {
    const { page, context } = await stage.phone();
    // The browser is handed the local host's files under an HTTPS name, and asks no network.
    await stage.serveAt(context, 'https://wallet.test');
    await page.goto('https://wallet.test/');
    await follow(page, 'I already have a seed');
    await field(page, 'Seed words').fill(TEST_SEED.mnemonic);
    await press(page, 'Continue');
    await choosePassphrase(page);
    await field(page, 'Node address').fill(`${SOME_NODE}@node.test:7272`);
    await unfold(page, 'Connection options');
    await choose(page, /Plain WebSocket/);
    await see(page, 'The browser will block this address');
    await expectAccessible(page, 'mixed-content');
    await choose(page, /Secure WebSocket/);
    await page.getByText('The browser will block this address').waitFor({ state: 'detached' });
  });

  it("warns before ACINQ's node is dialled", async () => {
    const { page } = await walletOn(stage);
    const relay = await relayTo((await practiceNetwork()).home);
    await goTo(page, '/connect');
    await connectTo(page, {
      ...relay.home,
      id: '03864ef025fde8fb587d989186ce6a4a186895ee44a926bfc370e2c366597a3f8f',
    });
    await see(page, 'If this seed was ever used in Phoenix, stop');
    await expectAccessible(page, 'phoenix-warning');
    expect(relay.dialledAt).toEqual([]);
  });
});

describe('the saved nodes', () => {
  it('can be switched and forgotten, and the offers that a switch stops are named', async () => {
    const [first, second] = [(await practiceNetwork()).home, (await practiceNetwork()).home];
    const { page } = await walletOn(stage, first);
    await follow(page, 'Receive');
    const code = await shownCode(page);
    await goTo(page, '/nodes');
    await follow(page, 'Add a node');
    await connectTo(page, second);
    await follow(page, /^Connected/);
    await see(page, 'One offer has stopped working');
    await unfold(page, 'Advanced');
    await expectAccessible(page, 'nodes');
    await follow(page, 'See which');
    await follow(page, /Stopped working/);
    await see(page, 'It leads to a node that you no longer use');

    await goTo(page, '/nodes');
    await press(page, new RegExp(`:${first.wsPort}`));
    await expectAccessible(page, 'node-sheet');
    await press(page, 'Use this node');
    await expectShown(page, `:${first.wsPort} In use`);
    await press(page, new RegExp(`:${second.wsPort}`));
    await press(page, 'Forget this node');
    await press(page, 'Forget it');
    await expect.poll(() => callWorker(page, 'wallet.nodes.list')).toMatchObject([{ nodeId: first.id }]);
    await goTo(page, '/receive');
    expect(await shownCode(page)).toBe(code);
  });

  it('say why one is out of reach, and let its address be mended', async () => {
    const { home } = await practiceNetwork();
    const relay = await relayTo(home);
    const { page } = await walletOn(stage, relay.home);
    await expectShown(page, /Ready for your first payment/);
    await expectAccessible(page, 'home-empty');
    relay.cut();
    await expectShown(page, /sats Offline · balance as of/);
    await expectAccessible(page, 'home-offline');
    await follow(page, 'See why');
    await heading(page, 'Your node');
    await expectAccessible(page, 'nodes-offline');
    await press(page, 'Change address or rune');
    expect(await field(page, 'Node address').inputValue()).toContain(
      `${home.id}@ws://127.0.0.1:${relay.home.wsPort}`,
    );
    await connectTo(page, home);
    await expectShown(page, /sats Connected/);
  });
});

it('without a node, every screen opens and those that need one lead to it', async () => {
  const { page } = await walletOn(stage);
  await see(page, 'Connect a node');
  await expectAccessible(page, 'home-no-node');
  for (const screen of ['receive', 'offers', 'new-offer', 'nodes', 'away']) {
    await goTo(page, '/activity');
    await see(page, 'No payments yet');
    await goTo(page, `/${screen}`);
    await see(page, 'Connect a node');
  }
  for (const screen of ['activity', 'cards', 'contacts', 'subscriptions', 'refunds', 'backup']) {
    await goTo(page, `/${screen}`);
    await page.getByRole('heading', { level: 1, name: new RegExp(screen, 'i') }).waitFor();
    await page.locator('.empty').waitFor();
    await expectAccessible(page, `${screen}-empty`);
  }
  await goTo(page, '/payment/unknown');
  await see(page, 'This is not in your wallet');
  await enterCode(page, 'hello');
  await page.getByRole('alert').waitFor();
  expect(await shownText(page)).not.toContain('undefined');
});
