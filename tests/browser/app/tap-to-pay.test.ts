import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { toHex } from '../../../src/core/wire/bytes.ts';
import { startPracticeNode } from '../../../src/practice/practice-node.ts';
import { shellUser } from '../../cli/wallet/user.ts';
import { expectShown, flip, walletOn } from '../../support/app-steps.ts';
import {
  builtApp,
  callWorker,
  goTo,
  PASSPHRASE,
  PASSPHRASE_KEY,
  readShownCode,
  setUpWallet,
} from '../../support/browser.ts';
import { enterCode, heading } from '../../support/browser/paying.ts';
import { expectAccessible, field, press, see } from '../../support/browser/screen.ts';
import { useStage } from '../../support/browser/stage.ts';
import { standInForWebNfc, touch } from '../../support/browser/web-nfc.ts';
import { paidByCard } from '../../support/cards.ts';
import { startCompanion } from '../../support/companion.ts';
import { describeOnEveryNode } from '../../support/every-node.ts';
import { Ntag424 } from '../../support/ntag424.ts';
import { readerMissing, startReader } from '../../support/pcscd.ts';
import { skipped } from '../../support/skipped.ts';
import { newSeed } from '../../support/wallets.ts';
import { startWithdrawServer } from '../../support/withdraw-server.ts';

const stage = useStage();

async function startSale(page, sats) {
  await goTo(page, '/till');
  for (const digit of sats) await press(page, digit);
  await press(page, 'Charge');
  await see(page, 'hold a card');
}

const tapWith = (page, recordType, data) => touch(page, { records: [{ recordType, data }] });

describeOnEveryNode('a card at the till', (network) => {
  describe('programmed through pcscd', () => {
    if (readerMissing()) return skipped(readerMissing());
    let companion, reader;
    beforeAll(
      async () => void ([companion, reader] = [await startCompanion(network.home), await startReader()]),
    );
    afterAll(() => Promise.all([companion.stop(), reader.stop()]));

    it("is paid from two hops away with its holder's wallet closed, once, and leaves no trace of the tap", async () => {
      const [holder, chip] = [shellUser(network.home, reader.env), new Ntag424()];
      const card = await holder.json('card', 'new', '--daily-limit', '500sat');
      reader.present(chip);
      await holder.json('card', 'program', card.id);
      // The practice network takes wallets at home only.
      const shopNode = network.payer.wsPort ? network.payer : network.home;
      const { page, logs } = await walletOn(stage, shopNode, { initScript: standInForWebNfc });

      await startSale(page, '300');
      await expectAccessible(page, 'till-card');
      const record = new Uint8Array(chip.tapRecord());
      await tapWith(page, 'unknown', record);
      await expectShown(page, 'Sale paid +300 sats');
      await press(page, 'Next sale');
      await startSale(page, '300');
      await tapWith(page, 'unknown', record);
      await see(page, 'This tap has been used');
      await tapWith(page, 'unknown', new Uint8Array(chip.tapRecord()));
      await see(page, 'over the card’s limit');
      await expectAccessible(page, 'till-card-refused');

      expect((await paidByCard(network.home, card)).map(({ amount_msat }) => amount_msat)).toEqual([300_000]);
      await goTo(page, '/activity');
      await expectShown(page, /Card payment .*\+300 sats/);
      const kept = [
        await page.content(),
        logs,
        await shopNode.rpc('listinvoices'),
        await page.evaluate(() => ({ ...localStorage })),
      ];
      const characters = Buffer.from(record.subarray(-16));
      expect(JSON.stringify(kept)).not.toMatch(new RegExp(`${characters}|${toHex(characters)}`, 'i'));
    });
  });

  it('of version 1 asks for its PIN, and a voucher is claimed', async () => {
    const pay = (invstring) => network.payer.rpc('xpay', { invstring });
    const [card, vouchers] = [
      await startWithdrawServer({ pay, terms: { pinLimit: 10_000 }, pin: '0420' }),
      await startWithdrawServer({ pay }),
    ];
    const { page } = await walletOn(stage, network.home, { initScript: standInForWebNfc });
    await callWorker(page, 'wallet.settings.update', { resolverUrl: card.resolver });
    await startSale(page, '21');
    await tapWith(page, 'url', card.tap());
    await field(page, 'PIN').fill('1111');
    await press(page, /^Pay 21/);
    await see(page, 'Wrong PIN');
    await expectAccessible(page, 'till-pin');
    await field(page, 'PIN').fill('0420');
    await press(page, /^Pay 21/);
    await expectShown(page, 'Sale paid +21 sats');

    await press(page, 'Next sale');
    await see(page, '1 sale');
    await enterCode(page, vouchers.voucher);
    await field(page, 'Amount').fill('40');
    await expectAccessible(page, 'withdraw');
    await press(page, 'Claim it');
    await expectShown(page, /\+40 sats/);
  });
});

