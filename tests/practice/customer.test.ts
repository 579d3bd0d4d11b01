import { describe, expect, it } from 'vitest';
import { invoiceErrorTlv } from '../../src/core/bolt12/fields.ts';
import { fromHex } from '../../src/core/wire/bytes.ts';
import { balanceOf, publishOffer, startForTest } from './plain-wallet.ts';

const START = 1_000_000_000;

async function payOffer(spoil = () => ({})) {
  const practice = await startForTest();
  const { offer } = await publishOffer(practice, spoil(practice));
  const outcome = await practice.payer
    .rpc('xpay', { invstring: offer, amount_msat: 200_000 })
    .catch((error) => error);
  return { outcome, gained: (await balanceOf(practice.home)) - START };
}

describe("the customer, paying a wallet's offer", () => {
  it('credits home, and pays the hub its fee', async () => {
    expect(await payOffer()).toMatchObject({
      outcome: { amount_msat: 200_000, amount_sent_msat: 200_003 },
      gained: 200_000,
    });
  });

  it('follows a payment path that starts at the hub', async () => {
    const hubFees = { fee_base_msat: 1, fee_proportional_millionths: 10 };
    expect(await payOffer(() => ({ hubFees }))).toMatchObject({ gained: 200_000 });
  });

  it.each([
    ['has another path_id', () => ({ pathId: new Uint8Array(32) })],
    ['ends at another node', ({ hub }) => ({ lastNode: fromHex(hub.id) })],
    ["brings less than the node's invoice asks", () => ({ nodeAmount: 200_001n })],
    ['leaves the hub without its fee', () => ({ hubFees: {} })],
  ])('credits nothing when the path %s', async (_, spoil) => {
    expect(await payOffer(spoil)).toMatchObject({ outcome: { code: 203 }, gained: 0 });
  });

  it('refuses an invoice that does not repeat the request', async () => {
    const { outcome } = await payOffer(() => ({ invoice: { invreq_payer_note: 'added' } }));
    expect(outcome).toMatchObject({ code: 1004, message: expect.stringContaining('does not repeat') });
  });

  it("reports the issuer's refusal with its text", async () => {
    const { outcome } = await payOffer(() => ({
      reply: { invoice_error: invoiceErrorTlv.write({ error: 'Sold out' }) },
    }));
    expect(outcome).toMatchObject({ code: 1004, data: { error: 'Sold out' } });
  });

  it('times out when the wallet is away', async () => {
    const practice = await startForTest();
    const { offer, link } = await publishOffer(practice);
    link.close();
    await expect(
      practice.payer.rpc('fetchinvoice', { offer, amount_msat: 1, timeout: 1 }),
    ).rejects.toMatchObject({ code: 1005 });
  });

  it('finds no route to an offer of another practice node', async () => {
    const { offer } = await publishOffer(await startForTest());
    const { payer } = await startForTest();
    await expect(payer.rpc('fetchinvoice', { offer, amount_msat: 1 })).rejects.toMatchObject({ code: 1003 });
  });
});
