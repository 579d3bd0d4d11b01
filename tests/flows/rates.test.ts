import { expect, it } from 'vitest';
import { narrowRune } from '../../src/core/node/rune.ts';
import { describeOnEveryNode } from '../support/every-node.ts';
import { addressOf, offlineWallet, onlineWallet } from '../support/wallets.ts';

describeOnEveryNode('exchange rates', (network) => {
  it('are asked for with a number, since the node takes no string', async () => {
    const wallet = await onlineWallet(network.home);
    expect(await wallet.rate('USD')).toMatchObject({ msatPerUnit: 1_000_000n });
    await expect(
      network.home.rpc('currencyconvert', { amount: '1.00', currency: 'USD' }),
    ).rejects.toMatchObject({ code: -32_700, message: expect.stringContaining('amount must be a number') });
  });

  it('are missing only where the node found no price', async () => {
    const wallet = await onlineWallet(network.home);
    await expect(wallet.rate('MNT')).rejects.toMatchObject({ code: 'NoRate' });
  });

  it('are not called missing when the node refuses to be asked', async () => {
    const wallet = await offlineWallet();
    const rune = narrowRune(network.home.rune, ['method/currencyconvert']);
    await wallet.nodes.connect({ ...addressOf(network.home), rune });
    await expect(wallet.rate('USD')).rejects.toMatchObject({ code: 'RuneRefused' });
    const { bolt12: text } = await network.payer.rpc('offer', { amount: '1USD', description: 'Tea' });
    const { quote } = await wallet.payments.prepare({ text });
    expect(quote.conversion.rateRefusal).toMatch(/does not allow currencyconvert/);
    await expect(wallet.payments.prepare({ text, tipMsat: 1000n })).rejects.toMatchObject({
      code: 'RuneRefused',
    });
  });
});
