import { expect, it, vi } from 'vitest';
import { Connection } from '../../src/core/peer/connection.ts';
import { skipBefore } from '../support/node-version.ts';
import { describeRealNodes } from '../support/real-nodes.ts';
import { strangerAt } from '../support/stranger.ts';
import { nodeInvoice, onlineWallet, payNow } from '../support/wallets.ts';

describeRealNodes('A node', (network) => {
  it('answers other calls while some wait without end', async () => {
    const { rpc } = strangerAt(network.home).session;
    for (let round = 0; round < 3; round++) {
      for (const method of ['waitanyinvoice', 'waitanyinvoice'])
        rpc.callUnchecked(method).catch(() => undefined);
      expect((await rpc.call('getinfo', {})).id).toBe(network.home.id);
    }
  });

  it('passes custom messages to the hooks, and their replies back', async () => {
    const [wallet, heard] = [await onlineWallet(network.home), []];
    const sending = vi.spyOn(Connection.prototype, 'send');
    const reply = { type: 0x8003, payload: Uint8Array.of(9) };
    wallet.hooks.custom_message.register({
      name: 'echo',
      run: (message) => (heard.push(message), { reply }),
    });
    await network.home.rpc('sendcustommsg', { node_id: wallet.id, msg: '80010102' });
    await expect.poll(() => sending.mock.calls).toContainEqual([reply]);
    expect(heard).toEqual([{ type: 0x8001, payload: Uint8Array.of(1, 2), peerId: network.home.id }]);
  });

  it('signs a message of several lines so that it verifies', async () => {
    const wallet = await onlineWallet(network.home, { nodeTools: true });
    const text = 'two "lines"\nof\\text';
    const { zbase } = await wallet.messages.sign(text, 'node');
    expect(await wallet.messages.check(text, zbase)).toMatchObject({
      verdict: 'verified',
      pubkey: network.home.id,
    });
    expect((await wallet.messages.check(`${text}!`, zbase)).verdict).toBe('unknown-signer');
  });

  it('accepts our payer proof', async (test) => {
    await skipBefore('26.06', network.home, test);
    const wallet = await onlineWallet(network.home);
    const { bolt12 } = await network.payer.rpc('offer', { amount: '3000msat', description: 'a thing' });
    const { receipt } = await payNow(wallet, { text: bolt12, note: 'private' });
    const string = await wallet.activity.proof(`out-${receipt.paymentHash}`, {
      disclose: ['offer_description', 'invoice_amount'],
      note: 'shown',
    });
    const decoded = await network.hub.rpc('decode', { string });
    expect(decoded).toMatchObject({
      valid: true,
      offer_description: 'a thing',
      invoice_payment_hash: receipt.paymentHash,
    });
    expect(decoded.invreq_payer_note).toBeUndefined();
  });
});

describeRealNodes(
  'A node without xpay and getroutes',
  (network) => {
    it('pays with pay and keysend, and previews with getroute', async () => {
      const wallet = await onlineWallet(network.home);
      expect(
        (await wallet.node.methods()).filter((name) => /^(xpay|xkeysend|getroutes)$/.test(name)),
      ).toEqual([]);
      const { bolt12 } = await network.payer.rpc('offer', { amount: '5000000msat', description: 'a thing' });
      for (const text of [bolt12, (await nodeInvoice(network.payer, 'any')).bolt11, network.payer.id]) {
        const { id, quote } = await wallet.payments.prepare({ text, amountMsat: 5_000_000n });
        expect((await wallet.payments.route(id)).hops).toMatchObject([
          { nodeId: network.hub.id, feeMsat: 51n },
          { nodeId: network.payer.id },
        ]);
        expect(await wallet.payments.confirm(id, quote)).toMatchObject({
          status: 'paid',
          receipt: { amountMsat: 5_000_000n },
        });
      }
    });

    it('keeps to the fee limit', async () => {
      const wallet = await onlineWallet(network.home);
      const { bolt11 } = await nodeInvoice(network.payer, 5_000_000);
      expect(await payNow(wallet, { text: bolt11, feeLimitMsat: 1n, retrySeconds: 3 })).toMatchObject({
        status: 'failed',
      });
    });
  },
  { homeArgs: ['--allow-deprecated-apis=true', '--disable-plugin=cln-xpay', '--disable-plugin=cln-askrene'] },
);
