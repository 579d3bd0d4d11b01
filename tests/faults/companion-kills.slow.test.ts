// COMPANION_PAYMENTS=200 is the long run.
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it, onTestFinished } from 'vitest';
import { describeBareNodes, killNode } from '../support/bare-nodes.ts';
import { startTender } from '../support/cli.ts';
import { startCompanion } from '../support/companion.ts';
import { goAway } from '../support/plugin.ts';
import { until } from '../support/until.ts';
import { offlineWallet, takeEvent } from '../support/wallets.ts';
import { dice } from './dice.ts';

const PAYMENTS = Number(process.env.COMPANION_PAYMENTS ?? 12);

/** As a person would: asks until an invoice comes, and then pays that one until it is paid. */
async function payPatiently(payer, offer, amount_msat) {
  const patience = { timeoutMs: 180_000, everyMs: 200 };
  const { invoice } = await until(
    'an invoice',
    () => payer.rpc('fetchinvoice', { offer, amount_msat, timeout: 2 }),
    patience,
  );
  const { invoice_payment_hash: payment_hash } = await payer.rpc('decode', { string: invoice });
  async function isPaid() {
    await payer.rpc('xpay', { invstring: invoice, retry_for: 2 }).catch(() =>
      // Or the payer takes a node that was down for a drained channel.
      payer.rpc('askrene-age', { layer: 'xpay', cutoff: Math.ceil(Date.now() / 1000) + 1 }),
    );
    return (await payer.rpc('listpays', { payment_hash })).pays.some(({ status }) => status === 'complete');
  }
  await until('the payment', isPaid, patience);
}

describeBareNodes('killing the companion and the node at random', (network) => {
  it(
    `loses and repeats none of ${PAYMENTS} payments, and the node always starts`,
    { timeout: 880_000 },
    async () => {
      const { home, hub, payer } = network;
      const first = await startCompanion(home);
      const wallet = await first.pair(await offlineWallet());
      const { bolt12 } = await wallet.offers.default();
      const revoked = await wallet.offers.create({ description: 'Revoked' });
      await wallet.offers.revoke(revoked.id);
      await wallet.sync();
      await goAway(wallet, home);

      const roll = dice('companion');
      const kills = { companion: 0, node: 0 };
      let companion = { child: first.child, finished: undefined };
      onTestFinished(() => companion.child.kill('SIGKILL'));
      // It is not waited for, so that some kills come while it attaches.
      async function killCompanion() {
        companion.child.kill('SIGKILL');
        await (companion.finished ?? first.kill());
        companion = await startTender([
          'companion',
          '--lightning-dir',
          home.dir,
          '--port',
          String(first.port),
        ]);
        kills.companion++;
      }
      async function restartNode() {
        await killNode(home);
        await home.start();
        await until('the hub', () => home.rpc('connect', { id: hub.id, host: '127.0.0.1', port: hub.port }));
        kills.node++;
      }
      async function strike() {
        await sleep(roll.below(600));
        const target = roll.below(5);
        await Promise.all([target < 4 && killCompanion(), target > 2 && restartNode()]);
        if (roll.below(4) === 0) await sleep(roll.below(1500)).then(killCompanion);
      }

      const amounts = Array.from({ length: PAYMENTS }, (_, i) => 1000 * (i + 1));
      for (let start = 0; start < PAYMENTS; start += 4) {
        const payers = amounts
          .slice(start, start + 4)
          .map((amount, i) => sleep(200 * i).then(() => payPatiently(payer, bolt12, amount)));
        await Promise.all([strike(), ...payers]);
      }
      console.log(
        `${PAYMENTS} payments; the companion was killed ${kills.companion} times, the node ${kills.node}`,
      );

      const sorted = (values) => values.map(Number).sort((a, b) => a - b);
      const paid = (await home.rpc('listinvoices')).invoices.filter(({ status }) => status === 'paid');
      expect(sorted(paid.map((invoice) => invoice.amount_received_msat))).toEqual(amounts);
      expect((await payer.rpc('listpays', { status: 'complete' })).pays).toHaveLength(PAYMENTS);
      await until('the companion', () => home.rpc('help', { command: 'tender-delegate' }));
      await expect(
        payer.rpc('fetchinvoice', { offer: revoked.bolt12, amount_msat: 1000, timeout: 3 }),
      ).rejects.toThrow(/Timeout|revoked|failure/);

      const reopened = await offlineWallet(wallet);
      await reopened.nodes.goOnline();
      await reopened.sync();
      const announced = [];
      while (await reopened.peekEvent()) announced.push((await takeEvent(reopened)).payment.amountMsat);
      expect(sorted(announced)).toEqual(amounts);
    },
  );
});
