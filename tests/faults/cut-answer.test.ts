import { expect, it } from 'vitest';
import { describeOnEveryNode } from '../support/every-node.ts';
import { nodePays, onlineWallet, takeEvent } from '../support/wallets.ts';
import { faultyLineTo } from './proxy.ts';

describeOnEveryNode('A request whose answer is cut by a dropped link', (network) => {
  it('is answered after the link is back, though its payer asks only once', async () => {
    const line = await faultyLineTo(network.home);
    const wallet = await onlineWallet(line);
    const { bolt12 } = await wallet.offers.default();
    await wallet.sync();
    let asked = 0;
    const run = () => void (asked++ === 0 && line.arm({ sender: 'wallet', kind: 'drop' }));
    wallet.hooks.invoice_request.register({ name: 'cut', run });
    await nodePays(network.payer, bolt12, { amount_msat: 4321 });
    expect([(await takeEvent(wallet)).payment.amountMsat, asked]).toEqual([4321n, 2]);
  });
});
