// The parts in which the node sends a payment, and the receipt that they add up to.
import { sha256 } from '../../crypto/hashes.ts';
import type { Reply } from '../../node/methods/index.ts';
import { PayError } from '../../wallet-errors.ts';
import { fromHex, toHex } from '../../wire/bytes.ts';
import type { Receipt } from '../records/intent.ts';

export type Part = Reply<'listsendpays'>['payments'][number];

/** A preimage is the proof of payment, so one that does not fit its hash is never believed. */
export function checkedReceipt(receipt: Receipt): Receipt {
  if (toHex(sha256(fromHex(receipt.preimage))) === receipt.paymentHash) return receipt;
  throw new PayError(
    'WrongPreimage',
    "The node reports a payment with a preimage that is not the invoice's.",
  );
}

/** Once one part has brought the preimage back, the others that are under way will be taken too. */
export function receiptOfParts(parts: readonly Part[]): Receipt | undefined {
  const done = parts.find(({ status, payment_preimage }) => status === 'complete' && payment_preimage);
  if (!done) return undefined;
  return checkedReceipt({
    ...sumOfParts(parts.filter(({ status }) => status !== 'failed')),
    paymentHash: done.payment_hash,
    preimage: done.payment_preimage!,
    paidAt: (done.completed_at ?? done.created_at) * 1000,
  });
}

export function sumOfParts(parts: readonly Part[]): Pick<Receipt, 'amountMsat' | 'feeMsat'> {
  const amountMsat = parts.reduce((sum, part) => sum + (part.amount_msat ?? part.amount_sent_msat), 0n);
  return { amountMsat, feeMsat: parts.reduce((sum, part) => sum + part.amount_sent_msat, 0n) - amountMsat };
}
