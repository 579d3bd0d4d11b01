// BOLT 11 invoices, for payers whose wallets lack offers. The node makes and signs them, so they name it.
import { invoiceLabel } from '../../answer/memo.ts';
import { hintedChannels } from '../../reach/room.ts';
import { encodeUri } from '../../scan/uri.ts';
import { WalletError } from '../../wallet-errors.ts';
import { utf8ToBytes } from '../../wire/bytes.ts';
import type { OfferBook } from '../offers/context.ts';
import { createOffer } from '../offers/create.ts';
import { defaultOffer } from '../offers/default-offer.ts';
import { getOffer, type OfferView } from '../offers/view.ts';

export interface PlainInvoiceOptions {
  /** Without it, the payer chooses. */
  readonly amountMsat?: bigint;
  readonly description?: string;
  readonly expirySeconds?: number;
}

export interface PlainInvoice {
  readonly bolt11: string;
  readonly paymentHash: string;
  /** Seconds since 1970. */
  readonly expiresAt: number;
}

const LONGEST_DESCRIPTION = 639;
const DEFAULT_EXPIRY = 86_400;

export function createPlainInvoice(
  wallet: OfferBook,
  options: PlainInvoiceOptions = {},
): Promise<PlainInvoice> {
  return plainInvoiceUnder(wallet, invoiceLabel(wallet.tag, 'plain', wallet.random(32)), options);
}

export async function plainInvoiceUnder(
  wallet: OfferBook,
  label: string,
  options: PlainInvoiceOptions,
): Promise<PlainInvoice> {
  const { amountMsat, description = '', expirySeconds = DEFAULT_EXPIRY } = options;
  const length = utf8ToBytes(description).length;
  if (length > LONGEST_DESCRIPTION) {
    const message = `The description has ${length} bytes, and an invoice holds ${LONGEST_DESCRIPTION}.`;
    throw new WalletError('InvalidTerms', message, { details: { field: 'description' } });
  }
  const { rpc, standing } = wallet.home.session();
  const hints = hintedChannels((await standing({ fresh: true })).channels, amountMsat);
  const { bolt11, payment_hash, expires_at } = await rpc.call('invoice', {
    exposeprivatechannels: hints.length > 0 ? hints : undefined,
    label,
    amount_msat: amountMsat ?? 'any',
    description,
    expiry: expirySeconds,
  });
  return { bolt11, paymentHash: payment_hash, expiresAt: expires_at };
}

/** A BIP 321 code with an offer and an invoice. With `offerId`, that offer, and its amount and description. */
export async function createUnifiedCode(
  wallet: OfferBook,
  options: PlainInvoiceOptions & { readonly offerId?: string } = {},
): Promise<PlainInvoice & { readonly uri: string; readonly offerId: string }> {
  const offer = await offerFor(wallet, options);
  const { price, description = options.description, singleUse, recurrence, quantityMax } = offer.terms;
  if ((price && 'currency' in price) || singleUse || recurrence || quantityMax !== undefined) {
    throw new WalletError('InvalidTerms', "A plain invoice cannot hold this offer's terms.");
  }
  const amountMsat = price?.msat ?? options.amountMsat;
  const invoice = await createPlainInvoice(wallet, { ...options, amountMsat, description });
  return {
    ...invoice,
    offerId: offer.id,
    uri: encodeUri({ amountMsat, offer: offer.bolt12, invoice: invoice.bolt11 }),
  };
}

function offerFor(
  wallet: OfferBook,
  { offerId, amountMsat, description }: PlainInvoiceOptions & { offerId?: string },
): Promise<OfferView> {
  if (offerId !== undefined) return getOffer(wallet, offerId);
  if (amountMsat === undefined && !description) return defaultOffer(wallet);
  return createOffer(wallet, {
    price: amountMsat === undefined ? undefined : { msat: amountMsat },
    description: description ?? '',
  });
}
