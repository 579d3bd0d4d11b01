// Answering a request that is known to be for one of our offers. The phone and the plugin both run this.
import { Bolt12Error } from '../bolt12/errors.ts';
import { invoiceTlv } from '../bolt12/fields.ts';
import type { InvoiceRequest } from '../bolt12/invoice-request.ts';
import type { UnsignedInvoice } from '../bolt12/invoice.ts';
import { offerBytes } from '../bolt12/offer.ts';
import { bolt12ToBytes } from '../bolt12/string.ts';
import type { OnionContents } from '../onion/onion-message.ts';
import { isLinkDown } from '../peer/errors.ts';
import type { Courier } from '../reach/courier.ts';
import type { BlindedPath } from '../wire/blinded-path.ts';
import { equalBytes, toHex } from '../wire/bytes.ts';
import { invoiceForOffer, SINGLE_USE_SPENT, type Issuer } from './issue.ts';
import type { OfferState } from './offer-state.ts';
import type { RequestChain } from './policies.ts';
import { invoiceErrorFor, Refusal } from './refusal.ts';
import type { Responder } from './responder.ts';

export interface OwnOffer extends Issuer {
  readonly state: OfferState;
  /** A single-use offer that is known to be paid, even if the node has since deleted the invoice. */
  readonly spent: boolean;
  sign(invoice: UnsignedInvoice): Promise<Uint8Array>;
}

export interface Answering {
  readonly responder: Responder;
  readonly hooks: RequestChain;
  readonly courier: Courier;
}

/** Whether the request repeats this offer exactly: no field added, dropped or changed. */
export function repeatsOffer(request: InvoiceRequest, bolt12: string): boolean {
  return equalBytes(offerBytes(request), bolt12ToBytes('lno', bolt12));
}

/** The last hop's data in the one path that each of our offers has. */
function ownPathData(request: InvoiceRequest): Uint8Array | undefined {
  return request.offer_paths?.[0]?.path.at(-1)?.encrypted_recipient_data;
}

/** Whether the message carried that very data. This is what keeps empty data to compact offers. */
export function cameByOwnPath(request: InvoiceRequest, contents: OnionContents): boolean {
  const data = ownPathData(request);
  return data !== undefined && equalBytes(data, contents.encrypted_recipient_data!);
}

export async function answerRequest(
  { responder, hooks, courier }: Answering,
  offer: OwnOffer,
  request: InvoiceRequest,
  replyPath: BlindedPath | undefined,
): Promise<void> {
  if (!replyPath && !request.invreq_recurrence_cancel) return;
  const compact = ownPathData(request)?.length === 0;
  const decision = await hooks.decide({
    offerId: toHex(offer.signingKey),
    state: offer.state,
    compact,
    request,
  });
  if (decision?.action === 'ignore') return;
  const refused =
    decision?.action === 'refuse' ? decision.reason : offer.spent ? SINGLE_USE_SPENT : undefined;
  // The node looks for the way back while it makes the invoice.
  const [send, reply] = await Promise.all([
    replyPath && courier(replyPath),
    refused === undefined ? replyTo(responder, offer, request) : invoiceErrorFor(new Refusal(refused)),
  ]);
  if (reply) await send?.(reply);
}

async function replyTo(
  responder: Responder,
  offer: OwnOffer,
  request: InvoiceRequest,
): Promise<OnionContents | undefined> {
  try {
    const invoice = await invoiceForOffer(responder, offer, request);
    return invoice && { invoice: invoiceTlv.write({ ...invoice, signature: await offer.sign(invoice) }) };
  } catch (error) {
    if (isLinkDown(error)) throw error;
    // Only the terms are the payer's business. Anything else could describe the node.
    const forPayer = error instanceof Refusal || error instanceof Bolt12Error;
    return invoiceErrorFor(
      forPayer ? error : new Refusal('The recipient could not make an invoice. Try again later.'),
    );
  }
}
