// What a scanned string asks the wallet to pay, or why it cannot.
import { bolt11AcceptsNetwork, bolt11ExpiresAt, type Bolt11 } from '../../bolt11/invoice.ts';
import { requestChain, type UnsignedInvoiceRequest } from '../../bolt12/invoice-request.ts';
import { invoiceExpiresAt, type Invoice } from '../../bolt12/invoice.ts';
import { namesIssuer, offerAcceptsNetwork } from '../../bolt12/offer.ts';
import { decode } from '../../scan/decode.ts';
import type { Scanned, ScannedLnurl, ScannedName } from '../../scan/scanned.ts';
import { lightningMethod } from '../../scan/uri.ts';
import { unixSeconds } from '../../time.ts';
import { PayError } from '../../wallet-errors.ts';
import { networkOfChain, type Network } from '../../wire/networks.ts';
import type { AtHome } from '../home/context.ts';
import type { OfferTarget } from './offer-bill.ts';

export type Target = { readonly uriAmountMsat?: bigint } & (
  | ({ readonly kind: 'offer' } & OfferTarget)
  | { readonly kind: 'bolt11'; readonly invoice: Bolt11; readonly text: string }
  | { readonly kind: 'bolt12'; readonly invoice: Invoice }
  | { readonly kind: 'request'; readonly request: UnsignedInvoiceRequest }
  | { readonly kind: 'keysend'; readonly nodeId: string }
  | { readonly kind: 'name'; readonly scanned: ScannedName | ScannedLnurl }
);

const NOT_PAYABLE = {
  address: 'This is an on-chain address, and Tender pays over Lightning only.',
  uri: 'This gives no way to pay over Lightning.',
  payer_proof: 'This is the proof of a payment that was already made.',
  connection: 'This is for connecting a node, not for paying.',
  rune: 'This is a rune, which gives access to a node. It cannot be paid.',
  invoice_request: "This is someone's request for an invoice from an offer.",
} as const;

/** Needs no network. Refuses what cannot be paid on this wallet's chain. */
export function readTarget({ signer }: Pick<AtHome, 'signer'>, text: string): Target {
  return targetOf(decode(text), signer.network);
}

export function targetOf(scanned: Scanned, network: Network): Target {
  const onNetwork = (accepted: boolean, theirs: string | undefined, target: Target): Target => {
    if (accepted) return target;
    const details = { theirs: theirs ?? 'another chain', ours: network };
    throw new PayError('WrongNetwork', `This is for ${details.theirs}, and this wallet is on ${network}.`, {
      details,
    });
  };
  switch (scanned.type) {
    case 'offer': {
      const { offer } = scanned;
      const theirs = offer.offer_chains ? networkOfChain(offer.offer_chains[0]!) : 'mainnet';
      return onNetwork(offerAcceptsNetwork(offer, network), theirs, { kind: 'offer', offer });
    }
    case 'bolt11': {
      const { invoice, text } = scanned;
      return onNetwork(bolt11AcceptsNetwork(invoice, network), invoice.network, {
        kind: 'bolt11',
        invoice,
        text,
      });
    }
    case 'invoice': {
      const theirs = networkOfChain(requestChain(scanned.invoice));
      return onNetwork(theirs === network, theirs, { kind: 'bolt12', invoice: scanned.invoice });
    }
    case 'invoice_request': {
      if (namesIssuer(scanned.request)) break;
      const theirs = networkOfChain(requestChain(scanned.request));
      return onNetwork(theirs === network, theirs, { kind: 'request', request: scanned.request });
    }
    case 'node':
      return { kind: 'keysend', nodeId: scanned.nodeId };
    case 'name':
    case 'lnurl':
      return { kind: 'name', scanned };
    case 'uri': {
      const best = lightningMethod(scanned);
      if (best) return { ...targetOf(best.method, network), uriAmountMsat: scanned.amountMsat };
    }
  }
  throw new PayError('NotPayable', NOT_PAYABLE[scanned.type], { details: { type: scanned.type } });
}

/** Seconds since 1970. */
export function expiryOf(target: Target): number | undefined {
  if (target.kind === 'bolt11') return bolt11ExpiresAt(target.invoice);
  if (target.kind === 'bolt12') return invoiceExpiresAt(target.invoice);
  const fields = target.kind === 'offer' ? target.offer : target.kind === 'request' ? target.request : {};
  return fields.offer_absolute_expiry === undefined ? undefined : Number(fields.offer_absolute_expiry);
}

export function checkNotExpired({ clock }: Pick<AtHome, 'clock'>, target: Target): void {
  const expiresAt = expiryOf(target);
  if (expiresAt === undefined || unixSeconds(clock) <= expiresAt) return;
  const what = target.kind === 'offer' || target.kind === 'request' ? target.kind : 'invoice';
  throw new PayError('Expired', `This ${what} expired on ${new Date(expiresAt * 1000).toISOString()}.`, {
    details: { expiresAt },
  });
}
