import { expect, it } from 'vitest';
import { qrCode } from '../../src/ui/qr/qr-code.ts';
import { describeOnEveryNode } from '../support/every-node.ts';
import { nodePays, onlineWallet, takeEvent } from '../support/wallets.ts';

describeOnEveryNode('the compact offer', (network) => {
  it('is made once, takes a smaller QR code than the default offer, and is paid as a scanner reads it', async () => {
    const wallet = await onlineWallet(network.home);
    expect(await wallet.offers.peekCompact()).toBeUndefined();
    const [standard, compact] = [await wallet.offers.default(), await wallet.offers.compact()];
    expect((await wallet.offers.compact()).id).toBe(compact.id);
    const { version, text } = qrCode(compact.bolt12);
    expect(version).toBeLessThan(qrCode(standard.bolt12).version);
    await nodePays(network.payer, text, { amount_msat: 4000 });
    expect(await takeEvent(wallet)).toMatchObject({ payment: { offerId: compact.id, amountMsat: 4000n } });
  });
});
