// BOLT 12's "Signature Calculation": a Merkle tree over the fields, signed with BIP 340.
import { curve } from '../crypto/curve.ts';
import { taggedHash } from '../crypto/hashes.ts';
import { compareBytes } from '../wire/bytes.ts';
import { bigLength, bigSize } from '../wire/codec.ts';
import { writeRecord, type TlvRecord } from '../wire/tlv.ts';
import { fieldError } from './errors.ts';
import { isSignatureType } from './fields.ts';

const lnLeaf = taggedHash('LnLeaf');
const lnBranch = taggedHash('LnBranch');

/** For each signed message: the hash that covers its Merkle root. */
export const SIGNATURE_HASHES = {
  invoice_request: taggedHash('lightninginvoice_requestsignature'),
  invoice: taggedHash('lightninginvoicesignature'),
  payer_proof: taggedHash('lightningpayer_proofproof_signature'),
} as const;

export type SignedMessage = keyof typeof SIGNATURE_HASHES;

export function branchHash(a: Uint8Array, b: Uint8Array): Uint8Array {
  return compareBytes(a, b) < 0 ? lnBranch(a, b) : lnBranch(b, a);
}

/** The nonces that keep a proof from giving away its neighbouring fields. */
export function nonceHasher(first: TlvRecord): (type: bigint) => Uint8Array {
  const lnNonce = taggedHash('LnNonce', writeRecord(first));
  return (type) => lnNonce(bigSize.write(type));
}

export function fieldHash({ type, value }: TlvRecord, nonce: Uint8Array): Uint8Array {
  return branchHash(lnLeaf(bigSize.write(type), bigLength.write(value.length), value), nonce);
}

/** Joins leaves depth first, with the deepest subtree on the lowest ones. */
export function foldTree<T>(leaves: readonly T[], join: (left: T, right: T) => T): T {
  const fold = (start: number, count: number): T => {
    if (count === 1) return leaves[start]!;
    const left = 1 << (31 - Math.clz32(count - 1));
    return join(fold(start, left), fold(start + left, count - left));
  };
  return fold(0, leaves.length);
}

export function merkleRoot(records: readonly TlvRecord[]): Uint8Array {
  const signed = records.filter(({ type }) => !isSignatureType(type));
  if (!signed[0]) throw fieldError('MissingField', 'invreq_metadata', 'There is nothing to sign.');
  const nonceOf = nonceHasher(signed[0]);
  return foldTree(
    signed.map((record) => fieldHash(record, nonceOf(record.type))),
    branchHash,
  );
}

/** The 32 bytes that a message's signature covers. */
export function signatureHash(message: SignedMessage, records: readonly TlvRecord[]): Uint8Array {
  return SIGNATURE_HASHES[message](merkleRoot(records));
}

export function checkSignature(signature: Uint8Array, hash: Uint8Array, signer: Uint8Array): void {
  if (!curve().verifySchnorr(signature, hash, signer)) {
    throw fieldError('InvalidSignature', 'signature', 'Its signature is wrong: it was altered, or forged.');
  }
}
