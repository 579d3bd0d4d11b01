// Offers and invoices to decode. No two share a key, a text or an amount, so no cache can answer.
import { encodeBolt11, signBolt11 } from '../../src/core/bolt11/index.ts';
import type { Offer } from '../../src/core/bolt12/fields.ts';
import { encodeInvoice, invoiceHash } from '../../src/core/bolt12/invoice.ts';
import { encodeOffer } from '../../src/core/bolt12/offer.ts';
import { curve } from '../../src/core/crypto/curve.ts';
import { sha256 } from '../../src/core/crypto/hashes.ts';
import type { BlindedPath } from '../../src/core/wire/blinded-path.ts';
import { joinBytes } from '../../src/core/wire/bytes.ts';
import { featureField, FEATURES } from '../../src/core/wire/features.ts';

const CREATED_AT = 1_790_000_000;

const bytesFor = (i: number, use: string): Uint8Array => sha256(`${use} ${i}`);
const keyFor = (i: number, use: string): Uint8Array => curve().publicKey(bytesFor(i, use));

export const amountOf = (i: number): bigint => 1000n * BigInt(1 + ((i * 7919) % 5_000_000));

/** Two hops, with as much data in each as a real path has. A decoder cannot tell that it is not encrypted. */
function pathFor(i: number, use: string): BlindedPath {
  const hop = (name: string, length: number): BlindedPath['path'][number] => ({
    blinded_node_id: keyFor(i, `${use} ${name}`),
    encrypted_recipient_data: joinBytes([bytesFor(i, name), bytesFor(i, use)]).subarray(0, length),
  });
  return {
    first_node_id: keyFor(i, `${use} introduction`),
    first_path_key: keyFor(i, `${use} path key`),
    path: [hop('first', 51), hop('last', use === 'offer' ? 16 : 50)],
  };
}

function offerFor(i: number): Offer {
  return {
    offer_amount: amountOf(i),
    offer_description: `Order ${i}${', and more'.repeat(i % 4)}`,
    offer_paths: [pathFor(i, 'offer')],
  };
}

function bolt12InvoiceFor(i: number): string {
  const fees = { fee_base_msat: 1000, fee_proportional_millionths: i % 500, cltv_expiry_delta: 144 };
  const invoice = {
    ...offerFor(i),
    invreq_metadata: bytesFor(i, 'metadata').subarray(16),
    invreq_payer_id: keyFor(i, 'payer'),
    invoice_paths: [pathFor(i, 'payment')],
    invoice_blindedpay: [
      { ...fees, htlc_minimum_msat: 1n, htlc_maximum_msat: 10n ** 10n, features: new Uint8Array(0) },
    ],
    invoice_created_at: BigInt(CREATED_AT + i),
    invoice_payment_hash: bytesFor(i, 'hash'),
    invoice_amount: amountOf(i),
    invoice_features: featureField([FEATURES.basic_mpp + 1]),
    invoice_node_id: keyFor(i, 'offer last'),
  };
  return encodeInvoice({
    ...invoice,
    signature: curve().signSchnorr(invoiceHash(invoice), bytesFor(i, 'offer last')),
  });
}

function bolt11For(i: number): string {
  const terms = {
    network: 'mainnet',
    amountMsat: amountOf(i),
    timestamp: CREATED_AT + i,
    paymentHash: bytesFor(i, 'hash'),
    paymentSecret: bytesFor(i, 'secret'),
    description: `Order ${i}${', and more'.repeat(i % 4)}`,
    expiry: 86_400,
    minFinalCltvExpiry: 40,
  } as const;
  return encodeBolt11(signBolt11(terms, bytesFor(i, 'node')));
}

export const STRINGS = {
  offer: (i: number) => encodeOffer(offerFor(i)),
  invoice: bolt12InvoiceFor,
  bolt11: bolt11For,
};

export type StringKind = keyof typeof STRINGS;
