// Offers, requests, invoices and proofs of our own making, with fixed keys.
import { encodeBolt11, signBolt11 } from '../../src/core/bolt11/index.ts';
import { invoiceRequestTlv, invoiceTlv, offerTlv } from '../../src/core/bolt12/fields.ts';
import { invoiceRequestHash } from '../../src/core/bolt12/invoice-request.ts';
import { invoiceHash, mirrorRequest } from '../../src/core/bolt12/invoice.ts';
import { unsignedPayerProof } from '../../src/core/bolt12/payer-proof-builder.ts';
import { attachProofSignature, encodePayerProof, payerProofHash } from '../../src/core/bolt12/payer-proof.ts';
import { bytesToBolt12 } from '../../src/core/bolt12/string.ts';
import { curve } from '../../src/core/crypto/curve.ts';
import { sha256 } from '../../src/core/crypto/hashes.ts';

export const secretOf = (name) => sha256(`test key ${name}`);
export const keyOf = (name) => curve().publicKey(secretOf(name));

export const PREIMAGE = sha256('preimage');
export const CREATED_AT = 1_800_000_000;

export function pathTo(name, first = keyOf('entry')) {
  const hop = (id, size) => ({ blinded_node_id: id, encrypted_recipient_data: new Uint8Array(size).fill(7) });
  return {
    first_node_id: first,
    first_path_key: keyOf('path'),
    path: [hop(keyOf('hop'), 51), hop(keyOf(name), 16)],
  };
}

export const PAY_INFO = {
  fee_base_msat: 1000,
  fee_proportional_millionths: 25,
  cltv_expiry_delta: 144,
  htlc_minimum_msat: 1n,
  htlc_maximum_msat: 2_100_000_000_000_000_000n,
  features: new Uint8Array(0),
};

// Each maker takes changes, in which `undefined` removes a field, and checks nothing.

export function offerWith(changes = {}) {
  return { offer_amount: 21_000n, offer_description: 'Tea', offer_issuer_id: keyOf('payee'), ...changes };
}

export function requestWith(changes = {}, signer = 'payer') {
  const request = {
    invreq_metadata: sha256('metadata'),
    ...offerWith(),
    invreq_payer_id: keyOf('payer'),
    ...changes,
  };
  return { signature: curve().signSchnorr(invoiceRequestHash(request), secretOf(signer)), ...request };
}

export function invoiceWith(changes = {}, signer = 'payee') {
  const { signature: _, ...mirrored } = mirrorRequest(requestWith());
  const invoice = {
    ...mirrored,
    invoice_paths: [pathTo('payee')],
    invoice_blindedpay: [PAY_INFO],
    invoice_created_at: BigInt(CREATED_AT),
    invoice_payment_hash: sha256(PREIMAGE),
    invoice_amount: 21_000n,
    invoice_node_id: keyOf('payee'),
    ...changes,
  };
  return { signature: curve().signSchnorr(invoiceHash(invoice), secretOf(signer)), ...invoice };
}

export function proofOf(invoice, options) {
  const unsigned = unsignedPayerProof(invoice, PREIMAGE, options);
  return attachProofSignature(unsigned, curve().signSchnorr(payerProofHash(unsigned), secretOf('payer')));
}

export function bolt11Terms(changes = {}) {
  return {
    network: 'mainnet',
    amountMsat: 21_000n,
    timestamp: CREATED_AT,
    paymentHash: sha256(PREIMAGE),
    paymentSecret: sha256('secret'),
    description: 'Tea',
    ...changes,
  };
}

export const offerText = (changes) => bytesToBolt12('lno', offerTlv.write(offerWith(changes)));
export const requestText = (...args) => bytesToBolt12('lnr', invoiceRequestTlv.write(requestWith(...args)));
export const invoiceText = (...args) => bytesToBolt12('lni', invoiceTlv.write(invoiceWith(...args)));
export const proofText = (changes, options) => encodePayerProof(proofOf(invoiceWith(changes), options));
export const bolt11Text = (changes) => encodeBolt11(signBolt11(bolt11Terms(changes), secretOf('payee')));
