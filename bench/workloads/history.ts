// A long history, written by the wallet's own ledger code in large transactions.
import { sha256 } from '../../src/core/crypto/hashes.ts';
import { storePayment, type Payment } from '../../src/core/wallet/records/payment.ts';
import type { Database } from '../../src/core/wallet/storage/database.ts';
import { toHex } from '../../src/core/wire/bytes.ts';

const IN_A_TRANSACTION = 2000;
const MINUTES_APART = 5;

/** Three in four come in, by one of the offers. */
function paymentFor(i: number, at: number, offerIds: readonly string[]): Payment {
  const preimage = sha256(`preimage ${i}`);
  const paymentHash = toHex(sha256(preimage));
  const direction = i % 4 === 3 ? 'out' : 'in';
  return {
    ...{ id: `${direction}-${paymentHash}`, direction, status: 'paid', kind: 'offer', at, paymentHash },
    amountMsat: 1000n * BigInt(1 + ((i * 7919) % 500_000)),
    feeMsat: direction === 'out' ? BigInt(i % 5000) : 0n,
    preimage: toHex(preimage),
    description: `Order ${i}`,
    offerId: direction === 'in' ? offerIds[Math.floor(i / 10) % offerIds.length] : undefined,
  };
}

export async function fillHistory(db: Database, offerIds: readonly string[], count: number): Promise<void> {
  const now = Date.now();
  for (let from = 0; from < count; from += IN_A_TRANSACTION) {
    await db.transact(async (tx) => {
      for (let i = from; i < Math.min(from + IN_A_TRANSACTION, count); i++)
        await storePayment(tx, paymentFor(i, now - (count - i) * MINUTES_APART * 60_000, offerIds));
    });
  }
}
