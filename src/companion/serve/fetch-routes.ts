// The REST routes that fetch an invoice. They answer as Core Lightning's `fetchinvoice` does, and pay nothing.
import { invoiceRequestTlv, type Offer } from '../../core/bolt12/fields.ts';
import { attachRequestSignature, invoiceRequestHash } from '../../core/bolt12/invoice-request.ts';
import { encodeInvoice, type Invoice } from '../../core/bolt12/invoice.ts';
import { isOfferExpired } from '../../core/bolt12/offer.ts';
import { periodIndexOf, periodOf, recurrenceOf } from '../../core/bolt12/recurrence.ts';
import { curve } from '../../core/crypto/curve.ts';
import { hmacSha256 } from '../../core/crypto/hashes.ts';
import { checkedNodeId } from '../../core/node/connection-string.ts';
import { ask, pathsTo } from '../../core/reach/ask.ts';
import {
  acceptInvoice,
  DEFAULT_FETCH_SECONDS,
  fetchInvoice,
  requestFor,
  type RequestFields,
} from '../../core/reach/fetch-invoice.ts';
import type { Session } from '../../core/reach/session.ts';
import { decode } from '../../core/scan/decode.ts';
import { decodeReport } from '../../core/scan/report.ts';
import { unixSeconds } from '../../core/time.ts';
import { PayError } from '../../core/wallet-errors.ts';
import { fromHex } from '../../core/wire/bytes.ts';
import { networkNamed } from '../../core/wire/networks.ts';
import { ServeError } from './gate.ts';

/** Checks the parts of a path, which needs no node, and gives what to do with one. */
export type Fetcher = (parts: readonly string[]) => (session: Session) => Promise<Invoice>;

type Choices = Omit<RequestFields, 'invreq_metadata' | 'invreq_payer_id'>;

const badRequest = (message: string, cause?: unknown): ServeError =>
  new ServeError('BadRequest', message, { cause });

function wholeNumber(name: string, text: string | undefined, bits: bigint): bigint | undefined {
  if (text === undefined) return undefined;
  if (/^\d{1,20}$/.test(text) && BigInt(text) >> bits === 0n) return BigInt(text);
  throw badRequest(`${name} is not a whole number below 2^${bits}.`);
}

function offerIn(text: string, { recurring }: { recurring: boolean }): Offer {
  const scanned = decode(text);
  if (scanned.type !== 'offer') throw badRequest('OFFER is not an offer.');
  if (recurring === (recurrenceOf(scanned.offer) !== undefined)) return scanned.offer;
  throw badRequest(
    recurring
      ? 'This offer does not recur: use /fetchinvoice.'
      : 'This offer recurs: use /fetchinvoicerecurring.',
  );
}

function secretKey(text: string): Uint8Array {
  try {
    const secret = fromHex(text);
    curve().publicKey(secret);
    return secret;
  } catch (cause) {
    throw badRequest('PAYERKEY is not a secret key of 64 hex digits.', cause);
  }
}

async function fetchAs(
  session: Session,
  payerKey: Uint8Array,
  offer: Offer,
  choices: Choices,
): Promise<Invoice> {
  if (isOfferExpired(offer, unixSeconds(session.platform.clock)))
    throw new PayError('Expired', 'This offer has expired.');
  const network = networkNamed((await session.rpc.call('getinfo', {})).network);
  if (!network)
    throw new PayError('WrongNetwork', 'The node is on a network that this version does not know.');
  const request = requestFor(offer, network, {
    ...choices,
    // The same for each request of a series.
    invreq_metadata: hmacSha256(payerKey, 'invreq_metadata').subarray(0, 16),
    invreq_payer_id: curve().publicKey(payerKey),
  });
  return fetchInvoice(
    session,
    attachRequestSignature(request, curve().signSchnorr(invoiceRequestHash(request), payerKey)),
  );
}

export const fetchSimple: Fetcher = ([text, msat, quantity]) => {
  const offer = offerIn(text!, { recurring: false });
  const choices = {
    invreq_amount: wholeNumber('MSAT', msat, 64n),
    invreq_quantity: wholeNumber('QUANTITY', quantity, 64n),
  };
  return (session) => fetchAs(session, session.platform.random(32), offer, choices);
};

export const fetchRecurring: Fetcher = ([text, key, counter, start]) => {
  const [offer, payerKey] = [offerIn(text!, { recurring: true }), secretKey(key!)];
  const choices = {
    invreq_recurrence_counter: Number(wholeNumber('COUNTER', counter, 32n)),
    invreq_recurrence_start: start === undefined ? undefined : Number(wholeNumber('START', start, 32n)),
  };
  return (session) => fetchAs(session, payerKey, offer, choices);
};

export const fetchRaw: Fetcher = ([text, id]) => {
  const [scanned, nodeId] = [decode(text!), fromHex(checkedNodeId(id))];
  if (scanned.type !== 'invoice_request') throw badRequest('INVREQ is not an invoice request.');
  const { request } = scanned;
  return (session) =>
    ask(session, {
      paths: pathsTo(undefined, nodeId, session.platform.random),
      contents: { invoice_request: invoiceRequestTlv.write(request) },
      timeoutMs: DEFAULT_FETCH_SECONDS * 1000,
      onReply: ({ invoice }) =>
        invoice && acceptInvoice(invoice, request, unixSeconds(session.platform.clock)),
    });
};

/** An invoice repeats every other field of its request, so only the amount can change. */
export function fetchReply(invoice: Invoice): object {
  const { offer_amount, offer_currency, invreq_amount, invreq_quantity = 1n, invoice_amount } = invoice;
  const price = offer_currency === undefined && offer_amount ? offer_amount * invreq_quantity : undefined;
  const text = encodeInvoice(invoice);
  return {
    invoice: text,
    changes: invoice_amount === (invreq_amount ?? price) ? {} : { amount_msat: invoice_amount },
    next_period: nextPeriod(invoice),
    decoded: decodeReport(text),
  };
}

function nextPeriod(invoice: Invoice): object | undefined {
  const [counter, index] = [invoice.invreq_recurrence_counter, periodIndexOf(invoice) + 1];
  if (counter === undefined || !recurrenceOf(invoice) || index > (invoice.offer_recurrence_limit ?? Infinity))
    return undefined;
  const period = periodOf(invoice, Number(invoice.invoice_recurrence_basetime), index);
  return {
    counter: counter + 1,
    starttime: period.start,
    endtime: period.end - 1,
    paywindow_start: period.payWindowStart,
    paywindow_end: invoice.offer_recurrence_paywindow ? period.payWindowEnd : period.payWindowEnd - 1,
  };
}