async function approve(page) {
  await field(page, 'Passphrase').fill(PASSPHRASE);
  await page.keyboard.press('Enter');
}

describe('with practice money', () => {
  it('a newcomer sees both sides of a card', async () => {
    const network = await startPracticeNode({ appDirectory: await builtApp() });
    onTestFinished(network.stop);
    await network.companion.start();
    const { page } = await stage.phone({}, network.url);
    await press(page, 'Try it with practice money');
    await press(page, 'Skip, it is only practice');
    await press(page, 'Connect the practice node');
    await page.locator('.link-state[data-state=online]').waitFor();
    await goTo(page, '/cards');
    await press(page, 'New card');
    await field(page, 'Name').fill('Robin');
    await flip(page, /Tap to pay/);
    await field(page, 'Daily limit').fill('5000');
    await expectAccessible(page, 'card-new');
    await press(page, 'Create card');
    await expectShown(page, /Not set up yet .* The daily limit is the real protection/);
    await expectAccessible(page, 'card-unlinked');
    await press(page, 'Tap it at the practice shop');
    await expectShown(
      page,
      /Ready to pay 3,000\S* sats of 5,000 sats spent .* Coffee Card payment at Practice shop/,
    );
    await press(page, 'Tap it at the practice shop');
    await see(page, 'over the card’s limit');
    await expectAccessible(page, 'card-spent');
    await press(page, 'Freeze');
    await expectShown(page, 'It pays nothing until you unfreeze it');
    await press(page, 'Tap it at the practice shop');
    await see(page, 'This card is frozen');

    await network.companion.stop();
    await press(page, /^Revoke/);
    await expectShown(page, /Not stopped yet .* the card can still pay/);
    await expectAccessible(page, 'card-not-stopped');
    await network.companion.start();
    await expectShown(page, 'It will never pay again');

    await goTo(page, '/till');
    await press(page, '7');
    await press(page, 'Charge');
    await press(page, 'Have the customer tap a card');
    await expectShown(page, /Sale paid/);
  });
});

describe('a paying card in a real wallet', () => {
  it('asks for the key for all that lets it spend more, and for nothing that stops it', async () => {
    const network = await startPracticeNode({ appDirectory: await builtApp() });
    onTestFinished(network.stop);
    const companion = await startCompanion(network.home);
    const { page } = await stage.phone({}, network.url);
    await setUpWallet(page, { seed: newSeed(), key: PASSPHRASE_KEY });
    await callWorker(page, 'wallet.nodes.pair', await companion.newCode(), { name: 'a test' });
    await goTo(page, '/cards');
    await press(page, 'New card');
    await flip(page, /Tap to pay/);
    await press(page, 'Create card');
    await approve(page);
    await heading(page, 'Paying card');
    const [{ id, dailyLimitMsat }] = await callWorker(page, 'wallet.cards.list');
    expect(dailyLimitMsat).toBe(20_000_000n);

    const outcome = (path, ...args) =>
      callWorker(page, `wallet.${path}`, id, ...args).then(
        () => 'done',
        ({ code }) => code,
      );
    expect([
      await outcome('cards.setLimits', { dailyLimitMsat: 9000n, tapLimitMsat: 8000n }),
      await outcome('cards.setLimits', { dailyLimitMsat: 9001n }),
      await outcome('cards.setLimits', { tapLimitMsat: null }),
      await outcome('offers.pause'),
      await outcome('offers.resume'),
    ]).toEqual(['done', 'ApprovalNeeded', 'ApprovalNeeded', 'done', 'ApprovalNeeded']);

    await press(page, /^With the Bolt Card programmer app/);
    await field(page, 'The card’s name').fill('card@shop.test');
    await press(page, 'Show the code');
    await approve(page);
    await see(page, 'within ten minutes');
    await expectAccessible(page, 'card-programmer');
    expect((await (await fetch(await readShownCode(page))).json()).lnurlw_base).toBe(
      'lnurlw://card.invalid/?v2=%E2%82%BFcard@shop.test',
    );
  });
});
