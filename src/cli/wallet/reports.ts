// The wallet's values as the commands print them: Core Lightning's style of names, and times in seconds.
import type { OfferView } from '../../core/wallet/offers/view.ts';
import type { OfferTerms } from '../../core/wallet/records/offer-terms.ts';
import type { Payment } from '../../core/wallet/records/payment.ts';
import type { Subscription } from '../../core/wallet/subscriptions/subscriptions.ts';

const seconds = (ms: number): number => Math.floor(ms / 1000);

function termsReport({
  price,
  description,
  issuer,
  quantityMax,
  expiresAt,
  singleUse,
  recurrence,
}: OfferTerms): object {
  return {
    ...(price &&
      ('msat' in price ? { amount_msat: price.msat } : { currency: price.currency, amount: price.units })),
    ...{
      description,
      issuer,
      quantity_max: quantityMax,
      absolute_expiry: expiresAt,
      single_use: singleUse || undefined,
    },
    recurrence: recurrence && `${recurrence.every}${recurrence.unit}`,
  };
}

export function offerReport(offer: OfferView): object {
  const { id, bolt12, bytes, kind, label, state, ended, payable, problem, index, received } = offer;
  return {
    ...{ bolt12, bytes, signing_pubkey: offer.signingKey, id, kind, index, label: label || undefined },
    ...termsReport(offer.terms),
    status: state.status === 'active' ? (ended ?? 'active') : state.status,
    answered_until: state.status === 'revoked' && state.until > 0 ? seconds(state.until) : undefined,
    ...{
      payable,
      problem,
      limit: offer.limit,
      starts: offer.starts,
      longer_form: offer.longerForm,
      awaiting_node: offer.awaitingNode,
      in_doubt: offer.inDoubt,
      replaces: offer.replaces,
      replaced_by: offer.replacedBy,
    },
    ...{ payments: received.count, received_msat: received.amountMsat },
  };
}

export function paymentReport(payment: Payment): object {
  const { direction, status, kind, description, note, payee, quantity, period } = payment;
  return {
    ...{ amount_msat: payment.amountMsat, fee_msat: status === 'paid' ? payment.feeMsat : undefined },
    ...{ direction, status, kind, move: payment.move, time: seconds(payment.at) },
    ...{ payment_hash: payment.paymentHash, payment_preimage: payment.preimage },
    ...{ description, payer_note: note, payee, offer: payment.offerId, quantity, period },
    service_reply: payment.serviceReply,
  };
}

export function subscriptionReport({
  id,
  status,
  offer,
  payee,
  terms,
  periodsPaid,
  capMsat,
  next,
}: Subscription): object {
  return {
    ...{ id, status, offer, payee, ...termsReport(terms), periods_paid: periodsPaid, cap_msat: capMsat },
    next_period: {
      ...{ index: next.index, starttime: next.start, endtime: next.end },
      ...{ paywindow_start: next.payWindowStart, paywindow_end: next.payWindowEnd },
    },
  };
}
