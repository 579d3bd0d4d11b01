import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { shellUser } from '../cli/wallet/user.ts';
import { killPlugin, startPlugin } from '../support/plugin.ts';
import { describeRealNodes } from '../support/real-nodes.ts';
import { until } from '../support/until.ts';
import { dice } from './dice.ts';

const PAYMENTS = 200;

describeRealNodes('Killing the wallet and the plugin at random', (network) => {
  it('loses and repeats none of 200 payments', { timeout: 1_200_000 }, async () => {
    const [{ home, payer }, { below, pick }, user] = [network, dice('kills'), shellUser(network.home)];
    await startPlugin(home);
    const offers = [
      await user.json('offer'),
      await user.json('offer', '--description', 'tips'),
      await user.json('offer', '--compact'),
    ];
    await user.json('delegate');
    const [preimages, printed, kills] = [[], [], { wallet: 0, plugin: 0 }];

    async function payAll() {
      for (let i = 0; i < PAYMENTS; i++) {
        const request = { offer: offers[i % 3].bolt12, amount_msat: 1000 + i, timeout: 2 };
        const { invoice } = await until('an invoice', () => payer.rpc('fetchinvoice', request));
        preimages.push((await payer.rpc('xpay', { invstring: invoice })).payment_preimage);
      }
    }

    async function liveAndDie(receiving) {
      await sleep(below(1500));
      receiving.child.kill('SIGKILL');
      printed.push(
        ...(await receiving.finished).stdout
          .trim()
          .split('\n')
          .slice(1)
          .map((line) => JSON.parse(line)),
      );
    }

    async function killMeanwhile() {
      while (preimages.length < PAYMENTS) {
        const victim = pick(['wallet', 'plugin']);
        if (victim === 'wallet') await liveAndDie(await user.receive());
        else
          await sleep(below(1500))
            .then(() => killPlugin(home))
            .then(() => startPlugin(home));
        kills[victim]++;
      }
    }

    await Promise.all([payAll(), killMeanwhile()]);
    const { payments } = await user.json('activity');
    expect(payments.map(({ payment_preimage }) => payment_preimage).sort()).toEqual(preimages.sort());
    // An event can come again until it is acknowledged, and is then the same event.
    const events = () => [
      ...new Map(printed.map((event) => [event.event_id, event.payment_preimage])).values(),
    ];
    await until(
      'the last events',
      async () => (await liveAndDie(await user.receive()), events().length >= PAYMENTS),
    );
    expect(events().sort()).toEqual(preimages);
    expect(Math.min(kills.wallet, kills.plugin)).toBeGreaterThan(5);
    console.info({ payments: PAYMENTS, kills });
  });
});
