import { expect, it } from 'vitest';
import { Janitor } from '../../src/core/answer/janitor.ts';
import { invoiceLabel } from '../../src/core/answer/memo.ts';
import { nodeRpc } from '../../src/core/node/rpc.ts';
import { toHex } from '../../src/core/wire/bytes.ts';
import { describeOnEveryNode } from '../support/every-node.ts';
import { until } from '../support/until.ts';
import { nodeInvoice, onlineWallet, random, testClock } from '../support/wallets.ts';

describeOnEveryNode("Tidying the node's invoices", (network) => {
  const statusOf = async (label) =>
    (await network.home.rpc('listinvoices', { label })).invoices[0]?.status ?? 'gone';
  const statusesOf = (labels) => Promise.all(labels.map(statusOf));

  function tidying(options) {
    const walletTag = toHex(random(8));
    // Over the node's own socket, as the plugin does it: there no rune protects other invoices.
    const rpc = nodeRpc((method, params) => network.home.rpc(method, params));
    const make = async (label, more) => ({
      label,
      ...(await nodeInvoice(network.home, 1000, { label, ...more })),
    });
    return {
      make,
      janitor: new Janitor({ rpc, walletTag, ...options }),
      ours: (kind) => invoiceLabel(walletTag, kind, random(8)),
    };
  }

  it("deletes our expired ones, and never a paid one or anyone else's", async () => {
    const { janitor, make, ours } = tidying();
    const labels = [
      ours('answer'),
      ours('plain'),
      invoiceLabel(toHex(random(8)), 'answer', 'another wallet'),
      'a shop',
    ];
    for (const label of labels) await make(label, { expiry: 1 });
    const [paid, open] = [await make(ours('answer')), await make(ours('answer'))];
    await network.payer.rpc('xpay', { invstring: paid.bolt11 });
    await until('the expiry', async () => (await statusesOf(labels)).every((status) => status === 'expired'));
    await janitor.sweep();
    expect(await statusesOf([...labels, paid.label, open.label])).toEqual([
      'gone',
      'gone',
      'expired',
      'expired',
      'paid',
      'unpaid',
    ]);
  });

  it("bounds the unpaid ones that strangers asked for, oldest first, and spares the person's own", async () => {
    const { janitor, make, ours } = tidying({ mostUnpaid: 2 });
    const labels = [ours('plain'), ours('answer'), ours('answer'), ours('answer'), ours('answer')];
    const paid = await make(ours('answer'));
    await network.payer.rpc('xpay', { invstring: paid.bolt11 });
    for (const label of labels) await make(label);
    await janitor.sweep();
    expect(await statusesOf([paid.label, ...labels])).toEqual([
      'paid',
      'unpaid',
      'gone',
      'gone',
      'unpaid',
      'unpaid',
    ]);
  });

  it('is done by an open wallet itself', async () => {
    const wallet = await onlineWallet(network.home, { clock: testClock({ 60_000: 500 }) });
    const { paymentHash: payment_hash } = await wallet.invoices.create({ expirySeconds: 1 });
    await expect.poll(() => network.home.rpc('listinvoices', { payment_hash })).toEqual({ invoices: [] });
  });
});
