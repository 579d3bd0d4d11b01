import { expect, it, onTestFinished } from 'vitest';
import { decodeInvoice } from '../../src/library/index.ts';
import { parseConnectionString } from '../../src/library/link.ts';
import { nodePlatform } from '../../src/library/node.ts';
import { createMnemonic, KeyError, memoryStore, openWallet, seedSigner } from '../../src/library/wallet.ts';
import { describeOnEveryNode } from '../support/every-node.ts';
import { settingsFor } from '../support/node-settings.ts';

describeOnEveryNode("A signer of one's own", (network) => {
  it('lets a signer read each invoice, and the payer gets none that it refuses', async () => {
    const { home, payer } = network;
    const [platform, read] = [nodePlatform(), []];
    const seed = seedSigner({ mnemonic: createMnemonic(platform.random) }, 'regtest');
    async function signInvoice(invoice, pathKey) {
      read.push([invoice.invoice_amount, invoice.invreq_payer_note]);
      if (invoice.invoice_amount > 100_000n) throw new KeyError('SignerRefused', 'Too much.');
      return seed.signInvoice(invoice, pathKey);
    }
    const wallet = await openWallet({ signer: { ...seed, signInvoice }, store: memoryStore(), platform });
    onTestFinished(() => wallet.close());
    await wallet.nodes.connect({ ...parseConnectionString(settingsFor(home).TENDER_NODE), rune: home.rune });
    const { bolt12: offer } = await wallet.offers.default();
    const fetch = (amount_msat, payer_note) => payer.rpc('fetchinvoice', { offer, amount_msat, payer_note });

    await expect(fetch(100_001, 'large')).rejects.toMatchObject({ code: 1004 });
    const { invoice } = await fetch(100_000, 'small');
    await payer.rpc('xpay', { invstring: invoice });

    expect(read).toEqual([
      [100_001n, 'large'],
      [100_000n, 'small'],
    ]);
    expect(decodeInvoice(invoice).invoice_amount).toBe(100_000n);
    expect((await wallet.nextEvent()).payment).toMatchObject({ amountMsat: 100_000n, note: 'small' });
  });
});
