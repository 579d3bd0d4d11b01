// What a person needs to know about a scanned string before choosing an amount. Only a name needs the network.
import { unixSeconds } from '../../time.ts';
import { toHex } from '../../wire/bytes.ts';
import { termsOf, type OfferTerms } from '../records/offer-terms.ts';
import { findPayment, paymentId } from '../records/payment.ts';
import { runningSeries } from '../records/series.ts';
import type { Payer } from './context.ts';
import { resolveTarget, type ResolvedTarget } from './named.ts';
import { LONGEST_NOTE } from './prepare.ts';
import { checkNotExpired, expiryOf } from './target.ts';

export interface Review {
  /** `claim` is a request that offers to pay this wallet: pass its text to `refunds.claim`. */
  readonly kind: 'offer' | 'invoice' | 'keysend' | 'lnurl' | 'claim';
  /** Without a `price`, the person chooses the amount. */
  readonly terms: OfferTerms;
  /** The name that was looked up. An offer's own `issuer` is only its claim. */
  readonly payee?: string;
  readonly nodeId?: string;
  /** From a `bitcoin:` URI. */
  readonly suggestedMsat?: bigint;
  readonly leastMsat?: bigint;
  readonly mostMsat?: bigint;
  /** In bytes. Zero where no note can be sent. */
  readonly longestNote: number;
  /** For an invoice that was paid before, or is being paid: that payment. */
  readonly paymentId?: string;
  /** For a recurring offer: the subscription to it that is running. */
  readonly subscriptionId?: string;
}

export async function reviewPayment(wallet: Payer, text: string): Promise<Review> {
  const target = await resolveTarget(wallet, text);
  const hash =
    target.kind === 'bolt11'
      ? target.invoice.paymentHash
      : target.kind === 'bolt12'
        ? target.invoice.invoice_payment_hash
        : undefined;
  const earlier = hash && (await findPayment(wallet.db, paymentId('out', toHex(hash))));
  const known = earlier && earlier.status !== 'failed' ? earlier.id : undefined;
  if (!known && target.kind !== 'lnurl') checkNotExpired(wallet, target);
  return {
    longestNote: 0,
    ...describe(target),
    payee: target.payee,
    suggestedMsat: target.uriAmountMsat,
    paymentId: known,
    subscriptionId:
      target.kind === 'offer'
        ? (await runningSeries(wallet.db, target.offer, unixSeconds(wallet.clock)))?.id
        : undefined,
  };
}

function describe(target: ResolvedTarget): Pick<Review, 'kind' | 'terms'> & Partial<Review> {
  switch (target.kind) {
    case 'offer': {
      const nodeId = target.offer.offer_issuer_id && toHex(target.offer.offer_issuer_id);
      return { kind: 'offer', terms: termsOf(target.offer), nodeId, longestNote: LONGEST_NOTE };
    }
    case 'bolt11': {
      const { amountMsat: msat, description, payee } = target.invoice;
      const price = msat === undefined ? undefined : { msat };
      return {
        kind: 'invoice',
        terms: { price, description, expiresAt: expiryOf(target) },
        nodeId: toHex(payee),
      };
    }
    case 'bolt12': {
      const {
        invoice_amount: msat,
        offer_description: description,
        offer_issuer: issuer,
        invoice_node_id,
      } = target.invoice;
      return {
        kind: 'invoice',
        terms: { price: { msat }, description, issuer, expiresAt: expiryOf(target) },
        nodeId: toHex(invoice_node_id),
      };
    }
    case 'request':
      return {
        kind: 'claim',
        terms: { ...termsOf(target.request), price: { msat: target.request.invreq_amount! } },
      };
    case 'keysend':
      return { kind: 'keysend', terms: {}, nodeId: target.nodeId, longestNote: LONGEST_NOTE };
    case 'lnurl': {
      const { description, minMsat: leastMsat, maxMsat: mostMsat, commentLength } = target.terms;
      const price = leastMsat === mostMsat ? { msat: leastMsat } : undefined;
      return {
        kind: 'lnurl',
        terms: { price, description },
        leastMsat,
        mostMsat,
        longestNote: Math.min(commentLength, LONGEST_NOTE),
      };
    }
  }
}
