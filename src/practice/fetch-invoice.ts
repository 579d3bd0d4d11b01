// A node asking an offer's issuer for an invoice, as Core Lightning's `fetchinvoice` does.
import { invoiceErrorTlv, invoiceRequestTlv, type Offer } from '../core/bolt12/fields.ts';
import {
  attachRequestSignature,
  checkRequestTerms,
  invoiceRequestHash,
  type InvoiceRequest,
} from '../core/bolt12/invoice-request.ts';
import { checkInvoiceAnswers, readInvoice, type Invoice } from '../core/bolt12/invoice.ts';
import { isOfferExpired, offerAcceptsNetwork } from '../core/bolt12/offer.ts';
import { curve } from '../core/crypto/curve.ts';
import { hmacSha256 } from '../core/crypto/hashes.ts';
import type { OnionContents } from '../core/onion/onion-message.ts';
import { blindPath } from '../core/onion/route-blinding.ts';
import { unixSeconds } from '../core/time.ts';
import { finalNodeId, type BlindedPath } from '../core/wire/blinded-path.ts';
import { equalBytes } from '../core/wire/bytes.ts';
import { readAll } from '../core/wire/codec.ts';
import { chainHash } from '../core/wire/networks.ts';
import { PracticeError, toJsonRpcError } from './errors.ts';
import { findNode, NETWORK, type LedgerNode } from './network.ts';
import { sendOnionMessage } from './onion-relay.ts';

export interface Order {
  readonly amount_msat?: bigint;
  readonly quantity?: bigint;
  readonly payer_note?: string;
  readonly recurrence_counter?: number;
  readonly recurrence_start?: number;
  /** Names a series: its requests share one payer key. */
  readonly recurrence_label?: string;
  /** Seconds. */
  readonly timeout?: number;
}

const DEFAULT_TIMEOUT = 60;

export async function fetchInvoice(
  node: LedgerNode,
  offer: Offer,
  order: Order,
  signal: AbortSignal,
): Promise<Invoice> {
  if (!offerAcceptsNetwork(offer, NETWORK)) {
    throw new PracticeError('InvalidParameters', 'The offer is for another network than the practice one.');
  }
  if (isOfferExpired(offer, unixSeconds(node.clock)))
    throw new PracticeError('OfferExpired', 'Offer expired');
  const request = signedRequest(node, offer, order);
  const path = pathToIssuer(node, offer);
  const timeoutMs = (order.timeout ?? DEFAULT_TIMEOUT) * 1000;
  const reply = await exchange(node, path, invoiceRequestTlv.write(request), { timeoutMs, signal });
  if (reply.invoice_error) {
    const { error = '', erroneous_field } = readAll(invoiceErrorTlv, reply.invoice_error);
    const details = { error, ...(erroneous_field === undefined ? {} : { erroneous_field }) };
    throw new PracticeError('IssuerRefused', 'Remote node sent failure message', { details });
  }
  try {
    const invoice = readInvoice(reply.invoice!);
    checkInvoiceAnswers(invoice, request, finalNodeId(path));
    return invoice;
  } catch (cause) {
    throw new PracticeError('IssuerRefused', `Incorrect invoice. ${toJsonRpcError(cause).message}`, {
      cause,
    });
  }
}

function signedRequest(node: LedgerNode, offer: Offer, order: Order): InvoiceRequest {
  const series = order.recurrence_label;
  if (order.recurrence_counter !== undefined && series === undefined) {
    throw new PracticeError('InvalidParameters', 'needs recurrence_label');
  }
  const invreq_metadata = series === undefined ? node.random(16) : hmacSha256(node.secret, 'series', series);
  const payerKey = hmacSha256(node.secret, 'payer key', invreq_metadata);
  const request = {
    ...offer,
    invreq_metadata,
    invreq_chain: chainHash(NETWORK),
    invreq_amount: order.amount_msat,
    invreq_quantity: order.quantity,
    invreq_payer_id: curve().publicKey(payerKey),
    invreq_payer_note: order.payer_note,
    invreq_recurrence_counter: order.recurrence_counter,
    invreq_recurrence_start: order.recurrence_start,
  };
  checkRequestTerms(request);
  return attachRequestSignature(request, curve().signSchnorr(invoiceRequestHash(request), payerKey));
}

function pathToIssuer(node: LedgerNode, offer: Offer): BlindedPath {
  const paths = offer.offer_paths ?? [
    blindPath(node.random(32), [{ nodeId: offer.offer_issuer_id!, data: {} }]).path,
  ];
  const path = paths.find(({ first_node_id }) => findNode(node, first_node_id));
  if (path) return path;
  throw new PracticeError('IssuerUnreachable', "The offer's node is not in the practice network.");
}

/** Only an answer that comes by this request's own reply path counts. */
function exchange(
  node: LedgerNode,
  path: BlindedPath,
  invoice_request: Uint8Array,
  { timeoutMs, signal }: { readonly timeoutMs: number; readonly signal: AbortSignal },
): Promise<OnionContents> {
  const path_id = node.random(32);
  const reply_path = blindPath(node.random(32), [{ nodeId: node.nodeId, data: { path_id } }]).path;
  sendOnionMessage(node, path, { invoice_request, reply_path });
  return new Promise((resolve, reject) => {
    const finish = (reply?: OnionContents): void => {
      stopTimer();
      stopListening();
      signal.removeEventListener('abort', giveUp);
      if (reply) resolve(reply);
      else reject(new PracticeError('IssuerSilent', 'Timeout waiting for response'));
    };
    const giveUp = (): void => finish();
    const stopTimer = node.clock.after(timeoutMs, giveUp);
    const stopListening = node.arrivals.subscribe(({ data, contents }) => {
      const isOurs = data?.path_id && equalBytes(data.path_id, path_id);
      if (isOurs && (contents.invoice || contents.invoice_error)) finish(contents);
    });
    signal.addEventListener('abort', giveUp);
  });
}
