import { bolt11ExpiresAt, type Bolt11 } from '../../bolt11/invoice.ts';
import { encodeInvoice, invoiceExpiresAt, type Invoice } from '../../bolt12/invoice.ts';
import { namesIssuer } from '../../bolt12/offer.ts';
import { toHex } from '../../wire/bytes.ts';
import type { PaymentOrder, Quote, QuoteChange } from './intent.ts';

/** A quote before the person's fee limit is added. */
export type Bill = Omit<Quote, 'feeLimitMsat' | 'mostMsat'>;

/** Routing nodes charge a fixed part too, which half a percent of a tiny payment would not cover. */
const LEAST_FEE_LIMIT = 5000n;

/** Half a percent, rounded up to whole sats so that the screen can show it exactly. */
export function defaultFeeLimit(amountMsat: bigint): bigint {
  const limit = ((amountMsat + 199_999n) / 200_000n) * 1000n;
  return limit > LEAST_FEE_LIMIT ? limit : LEAST_FEE_LIMIT;
}

export function withFeeLimit(
  bill: Bill,
  { feeLimitMsat = defaultFeeLimit(bill.amountMsat) }: Pick<PaymentOrder, 'feeLimitMsat'>,
): Quote {
  return { ...bill, feeLimitMsat, mostMsat: bill.amountMsat + feeLimitMsat };
}

export function amountChange(expectedMsat: bigint | undefined, askedMsat: bigint): QuoteChange[] {
  return expectedMsat === undefined || expectedMsat === askedMsat
    ? []
    : [{ field: 'amount', expectedMsat, askedMsat }];
}

export function billOfBolt11(invoice: Bolt11, text: string, amountMsat: bigint): Bill {
  return {
    kind: 'invoice',
    amountMsat,
    destination: toHex(invoice.payee),
    invoice: text,
    paymentHash: toHex(invoice.paymentHash),
    expiresAt: bolt11ExpiresAt(invoice),
    description: invoice.description,
    changes: [],
  };
}

export function billOfBolt12(invoice: Invoice): Bill {
  return {
    kind: namesIssuer(invoice) ? 'offer' : 'refund',
    amountMsat: invoice.invoice_amount,
    destination: toHex(invoice.invoice_node_id),
    invoice: encodeInvoice(invoice),
    paymentHash: toHex(invoice.invoice_payment_hash),
    expiresAt: invoiceExpiresAt(invoice),
    description: invoice.offer_description,
    payee: namesIssuer(invoice) ? invoice.offer_issuer : undefined,
    quantity: invoice.invreq_quantity,
    changes: [],
  };
}
