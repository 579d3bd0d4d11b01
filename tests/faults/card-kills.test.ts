import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it, onTestFinished } from 'vitest';
import { issueCard, paidByCard } from '../support/cards.ts';
import { startCompanion } from '../support/companion.ts';
import { describeOnEveryNode } from '../support/every-node.ts';
import { until } from '../support/until.ts';
import { offlineWallet, onlineWallet } from '../support/wallets.ts';
import { dice } from './dice.ts';

const TAPS = Number(process.env.CARD_TAPS ?? 12);
const TAP_LIMIT = 19_000n;

/** Reached about three quarters of the way through. */
const DAILY_LIMIT = BigInt(TAPS) * 5500n;

const sum = (parts) => parts.reduce((total, part) => total + BigInt(part.amount_sent_msat), 0n);

describeOnEveryNode('with the companion killed at random', (network) => {
  it(
    `none of ${TAPS} taps pays twice, and no limit is passed`,
    { timeout: 60_000 + TAPS * 6000 },
    async () => {
      const { below } = dice('card kills');
      const companion = await startCompanion(network.home);
      onTestFinished(() => companion.stop());
      const holder = await companion.pair(await offlineWallet());
      const card = await issueCard(holder, { dailyLimitMsat: DAILY_LIMIT, tapLimitMsat: TAP_LIMIT });
      await holder.close();
      const shopNode = network.payer.wsPort ? network.payer : network.home;
      const shops = [await onlineWallet(shopNode), await onlineWallet(shopNode)];
      const [outcomes, received, copies] = [{}, [], []];
      const isAttached = async () =>
        (await network.home.rpc('help')).help.some(({ command }) => command.startsWith('tender-delegate'));

      async function charge(shop, tap) {
        const order = { amountMsat: BigInt(1000 + below(15_000)), timeoutSeconds: 4 };
        const { payment, code = 'paid' } = await shop.cards.charge(tap, order).catch((error) => error);
        outcomes[code] = (outcomes[code] ?? 0) + 1;
        if (payment) received.push(payment.paymentHash);
      }

      let [kills, lastDuration] = [0, 300];
      for (let count = 0; count < TAPS; count++) {
        const [tap, started, isKilled] = [card.tap(), Date.now(), below(4) === 0];
        // Anywhere within the time that the last undisturbed tap took.
        const killing = isKilled && sleep(below(lastDuration)).then(() => (kills++, companion.restart()));
        await Promise.all([charge(shops[0], tap), killing]);
        if (isKilled) await until('the companion to attach', isAttached);
        else lastDuration = Math.min(Date.now() - started, 1000) + 1;
        // Another shop has a copy of the tap, and tries it while the next one is under way.
        copies.push(charge(shops[1], tap));
      }
      await Promise.all(copies);

      const parts = await until('every payment to end', async () => {
        const all = await paidByCard(network.home, card);
        return all.every(({ status }) => status === 'complete') && all;
      });
      const byTap = [...new Set(parts.map(({ label }) => label))].map((label) =>
        parts.filter((part) => part.label === label),
      );
      console.log({ taps: TAPS, kills, outcomes, spent: sum(parts), limit: DAILY_LIMIT });
      expect(
        byTap.filter((ofTap) => new Set(ofTap.map(({ payment_hash }) => payment_hash)).size > 1),
      ).toEqual([]);
      expect(byTap.filter((ofTap) => sum(ofTap) > TAP_LIMIT)).toEqual([]);
      expect(sum(parts)).toBeLessThanOrEqual(DAILY_LIMIT);
      // Each shop was told "paid" for just what the card's node paid.
      expect(received.sort()).toEqual(byTap.map(([{ payment_hash }]) => payment_hash).sort());
      expect(Math.min(kills, outcomes.paid, outcomes.CardLimit, outcomes.TapUsed)).toBeGreaterThan(0);
    },
  );
});
