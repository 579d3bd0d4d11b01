import { expect, it } from 'vitest';
import { confirm, expectShown, follow, review, unfold, walletOn } from '../../support/app-steps.ts';
import { callWorker, goTo, PASSPHRASE_KEY, unlock } from '../../support/browser.ts';
import { amountsPaidTo, enterCode, heading, pressPay } from '../../support/browser/paying.ts';
import { relayTo } from '../../support/browser/relay.ts';
import { expectAccessible, field, press, see } from '../../support/browser/screen.ts';
import { useStage } from '../../support/browser/stage.ts';
import { describeOnEveryNode } from '../../support/every-node.ts';
import { nodeInvoice } from '../../support/wallets.ts';

const stage = useStage();
const intentOn = (page) => page.url().split('/').at(-1);
const payButton = (page) => page.getByRole('button', { name: /^Pay \d/, disabled: false });

describeOnEveryNode('the confirmation screen', (network) => {
  /** An offer can be paid any number of times, so only the wallet can keep it to one. */
  async function scene(options) {
    const relay = await relayTo(network.home);
    const phone = await walletOn(stage, relay.home, options);
    const before = (await amountsPaidTo(network.payer)).length;
    const { bolt12: offer } = await network.payer.rpc('offer', { amount: 'any', description: 'Tip jar' });
    return { ...phone, relay, offer, paid: async () => (await amountsPaidTo(network.payer)).slice(before) };
  }

  async function expectPaidOnce({ page, paid }, msat) {
    await heading(page, 'Paid');
    await callWorker(page, 'wallet.sync');
    expect(await paid()).toEqual([msat]);
    expect(await callWorker(page, 'wallet.payments.open')).toEqual([]);
  }

  it('pays the amount that it shows, and no earlier or other one', async () => {
    const played = await scene();
    const { page, offer } = played;
    await review(page, offer, '900');
    const abandoned = intentOn(page);
    await press(page, 'Back');
    await field(page, 'Amount').fill('120');
    await press(page, 'Review payment');
    await expectShown(page, /120 sats Tip jar Fee limit 5 sats Total at most 125 sats .* Pay 120 sats/);
    const confirmAs = (id, amountMsat) =>
      callWorker(page, 'wallet.payments.confirm', id, { amountMsat, feeLimitMsat: 5000n });
    await expect(confirmAs(intentOn(page), 900_000n)).rejects.toMatchObject({ code: 'NotConfirmed' });
    await expect(confirmAs(abandoned, 900_000n)).rejects.toMatchObject({ code: 'NotFound' });
    await pressPay(page);
    await expectPaidOnce(played, 120_000);
  });

  it('keeps to the fee limit that it shows, says what failed, and pays the same invoice on a second try', async () => {
    const played = await scene();
    const { page, offer, paid } = played;
    const setFeeLimit = async (sats) => {
      await press(page, /Change the fee limit/);
      await field(page, 'Pay in fees at most').fill(sats);
      await press(page, 'Use this limit');
    };
    await review(page, offer, '1000');
    const { quote } = await callWorker(page, 'wallet.payments.get', intentOn(page));
    await setFeeLimit('0');
    await expectShown(page, 'Fee limit 0 sats Total at most 1,000 sats');
    await pressPay(page);
    await see(page, 'No money moved');
    await expectAccessible(page, 'failed');
    expect(await paid()).toEqual([]);
    await goTo(page, '/activity');
    await follow(page, /Not paid/);
    await see(page, 'No money moved');
    await expectAccessible(page, 'payment-failed');
    await follow(page, 'Try again');
    await setFeeLimit('2');
    await press(page, /^Try again: 1,000/);
    await expectPaidOnce(played, 1_000_000);
    const { pays } = await network.home.rpc('listpays', {
      payment_hash: quote.paymentHash,
      status: 'complete',
    });
    expect(pays[0].amount_sent_msat).toBeLessThanOrEqual(1_002_000);
  });

  it('warns when the invoice asks for more than its link said, and pays nothing unasked', async () => {
    const { page, paid } = await scene();
    await enterCode(
      page,
      `bitcoin:?amount=0.00000100&lightning=${(await nodeInvoice(network.payer, 700_000)).bolt11}`,
    );
    await expectShown(page, /The code said 100 sats. The recipient asks for 700 sats.* Pay 700 sats/);
    await unfold(page, 'Route');
    await see(page, 'This route costs');
    await expectAccessible(page, 'confirm-changed');
    await press(page, 'Discard this payment');
    await heading(page, 'Tender');
    expect([await paid(), await callWorker(page, 'wallet.payments.open')]).toEqual([[], []]);
  });

  it('is deaf to the second tap of a pair that began on the screen before', async () => {
    const { page, offer, paid } = await scene();
    await enterCode(page, offer);
    await field(page, 'Amount').fill('130');
    await page.evaluate(() => {
      const watcher = new MutationObserver(() => {
        const button = document.querySelector('.screen-footer button');
        if (!/^Pay \d/.test(button?.textContent)) return;
        watcher.disconnect();
        button.click();
      });
      watcher.observe(document.body, { childList: true, subtree: true });
    });
    await press(page, 'Review payment');
    await payButton(page).waitFor();
    expect([await paid(), await callWorker(page, 'wallet.payments.open')]).toMatchObject([
      [],
      [{ status: 'quoted' }],
    ]);
  });

  it('pays once for a double tap, and for the back and forward buttons', async () => {
    const played = await scene();
    const { page, offer } = played;
    await review(page, offer, '140');
    await payButton(page).evaluate((button) => [1, 2, 3].forEach(() => button.click()));
    await heading(page, 'Paid');
    await page.goBack();
    await heading(page, 'Tender');
    await page.goForward();
    await expectPaidOnce(played, 140_000);
  });

  it('pays once for a reload, before the tap and in the middle of the payment', async () => {
    const played = await scene({ key: PASSPHRASE_KEY });
    const { page, offer, relay, paid } = played;
    await review(page, offer, '150');
    await page.reload();
    await unlock(page);
    await payButton(page).waitFor();
    expect(await paid()).toEqual([]);
    await expect.poll(() => callWorker(page, 'wallet.status')).toMatchObject({ link: { state: 'online' } });
    relay.stall();
    await pressPay(page);
    await see(page, 'Do not pay this again');
    await expectAccessible(page, 'pending');
    // The order may or may not reach the node now, and no app is there to hear which.
    await page.reload();
    relay.open();
    await unlock(page);
    await page.getByRole('heading', { name: /^(Paid|Payment failed)$/ }).waitFor({ timeout: 150_000 });
    if ((await paid()).length === 0) await press(page, /^Try again: 150/);
    await expectPaidOnce(played, 150_000);
  }, 240_000);

  it('pays once when two tabs both confirm', async () => {
    const played = await scene({ key: PASSPHRASE_KEY });
    const { page, offer, newTab } = played;
    await review(page, offer, '160');
    const second = await newTab(page.url());
    await unlock(second);
    const buttons = await Promise.all([page, second].map((tab) => payButton(tab).elementHandle()));
    await Promise.all(buttons.map((button) => button.evaluate((element) => element.click())));
    await heading(second, 'Paid');
    await expectPaidOnce(played, 160_000);
  });

  it('keeps a payment that loses its link as a draft, which only a new confirmation sends', async () => {
    const played = await scene();
    const { page, offer, relay, paid } = played;
    await enterCode(page, offer);
    await field(page, 'Amount').fill('170');
    relay.cut();
    await see(page, 'Save for later');
    await expectAccessible(page, 'pay-offline');
    await press(page, 'Save for later');
    await see(page, 'Not sent');
    relay.open();
    await callWorker(page, 'wallet.sync');
    await expectShown(page, /Connected/);
    expect(await paid()).toEqual([]);
    await press(page, /^Tip jar Not sent/);
    await expectAccessible(page, 'draft');
    await press(page, 'Open');
    await press(page, 'Review payment');
    await confirm(page);
    await expectPaidOnce(played, 170_000);
  });
});
