// Claiming someone's `lnr1` request, a refund or a withdrawal: we send an invoice, and they pay it.
import { issueInvoice } from '../../answer/issue.ts';
import { invoiceLabel } from '../../answer/memo.ts';
import { invoiceTlv } from '../../bolt12/fields.ts';
import { requestBytes } from '../../bolt12/invoice-request.ts';
import { curve } from '../../crypto/curve.ts';
import { hmacSha256 } from '../../crypto/hashes.ts';
import { ask, pathsTo } from '../../reach/ask.ts';
import { blindedIdOf } from '../../reach/inbox.ts';
import { PayError } from '../../wallet-errors.ts';
import { toHex } from '../../wire/bytes.ts';
import type { OfferBook } from '../offers/context.ts';
import { checkOrder } from '../paying/prepare.ts';
import { checkNotExpired, readTarget } from '../paying/target.ts';
import { responderOf } from '../receiving/on-phone.ts';
import { findPayment, paymentId, type Payment } from '../records/payment.ts';
import { watch } from '../storage/watch.ts';

export const DEFAULT_CLAIM_SECONDS = 90;

/** The invoice outlives the wait, so that a payer who is a little late still gets through. */
const INVOICE_LIFE = 600;

/** Resolves with the payment once it has arrived. Claiming again gives the same payment. */
export async function claimRefund(
  wallet: OfferBook,
  text: string,
  { timeoutSeconds = DEFAULT_CLAIM_SECONDS }: { readonly timeoutSeconds?: number } = {},
): Promise<Payment> {
  const { signer, db, tag } = wallet;
  checkOrder({ text, timeoutSeconds });
  const target = readTarget(wallet, text);
  if (target.kind !== 'request')
    throw new PayError('NotPayable', 'This is not a request that offers to pay you.');
  checkNotExpired(wallet, target);
  const { request } = target;
  const session = await wallet.home.online();
  // A key for this request alone, which the payer cannot link to the wallet.
  const pathKey = curve().publicKey(
    hmacSha256(await signer.dataKey('storage'), 'claim', requestBytes(request)),
  );
  const issuer = { signingKey: await blindedIdOf(signer, pathKey), hideHome: false };
  const invoice = await issueInvoice(responderOf(wallet, session), issuer, request, {
    label: invoiceLabel(tag, 'answer', requestBytes(request)),
    amountMsat: request.invreq_amount!,
    memo: { expiry: Math.max(timeoutSeconds, INVOICE_LIFE) },
  });
  const arrived = (): Promise<Payment | undefined> =>
    findPayment(db, paymentId('in', toHex(invoice.invoice_payment_hash)));
  return (
    (await arrived()) ??
    ask(session, {
      paths: pathsTo(request.invreq_paths, request.invreq_payer_id, wallet.random),
      contents: {
        invoice: invoiceTlv.write({ ...invoice, signature: await signer.signInvoice(invoice, pathKey) }),
      },
      timeoutMs: timeoutSeconds * 1000,
      answeredElsewhere: (signal) => watch(wallet, { topics: ['activity'], everyMs: 5000, signal }, arrived),
    })
  );
}
