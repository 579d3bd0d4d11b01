// The history on a node that other devices and programs use too.
import { describe, expect, it, vi } from 'vitest';
import { nodePlatform } from '../../src/host/node-platform.ts';
import { describeRealNodes } from '../support/real-nodes.ts';
import { callsOf, nodeAnswers, scriptedNetwork } from '../support/scripted-node.ts';
import { nodeInvoice, onlineWallet, takeEvent } from '../support/wallets.ts';

vi.mock('../../src/practice/methods/index.ts', { spy: true });

const history = async (wallet) => (await wallet.sync(), await wallet.activity.page()).payments;
const ALL_TIME = [0, 9e12];

describe('On the practice node', () => {
  const network = scriptedNetwork();

  /** Changes the home node's own ledger. */
  async function editLedger(edit) {
    nodeAnswers({ getinfo: (honest, _, node) => (edit(node.ledger), node.changes.emit(), honest()) });
    await network.home.rpc('getinfo');
    nodeAnswers({});
  }

  it('a payment to the node itself is one move, announced to nobody', async () => {
    const open = await onlineWallet(network.home);
    await open.sync();
    await network.home.rpc('xpay', { invstring: (await nodeInvoice(network.home, 500_000_000)).bolt11 });
    for (const wallet of [open, await onlineWallet(network.home)]) {
      expect(await history(wallet)).toMatchObject([{ move: true, amountMsat: 500_000_000n, feeMsat: 0n }]);
      expect(await wallet.activity.flows(ALL_TIME)).toMatchObject([{ inMsat: 0n, outMsat: 0n }]);
      expect(await wallet.peekEvent()).toBeUndefined();
    }
  });

  it('payments from before the index of changes are listed', async () => {
    await network.payer.rpc('xpay', { invstring: (await nodeInvoice(network.home, 1000)).bolt11 });
    await network.home.rpc('xpay', { invstring: (await nodeInvoice(network.payer, 2000)).bolt11 });
    await editLedger(({ invoices, sendpays, indexes }) => {
      for (const row of [...invoices, ...sendpays]) delete row.updated_index;
      indexes.invoices.updated = indexes.sendpays.updated = 0;
    });
    const listed = await history(await onlineWallet(network.home));
    expect(listed.map(({ direction, amountMsat }) => `${direction} ${amountMsat}`).toSorted()).toEqual([
      'in 1000',
      'out 2000',
    ]);
  });

  it("another device's payment is pending from when it leaves, is not sent again, and goes if it fails", async () => {
    const wallet = await onlineWallet(network.home);
    await wallet.sync();
    const bills = [await nodeInvoice(network.payer, 5000), await nodeInvoice(network.payer, 6000)];
    await editLedger(({ sendpays, indexes }) => {
      for (const [i, { bolt11, payment_hash }] of bills.entries()) {
        const amounts = { amount_msat: 5000n + 1000n * BigInt(i), amount_sent_msat: 6001n };
        const created = {
          created_index: ++indexes.sendpays.created,
          created_at: Math.floor(Date.now() / 1000) + i,
        };
        sendpays.push({ bolt11, payment_hash, status: 'pending', ...amounts, ...created });
      }
    });
    const pending = async () => (await wallet.activity.page({ status: 'pending' })).payments;
    await expect
      .poll(pending, { timeout: 10_000 })
      .toMatchObject([{ amountMsat: 6000n }, { amountMsat: 5000n }]);
    const again = await wallet.payments.prepare({ text: bills[0].bolt11 });
    expect([(await wallet.payments.confirm(again.id, again.quote)).status, callsOf('xpay')]).toEqual([
      'pending',
      [],
    ]);
    await editLedger(({ sendpays, indexes }) =>
      Object.assign(sendpays[1], { status: 'failed', updated_index: ++indexes.sendpays.updated }),
    );
    await expect.poll(() => history(wallet)).toMatchObject([{ amountMsat: 5000n, status: 'pending' }]);
  });

  it("of other programs' invoices, only the paid ones are read in full", async () => {
    const invoices = [];
    for (let i = 0; i < 100; i++) invoices.push(await nodeInvoice(network.home, 1000));
    await network.payer.rpc('xpay', { invstring: invoices[50].bolt11 });
    const carried = [];
    const dial = async (...args) => {
      const stream = await nodePlatform().dial(...args);
      return {
        ...stream,
        listen: (onData, onClose) =>
          stream.listen((bytes) => (carried.push(bytes.length), onData(bytes)), onClose),
      };
    };
    expect(await history(await onlineWallet(network.home, { dial }))).toHaveLength(1);
    const whole = JSON.stringify(await network.home.rpc('listinvoices')).length;
    expect(carried.reduce((a, b) => a + b)).toBeLessThan(whole / 2);
  });
});

describeRealNodes('A shared node', (network) => {
  it('shows a circular rebalance as one move with its fee', async () => {
    const { home, hub } = network;
    const open = await onlineWallet(home);
    await open.sync();
    const { payment_hash, payment_secret } = await nodeInvoice(home, 500_000);
    const channel = (await home.rpc('listpeerchannels', { id: hub.id })).channels[0].short_channel_id;
    const route = [
      { id: hub.id, channel, amount_msat: 502_000, delay: 200 },
      { id: home.id, channel, amount_msat: 500_000, delay: 100 },
    ];
    await home.rpc('sendpay', { route, payment_hash, payment_secret });
    await home.rpc('waitsendpay', { payment_hash });
    for (const wallet of [open, await onlineWallet(home)]) {
      const moves = (await history(wallet)).filter(({ paymentHash }) => paymentHash === payment_hash);
      expect(moves).toMatchObject([{ move: true, status: 'paid', amountMsat: 500_000n, feeMsat: 2000n }]);
      expect(await wallet.peekEvent()).toBeUndefined();
    }
  });

  it('shows a payment in flight on a restored wallet, which follows it to its end', async () => {
    const { home, payer } = network;
    const { bolt11: text } = await nodeInvoice(payer, 7000);
    const lost = await onlineWallet(home);
    const { id, quote } = await lost.payments.prepare({ text });
    process.kill(payer.pid(), 'SIGSTOP');
    let restored, again;
    try {
      void lost.payments.confirm(id, quote);
      await expect
        .poll(async () => (await home.rpc('listsendpays', { status: 'pending' })).payments)
        .not.toEqual([]);
      await lost.close();
      restored = await onlineWallet(home, { seed: lost.seed });
      expect((await history(restored))[0]).toMatchObject({ status: 'pending', amountMsat: 7000n });
      again = await restored.payments.prepare({ text });
      expect(again.status).toBe('pending');
    } finally {
      process.kill(payer.pid(), 'SIGCONT');
    }
    expect((await restored.payments.outcome(again.id)).status).toBe('paid');
    expect((await takeEvent(restored)).payment).toMatchObject({ amountMsat: 7000n });
  });
});
