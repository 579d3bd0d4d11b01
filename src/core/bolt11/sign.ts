// Writing BOLT 11 invoices: in one step with a key, or in two with a signature that was made elsewhere.
import { curve } from '../crypto/curve.ts';
import { equalBytes, joinBytes } from '../wire/bytes.ts';
import { featureField, FEATURES } from '../wire/features.ts';
import type { Network } from '../wire/networks.ts';
import {
  bolt11Fields,
  checkBolt11Fields,
  wrongSignature,
  type Bolt11,
  type UnsignedBolt11,
} from './invoice.ts';
import { layoutWords, signedHash } from './layout.ts';
import { bolt11Network, writePrefix, type Bolt11Network } from './prefix.ts';
import { writeTags, type TaggedFields } from './tags.ts';

/** Needs a `description` or a `descriptionHash`. A `payee` is written out as an `n` field. */
export interface Bolt11Terms extends TaggedFields {
  readonly network: Network | Bolt11Network;
  readonly amountMsat?: bigint;
  /** Seconds since 1970. */
  readonly timestamp: number;
  readonly paymentHash: Uint8Array;
  readonly paymentSecret: Uint8Array;
}

export function unsignedBolt11(terms: Bolt11Terms): UnsignedBolt11 {
  const needed: number[] = [FEATURES.var_onion_optin, FEATURES.payment_secret];
  if (terms.metadata) needed.push(FEATURES.option_payment_metadata);
  const fields = bolt11Fields({
    prefix: writePrefix({ network: bolt11Network(terms.network), amountMsat: terms.amountMsat }),
    timestamp: terms.timestamp,
    tags: writeTags({ ...terms, features: terms.features ?? featureField(needed) }),
  });
  checkBolt11Fields(fields);
  return fields;
}

/** What the payee's node key must sign, with ECDSA. */
export function bolt11Hash(invoice: UnsignedBolt11): Uint8Array {
  return signedHash(invoice.prefix, layoutWords(invoice));
}

/**
 * Takes R and S, with or without a recovery id after them. Any signature yields some key, so the
 * caller says which one it expects.
 */
export function attachBolt11Signature(
  invoice: UnsignedBolt11,
  signature: Uint8Array,
  payee: Uint8Array,
): Bolt11 {
  const [hash, compact] = [bolt11Hash(invoice), signature.subarray(0, 64)];
  const fits =
    (signature.length === 64 || signature.length === 65) && equalBytes(invoice.payee ?? payee, payee);
  if (!fits || (invoice.payee && !curve().verifyEcdsa(compact, hash, payee))) throw wrongSignature();
  for (const recoveryId of [0, 1, 2, 3]) {
    const signer = curve().recover({ compact, recoveryId }, hash);
    if (signer && equalBytes(signer, payee)) {
      return { ...invoice, payee, signature: joinBytes([compact, Uint8Array.of(recoveryId)]) };
    }
  }
  throw wrongSignature();
}

export function signBolt11(terms: Bolt11Terms, nodeSecret: Uint8Array): Bolt11 {
  const invoice = unsignedBolt11(terms);
  const payee = curve().publicKey(nodeSecret);
  if (invoice.payee && !equalBytes(invoice.payee, payee)) throw wrongSignature();
  const { compact, recoveryId } = curve().signEcdsa(bolt11Hash(invoice), nodeSecret);
  return { ...invoice, payee, signature: joinBytes([compact, Uint8Array.of(recoveryId)]) };
}
