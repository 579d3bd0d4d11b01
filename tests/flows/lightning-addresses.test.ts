import { createCipheriv, randomBytes } from 'node:crypto';
import { expect, it, onTestFinished } from 'vitest';
import { describeOnEveryNode } from '../support/every-node.ts';
import { startLnurlServer } from '../support/lnurl-server.ts';
import { nodeInvoice, onlineWallet, payNow } from '../support/wallets.ts';

function encrypted(text, key) {
  const iv = randomBytes(16);
  const cipher = createCipheriv('aes-256-cbc', key, iv);
  const ciphertext = Buffer.concat([cipher.update(text), cipher.final()]).toString('base64');
  return { tag: 'aes', description: 'Your locker', ciphertext, iv: iv.toString('base64') };
}

describeOnEveryNode('what a service gives for a payment', (network) => {
  it.each([
    ['a message', () => ({ tag: 'message', message: 'Bike 4 is\u202e open' }), { message: 'Bike 4 is open' }],
    [
      'a link',
      () => ({ tag: 'url', description: 'Your ticket', url: 'https://shop.test/t/81' }),
      { message: 'Your ticket', url: 'https://shop.test/t/81' },
    ],
    ['a secret', (preimage) => encrypted('Nº 4417', preimage), { message: 'Your locker', secret: 'Nº 4417' }],
    [
      'a secret under another key',
      () => encrypted('A code of some length', Buffer.alloc(32)),
      { message: 'Your locker', unopened: expect.stringContaining('?iv=') },
    ],
  ])('is in the outcome and in the history: %s', async (_, action, serviceReply) => {
    const preimage = randomBytes(32);
    const server = await startLnurlServer({
      invoice: async ({ amountMsat }) =>
        (await nodeInvoice(network.payer, Number(amountMsat), { preimage: preimage.toString('hex') })).bolt11,
      reply: { successAction: action(preimage) },
    });
    onTestFinished(server.stop);
    const wallet = await onlineWallet(network.home, { names: { resolver: `http://${server.host}/dns` } });
    const paid = await payNow(wallet, { text: `send it to ${server.address} please`, amountMsat: 6000n });
    expect(paid.serviceReply).toEqual(serviceReply);
    const { payments } = await wallet.activity.page({ search: paid.receipt.paymentHash });
    expect(payments.map((payment) => payment.serviceReply)).toEqual([serviceReply]);
  });
});
