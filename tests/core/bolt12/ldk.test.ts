// An independent reader: LDK, as WebAssembly. It checks the signatures of what it reads.
import * as ldk from 'lightningdevkit';
import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { invoiceRequestTlv, invoiceTlv } from '../../../src/core/bolt12/fields.ts';
import { attachRequestSignature, signInvoiceRequest } from '../../../src/core/bolt12/invoice-request.ts';
import { attachInvoiceSignature, invoiceHash, mirrorRequest } from '../../../src/core/bolt12/invoice.ts';
import { encodeOffer } from '../../../src/core/bolt12/offer.ts';
import { sha256 } from '../../../src/core/crypto/hashes.ts';
import { keySigner } from '../../../src/core/keys/signer.ts';
import { finalNodeId } from '../../../src/core/wire/blinded-path.ts';
import { featureField } from '../../../src/core/wire/features.ts';
import { chainHash } from '../../../src/core/wire/networks.ts';
import {
  bolt11Text,
  CREATED_AT,
  invoiceWith,
  keyOf,
  offerWith,
  pathTo,
  PAY_INFO,
  PREIMAGE,
  requestWith,
  secretOf,
} from '../../support/codes.ts';
import { unknownField } from './parts.ts';

const WASM = new URL('../../../node_modules/lightningdevkit/liblightningjs.wasm', import.meta.url);

beforeAll(() => ldk.initializeWasmFromBinary(readFileSync(WASM)));

function accepted(result) {
  expect(result.is_ok()).toBeTruthy();
  return result.res;
}

/** Undefined where LDK refuses the payload of an onion message. */
function ldkMessage(type, bytes) {
  const result = ldk.OffersMessage.constructor_read(
    bytes,
    type,
    ldk.Logger.new_impl({ log: () => undefined }),
  );
  return result.is_ok() ? result.res : undefined;
}

const ldkRequest = (request) => ldkMessage(64n, invoiceRequestTlv.write(request))?.invoice_request;
const ldkInvoice = (invoice) => ldkMessage(66n, invoiceTlv.write(invoice))?.invoice;

describe('LDK', () => {
  it('reads an offer with every field', () => {
    const offer = offerWith({
      offer_chains: [chainHash('signet')],
      offer_metadata: Uint8Array.of(1, 2),
      offer_absolute_expiry: 4_000_000_000n,
      offer_paths: [pathTo('payee'), pathTo('payee', { short_channel_id: '800000x1x2', direction: 1 })],
      offer_issuer: 'Tee für zwei',
      offer_quantity_max: 5n,
      ...unknownField(33, 1_000_000_033),
    });
    const read = accepted(ldk.Offer.constructor_from_str(encodeOffer(offer)));
    expect([
      read.chains(),
      read.issuer().get_a(),
      read.amount().some.amount_msats,
      read.paths().length,
    ]).toEqual([[chainHash('signet')], 'Tee für zwei', 21_000n, 2]);
    expect([5n, 6n].map((quantity) => Boolean(read.is_valid_quantity(quantity)))).toEqual([true, false]);
  });

  it('reads a request, and refuses it once it is altered', () => {
    const terms = {
      offer_quantity_max: 5n,
      invreq_quantity: 2n,
      invreq_amount: 50_000n,
      invreq_payer_note: 'Hi',
    };
    const name = { invreq_bip_353_name: { name: 'alice', domain: 'shop.test' } };
    const request = signInvoiceRequest(requestWith({ ...terms, ...name }), secretOf('payer'));
    const read = ldkRequest(request);
    expect([
      read.amount_msats().some,
      read.quantity().some,
      read.payer_note().get_a(),
      read.offer_from_hrn().user(),
    ]).toEqual([50_000n, 2n, 'Hi', 'alice']);
    expect(ldkRequest({ ...request, invreq_payer_note: 'Ho' })).toBeUndefined();
  });

  it('refuses an invoice once it is altered', () => {
    expect(ldkInvoice(invoiceWith()).amount_msats()).toBe(21_000n);
    expect(ldkInvoice({ ...invoiceWith(), invoice_amount: 22_000n })).toBeUndefined();
  });

  it.each([
    ['default', { kind: 'terms', terms: {} }],
    ['deterministic', { kind: 'terms', terms: { offer_amount: 21_000n, offer_description: 'Tea' } }],
    ['compact', { kind: 'compact', index: 0 }],
  ])("reads the wallet's %s offer, a request for it and the invoice", async (_, recipe) => {
    const signer = keySigner(secretOf('wallet'), 'mainnet');
    const { offer, pathKey } = await signer.deriveOffer({ route: { nodes: [keyOf('home')] }, ...recipe });
    const invreq_metadata = sha256('metadata');
    const asked = {
      ...offer,
      invreq_metadata,
      invreq_amount: 21_000n,
      invreq_payer_id: await signer.payerId(invreq_metadata),
    };
    const request = attachRequestSignature(asked, await signer.signInvoiceRequest(asked));
    const unsigned = {
      ...mirrorRequest(request),
      invoice_paths: [pathTo('home')],
      invoice_blindedpay: [PAY_INFO],
      invoice_created_at: BigInt(CREATED_AT),
      invoice_payment_hash: sha256(PREIMAGE),
      invoice_amount: 21_000n,
      invoice_features: featureField([17]),
      invoice_node_id: finalNodeId(offer.offer_paths[0]),
    };

    const invoice = ldkInvoice(attachInvoiceSignature(unsigned, await signer.signInvoice(unsigned, pathKey)));
    expect([invoice.signable_hash(), invoice.payment_hash()]).toEqual([
      invoiceHash(unsigned),
      sha256(PREIMAGE),
    ]);
    expect(ldkRequest(request).payer_signing_pubkey()).toEqual(asked.invreq_payer_id);
    expect(accepted(ldk.Offer.constructor_from_str(encodeOffer(offer))).paths()).toHaveLength(1);
  });

  it('reads a BOLT 11 invoice', () => {
    const read = accepted(ldk.Bolt11Invoice.constructor_from_str(bolt11Text({ expiry: 60 })));
    expect([read.recover_payee_pub_key(), read.amount_milli_satoshis().some, read.expiry_time()]).toEqual([
      keyOf('payee'),
      21_000n,
      60n,
    ]);
  });
});
