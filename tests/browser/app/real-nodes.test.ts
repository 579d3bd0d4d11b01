import { expect, it, onTestFinished } from 'vitest';
import {
  choose,
  chooseRegtest,
  confirm,
  connectTo,
  createWallet,
  expectArrival,
  expectShown,
  follow,
  makeCard,
  shownCode,
  shownRestrictions,
  unfold,
  walletOn,
} from '../../support/app-steps.ts';
import { callWorker, goTo, PASSPHRASE_KEY, unlock } from '../../support/browser.ts';
import { heading } from '../../support/browser/paying.ts';
import { relayTo } from '../../support/browser/relay.ts';
import { expectAccessible, field, press, see, shownText } from '../../support/browser/screen.ts';
import { useStage } from '../../support/browser/stage.ts';
import { startPlugin, stopPlugin } from '../../support/plugin.ts';
import { describeRealNodes } from '../../support/real-nodes.ts';
import { until } from '../../support/until.ts';
import { nodePays } from '../../support/wallets.ts';

const stage = useStage();

describeRealNodes('the built app', (network) => {
  it('is paid on all three kinds of offer through hub, and pays an offer that its camera reads', async () => {
    const { home, hub, payer } = network;
    const { page } = await stage.phone();
    const { version } = await home.rpc('getinfo');
    console.log(
      `Chromium ${page.context().browser().version()}, Core Lightning ${version}: payer - hub - home`,
    );
    await createWallet(page);
    await chooseRegtest(page);
    const { rune } = await home.rpc('createrune', { restrictions: await shownRestrictions(page) });
    await connectTo(page, { ...home, rune });
    await expectShown(page, '5,000,000 sats Connected · home');

    async function bePaid(kind, offer, sats, request = { amount_msat: sats * 1000 }) {
      const paid = await nodePays(payer, offer, request);
      await expectArrival(page, `+${sats} sats`);
      const [payment] = (await callWorker(page, 'wallet.activity.page')).payments;
      expect(payment).toMatchObject({ preimage: paid.payment_preimage, amountMsat: BigInt(sats * 1000) });
      const { bytes } = await callWorker(page, 'wallet.offers.get', payment.offerId);
      console.log(
        `payer paid the ${kind} offer (${bytes} bytes on regtest) ${sats} sats, preimage ${payment.preimage}`,
      );
    }
    await follow(page, 'Receive');
    await bePaid('default', await shownCode(page), 111);
    await goTo(page, '/new-offer');
    await field(page, 'Amount').fill('222');
    await field(page, 'Description').fill('Tea');
    await press(page, 'Create offer');
    await bePaid('deterministic', await shownCode(page), 222, {});
    await bePaid('compact', await makeCard(page, 'Key ring'), 333);

    const { bolt12, offer_id } = await payer.rpc('offer', { amount: '444sat', description: 'Coffee' });
    stage.browser.showToCamera(bolt12, { turn: 10, tilt: 15, fill: 0.7 });
    onTestFinished(() => stage.browser.showToCamera());
    await goTo(page, '/');
    await follow(page, 'Scan');
    await press(page, 'Review payment');
    await confirm(page);
    const { invoices } = await payer.rpc('listinvoices', { offer_id });
    expect(invoices).toMatchObject([{ status: 'paid', amount_received_msat: 444_000 }]);
    console.log(
      `the app scanned payer's offer and paid it 444 sats, preimage ${invoices[0].payment_preimage}`,
    );
    await press(page, 'Done');
    await expectShown(page, /5,000,22\d sats .* −444 sats .* \+333 sats .* \+222 sats .* \+111 sats/);
    const forwarded = async () => (await hub.rpc('listforwards', { status: 'settled' })).forwards.length;
    await expect.poll(forwarded).toBe(4);
    console.log(`hub forwarded ${await forwarded()} payments. The home screen: ${await shownText(page)}`);
  }, 300_000);

  it('is paid on an offer that starts at a public node', async () => {
    const { home, hub, payer } = network;
    const { page } = await walletOn(stage, home);
    await goTo(page, '/new-offer');
    await unfold(page, 'Availability and privacy');
    await choose(page, /To a public node/);
    await field(page, 'The public node’s address').fill(`${hub.id}@127.0.0.1:${hub.wsPort}`);
    await press(page, 'Create offer');
    const offer = await shownCode(page);
    expect((await payer.rpc('decode', { string: offer })).offer_paths[0].first_node_id).toBe(hub.id);
    await goTo(page, '/nodes');
    await expectShown(page, /Public nodes that your offers start at \S+ Connected/);
    await nodePays(payer, offer, { amount_msat: 5000 });
    await expectArrival(page, '+5 sats');
  });

  it('turns the plugin on, is paid while closed, and says when a revocation is not yet in force', async () => {
    const { home, payer } = network;
    const relay = await relayTo(home);
    const { page } = await walletOn(stage, relay.home, { key: PASSPHRASE_KEY });
    const card = await makeCard(page, 'Shop window');
    const [cardPage, id] = [new URL(page.url()).hash.slice(1), await callWorker(page, 'wallet.id')];
    await follow(page, 'Can be paid while this app is open');
    await press(page, 'Check again');
    await see(page, 'The plugin is not running yet');
    await startPlugin(home);
    await press(page, 'Check again');
    await press(page, 'Turn on');
    await see(page, 'On, day and night');
    await expectAccessible(page, 'away-on');
    await goTo(page, cardPage);
    await see(page, 'Can always be paid');

    await page.reload();
    await heading(page, 'Welcome back');
    await until(
      'the wallet to be gone',
      async () => !(await home.rpc('listpeers', { id })).peers[0]?.connected,
    );
    await nodePays(payer, card, { amount_msat: 6000, payer_note: 'At night' });
    await unlock(page);
    await expectArrival(page, '+6 sats At night');

    relay.cut();
    await press(page, /^Revoke/);
    await press(page, 'Revoke for good');
    await see(page, 'Not yet in force');
    relay.open();
    await page.getByText('Not yet in force').waitFor({ state: 'detached' });
    await stopPlugin(home);
    await goTo(page, '/away');
    await see(page, 'The plugin has stopped');
  }, 240_000);

  it('says what a rune that is too narrow keeps it from doing', async () => {
    const { rune } = await network.home.rpc('createrune', { restrictions: [['method/datastore']] });
    const { page } = await walletOn(stage);
    await follow(page, 'Connect a node');
    await connectTo(page, { ...network.home, rune });
    await page.addLocatorHandler(page.locator('.arrival'), () => press(page, 'Done'));
    await follow(page, 'Take a look');
    await see(page, 'Failing: Keeping the backup');
    await expectAccessible(page, 'nodes-problem');
    await press(page, 'Enter a new rune');
    await field(page, 'Rune').fill(network.home.rune);
    await press(page, 'Connect');
    await follow(page, 'Settings');
    await see(page, 'Up to date on your node');
  });
});
