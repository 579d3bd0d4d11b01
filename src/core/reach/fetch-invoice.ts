// Asking an offer's issuer for an invoice, and believing only one that answers the request. It needs a
// session and no wallet.
import { invoiceRequestTlv, type Offer } from '../bolt12/fields.ts';
import {
  checkRequestTerms,
  type InvoiceRequest,
  type UnsignedInvoiceRequest,
} from '../bolt12/invoice-request.ts';
import { checkInvoiceAnswers, invoiceExpiresAt, readInvoice, type Invoice } from '../bolt12/invoice.ts';
import { TenderError } from '../errors.ts';
import { unixSeconds } from '../time.ts';
import { PayError } from '../wallet-errors.ts';
import { finalNodeId } from '../wire/blinded-path.ts';
import { chainHash, type Network } from '../wire/networks.ts';
import { ask, pathsTo } from './ask.ts';
import type { Session } from './session.ts';

export type RequestFields = Omit<UnsignedInvoiceRequest, keyof Offer | 'invreq_chain' | 'signature'>;

export const DEFAULT_FETCH_SECONDS = 60;

/** Throws if the request would break the offer's terms, so that nothing is sent. */
export function requestFor(offer: Offer, network: Network, fields: RequestFields): UnsignedInvoiceRequest {
  const request = {
    ...offer,
    ...fields,
    invreq_chain: network === 'mainnet' ? undefined : chainHash(network),
  };
  checkRequestTerms(request);
  return request;
}

export function fetchInvoice(
  session: Session,
  request: InvoiceRequest,
  timeoutSeconds = DEFAULT_FETCH_SECONDS,
): Promise<Invoice> {
  const { clock, random } = session.platform;
  return ask(session, {
    paths: pathsTo(request.offer_paths, request.offer_issuer_id!, random),
    contents: { invoice_request: invoiceRequestTlv.write(request) },
    timeoutMs: timeoutSeconds * 1000,
    onReply: ({ invoice }, asked) =>
      invoice && acceptInvoice(invoice, request, unixSeconds(clock), finalNodeId(asked)),
  });
}

/** The invoice, if it is a valid and unexpired answer to `request`. */
export function acceptInvoice(
  bytes: Uint8Array,
  request: UnsignedInvoiceRequest,
  now: number,
  askedKey?: Uint8Array,
): Invoice {
  try {
    const invoice = readInvoice(bytes);
    checkInvoiceAnswers(invoice, request, askedKey);
    if (now > invoiceExpiresAt(invoice)) throw new PayError('Expired', 'It had already expired.');
    if (invoice.invoice_amount === 0n) throw new PayError('InvalidAmount', 'Its amount is zero.');
    return invoice;
  } catch (cause) {
    if (!(cause instanceof TenderError)) throw cause;
    throw new PayError('InvoiceMismatch', `The invoice that came back was refused. ${cause.message}`, {
      cause,
      details: cause.details,
    });
  }
}
