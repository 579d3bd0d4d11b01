import { expect, it } from 'vitest';
import { decodeInvoice } from '../../src/core/bolt12/invoice.ts';
import { bolt12ToBytes } from '../../src/core/bolt12/string.ts';
import { seedSigner } from '../../src/core/keys/signer.ts';
import { withLeadIn } from '../../src/core/onion/route-blinding.ts';
import { fromHex, toHex } from '../../src/core/wire/bytes.ts';
import { describeRealNodes } from '../support/real-nodes.ts';
import { SILENCE, strangerAt } from '../support/stranger.ts';
import {
  addressOf,
  nodePays,
  offlineWallet,
  onlineWallet,
  payNow,
  random,
  takeEvent,
  testClock,
} from '../support/wallets.ts';

/** Any network but mainnet adds its chain to an offer. */
const CHAIN_BYTES = 34;

describeRealNodes("Where an offer's path starts", (network) => {
  it('can be a public node, so that neither offer nor invoice names home', async () => {
    const wallet = await onlineWallet(network.home);
    const introducer = addressOf(network.hub);
    const offers = [
      await wallet.offers.default({ introducer }),
      await wallet.offers.createCard({ introducer }),
    ];
    await expect.poll(() => wallet.status()).toMatchObject({ introducers: [{ link: { state: 'online' } }] });
    for (const offer of offers) {
      const { invoice, payment_preimage } = await nodePays(network.payer, offer.bolt12, {
        amount_msat: 5000,
      });
      expect((await takeEvent(wallet)).payment).toMatchObject({
        preimage: payment_preimage,
        offerId: offer.id,
      });
      expect(toHex(bolt12ToBytes('lni', invoice))).not.toContain(network.home.id);
      expect(offer.start).toBe('public-node');
    }
  });

  it("is never confirmed by answering a public node's offer over the link to home", async () => {
    const wallet = await onlineWallet(network.home);
    const { bolt12 } = await wallet.offers.default({ introducer: addressOf(network.hub) });
    // The public node knows the last hop's path key, and so can send the same request by way of a suspect.
    const { pathKey, offer } = await seedSigner(wallet.seed, 'regtest').deriveOffer({
      kind: 'terms',
      terms: {},
      route: { nodes: [fromHex(network.hub.id)] },
    });
    const lastHop = { first_path_key: pathKey, path: offer.offer_paths[0].path.slice(-1) };
    const byWayOf = ({ id }) => withLeadIn(lastHop, fromHex(wallet.id), [fromHex(id)], random(32));
    await expect.poll(() => wallet.status()).toMatchObject({ introducers: [{ link: { state: 'online' } }] });
    expect(
      (await strangerAt(network.hub).ask(bolt12, { invreq_amount: 1000n }, byWayOf(network.hub)))
        .invoice_amount,
    ).toBe(1000n);
    expect(
      await strangerAt(network.home).probe(bolt12, { invreq_amount: 1000n }, byWayOf(network.home)),
    ).toBe(SILENCE);
  });

  it('can be a channel of home, in 166 bytes, with a warning once that channel closes', async () => {
    const wallet = await onlineWallet(network.home, { clock: testClock({ 25_000: 200 }) });
    const card = await wallet.offers.createCard({ shortForm: true });
    expect(card).toMatchObject({ bytes: 166 + CHAIN_BYTES, fitsCard: true, problem: undefined });
    await nodePays(network.payer, card.bolt12, { amount_msat: 5000 });
    expect((await takeEvent(wallet)).payment.offerId).toBe(card.id);
    const elsewhere = await onlineWallet(network.payer);
    expect((await payNow(elsewhere, { text: card.bolt12, amountMsat: 1000n })).status).toBe('paid');

    const restored = await offlineWallet({ seed: wallet.seed });
    expect((await restored.offers.recover(card.bolt12, { via: network.home.id })).index).toBe(card.index);
    await network.home.rpc('close', { id: network.hub.id });
    await expect
      .poll(() => wallet.offers.get(card.id))
      .toMatchObject({ problem: 'channel-closed', payable: 'never' });
  });
});

describeRealNodes(
  'A home node with only unannounced channels',
  (network) => {
    it('is paid by paths that start at its public peer', async () => {
      const wallet = await onlineWallet(network.home);
      for (const offer of [await wallet.offers.default(), await wallet.offers.createCard()]) {
        expect(offer).toMatchObject({ start: 'peer', introductionNode: network.hub.id });
        const { invoice } = await nodePays(network.payer, offer.bolt12, { amount_msat: 5000 });
        expect(decodeInvoice(invoice).invoice_paths.map((path) => toHex(path.first_node_id))).toEqual([
          network.hub.id,
        ]);
        expect((await takeEvent(wallet)).payment.offerId).toBe(offer.id);
      }
      await expect(wallet.offers.createCard({ shortForm: true })).rejects.toMatchObject({
        code: 'NoPublicChannel',
      });
    });

    it('pays an offer, and is paid on a plain invoice', async () => {
      const wallet = await onlineWallet(network.home);
      const { bolt12 } = await network.payer.rpc('offer', { amount: '3000msat', description: 'a thing' });
      expect((await payNow(wallet, { text: bolt12 })).status).toBe('paid');
      const { bolt11 } = await wallet.invoices.create({ amountMsat: 2000n });
      expect((await network.payer.rpc('xpay', { invstring: bolt11 })).amount_msat).toBe(2000);
    });
  },
  { privateHome: true },
);
