import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { callWorker, QUICK_KEY, setUpWallet, unlockQuickly } from '../support/browser.ts';
import { amountsPaidTo, enterCode, heading, pressPay } from '../support/browser/paying.ts';
import { practiceNetwork, relayTo } from '../support/browser/relay.ts';
import { see } from '../support/browser/screen.ts';
import { useStage } from '../support/browser/stage.ts';
import { describeOnEveryNode } from '../support/every-node.ts';
import { until } from '../support/until.ts';
import { nodeInvoice } from '../support/wallets.ts';

const stage = useStage();

const KILLS = Number(process.env.TENDER_KILLS ?? 15);

const killWorker = (page) => page.evaluate(() => globalThis.walletWorkers.at(-1).terminate());

it('says that it restarted in the middle of a payment, and after unlocking sees that payment through', async () => {
  const { home, payer } = await practiceNetwork();
  const relay = await relayTo(home);
  const { page } = await stage.phone();
  await setUpWallet(page, { home: relay.home, key: QUICK_KEY });
  await enterCode(page, (await nodeInvoice(payer, 8000)).bolt11);
  await heading(page, 'Confirm payment');
  relay.stall();
  await pressPay(page);
  await see(page, /^(Sending|Still pending)$/);
  await killWorker(page);
  await see(page, 'Tender had to restart');
  relay.cut();
  relay.open();
  await unlockQuickly(page);
  await heading(page, 'Paid');
  expect(await amountsPaidTo(payer)).toEqual([8000]);
});

describeOnEveryNode('a worker that is killed at random points', (network) => {
  let state = 9;
  const random = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;

  it('doubles no payment and loses none, in or out', { timeout: 120_000 + KILLS * 60_000 }, async () => {
    const { home, payer } = network;
    const { page } = await stage.phone();
    await setUpWallet(page, { home, key: QUICK_KEY });
    const wallet = (name, ...args) => callWorker(page, `wallet.${name}`, ...args);
    const { bolt12: theirs } = await payer.rpc('offer', { amount: 'any', description: 'Tips' });
    const { bolt12: ours } = await wallet('offers.default');
    const [sent, received, lasted, caughtAs] = [[], [], {}, {}];

    /** The first time, it only measures how long `work` takes. From then on the worker dies within that time. */
    async function dyingDuring(step, work) {
      await until('the link', async () => (await wallet('status')).link.state === 'online');
      const [began, working] = [Date.now(), work()];
      if (!lasted[step]) return working.then(() => (lasted[step] = Date.now() - began));
      const ended = working.catch(() => {});
      await sleep(random() * lasted[step]);
      await killWorker(page);
      await unlockQuickly(page);
      return ended;
    }

    async function send(step, amountMsat) {
      const order = { text: theirs, amountMsat };
      const { id } = await wallet('payments.saveDraft', order);
      const get = () => wallet('payments.get', id);
      const prepare = async () =>
        (await get()).status === 'draft' && wallet('payments.prepare', order, { id });
      const confirm = async () => wallet('payments.confirm', id, (await get()).quote);
      if (step === 'confirm') await prepare();
      await dyingDuring(step, step === 'confirm' ? confirm : prepare);
      const { status } = await get();
      caughtAs[status] = (caughtAs[status] ?? 0) + 1;
      // An impatient person, who presses Pay again whatever the screen says.
      await prepare();
      await confirm();
      expect((await wallet('payments.outcome', id)).status).toBe('paid');
      sent.push(Number(amountMsat));
    }

    async function receive(amount_msat) {
      const fetchInvoice = () => payer.rpc('fetchinvoice', { offer: ours, amount_msat, timeout: 5 });
      const pay = async () => {
        const { invoice } = await until('an invoice', fetchInvoice, { everyMs: 500 });
        await payer.rpc('xpay', { invstring: invoice });
      };
      await dyingDuring('receive', pay);
      received.push(amount_msat);
    }

    for (let round = 0; round < 3 + KILLS; round++) {
      const step = ['prepare', 'confirm', 'receive', 'confirm', 'receive'][round % 5];
      const amount = 100_000 + round * 1000;
      await (step === 'receive' ? receive(amount) : send(step, BigInt(amount)));
    }
    console.info(`${KILLS} kills. Payments out were then ${JSON.stringify(caughtAs)}.`);

    expect([await amountsPaidTo(payer), await amountsPaidTo(home)]).toEqual([sent, received]);
    const books = async (direction) => {
      const { payments } = await wallet('activity.page', { direction, limit: 1000 });
      return payments.map(({ status, amountMsat }) => `${status} ${amountMsat}`).sort();
    };
    await expect.poll(() => books('in')).toEqual(received.map((amount) => `paid ${amount}`));
    expect(await books('out')).toEqual(sent.map((amount) => `paid ${amount}`));
    expect(await wallet('payments.open')).toEqual([]);
  });
});
