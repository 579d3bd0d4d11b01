// Payer proofs (lightning/bolts PR 1346): chosen fields of a paid invoice, its preimage, and enough of
// its Merkle tree to check the payee's signature, all signed by the payer.
import { curve } from '../crypto/curve.ts';
import { sha256 } from '../crypto/hashes.ts';
import { equalBytes } from '../wire/bytes.ts';
import { bigSize, bytes32, bytes64, many, utf8 } from '../wire/codec.ts';
import { readRecords, tlvTable, type TlvRecord, type TlvValue } from '../wire/tlv.ts';
import { fieldError } from './errors.ts';
import { invoiceTlv, isInvoiceType, type Having } from './fields.ts';
import { forbidFields, requireFields } from './rules.ts';
import {
  branchHash,
  checkSignature,
  fieldHash,
  foldTree,
  SIGNATURE_HASHES,
  signatureHash,
} from './signature.ts';
import { bolt12ToBytes, bytesToBolt12 } from './string.ts';

export const payerProofTlv = tlvTable({
  ...invoiceTlv.rows,
  proof_signature: [241, bytes64],
  proof_preimage: [1001, bytes32],
  proof_omitted_tlvs: [1002, many(bigSize)],
  proof_missing_hashes: [1003, many(bytes32)],
  proof_leaf_hashes: [1004, many(bytes32)],
  proof_note: [1005, utf8],
});

const REQUIRED_FIELDS = [
  'invreq_payer_id',
  'invoice_payment_hash',
  'invoice_node_id',
  'signature',
  'proof_preimage',
  'proof_missing_hashes',
  'proof_leaf_hashes',
] as const;

export type PayerProofFields = TlvValue<typeof payerProofTlv.rows>;
export type UnsignedPayerProof = Having<PayerProofFields, (typeof REQUIRED_FIELDS)[number]>;
export type PayerProof = Having<UnsignedPayerProof, 'proof_signature'>;

export function decodePayerProof(text: string): PayerProof {
  return readPayerProof(bolt12ToBytes('lnp', text));
}

/** Checks the preimage and both signatures. Whether `invoice_node_id` is the expected payee is for the caller. */
export function readPayerProof(bytes: Uint8Array): PayerProof {
  const records = readRecords(bytes);
  return checkedProof(payerProofTlv.fromRecords(records), records);
}

export function encodePayerProof(proof: PayerProof): string {
  return bytesToBolt12('lnp', payerProofTlv.write(proof));
}

/** What the key behind `invreq_payer_id` must sign, with BIP 340. */
export function payerProofHash(proof: UnsignedPayerProof): Uint8Array {
  return signatureHash('payer_proof', payerProofTlv.toRecords(proof));
}

/** Adds a signature that was made elsewhere, and reads the result as a stranger would. */
export function attachProofSignature(proof: UnsignedPayerProof, signature: Uint8Array): PayerProof {
  return readPayerProof(payerProofTlv.write({ ...proof, proof_signature: signature }));
}

export function signPayerProof(proof: UnsignedPayerProof, payerSecret: Uint8Array): PayerProof {
  return attachProofSignature(proof, curve().signSchnorr(payerProofHash(proof), payerSecret));
}

/** The number that stands for a left-out field after `previous`. It skips the types that no invoice has. */
export function nextMarker(previous: bigint): bigint {
  return previous === 239n ? 1_000_000_000n : previous + 1n;
}

export function checkPreimage(preimage: Uint8Array, paymentHash: Uint8Array): void {
  if (!equalBytes(sha256(preimage), paymentHash)) {
    throw fieldError('InvalidProof', 'proof_preimage', 'The preimage is not the one of this invoice.');
  }
}

function checkedProof(proof: PayerProofFields, records: readonly TlvRecord[]): PayerProof {
  requireFields(proof, [...REQUIRED_FIELDS, 'proof_signature']);
  forbidFields(proof, ['invreq_metadata'], 'in a proof');
  checkPreimage(proof.proof_preimage, proof.invoice_payment_hash);
  const disclosed = records.filter(({ type }) => isInvoiceType(type) || type >= 1_000_000_000n);
  checkMarkers(proof.proof_omitted_tlvs ?? [], new Set(disclosed.map(({ type }) => type)));
  checkSignature(
    proof.signature,
    SIGNATURE_HASHES.invoice(invoiceRoot(proof, disclosed)),
    proof.invoice_node_id,
  );
  if (
    !curve().verifySchnorr(
      proof.proof_signature,
      signatureHash('payer_proof', records),
      proof.invreq_payer_id,
    )
  ) {
    throw fieldError(
      'InvalidSignature',
      'proof_signature',
      "The payer's signature is wrong: it was altered, or forged.",
    );
  }
  return proof;
}

function checkMarkers(markers: readonly bigint[], disclosed: ReadonlySet<bigint>): void {
  const afterDisclosed = new Set(Array.from(disclosed, nextMarker));
  let previous = 0n;
  for (const marker of markers) {
    const follows = marker === nextMarker(previous) || afterDisclosed.has(marker);
    if (marker <= previous || !follows || !isInvoiceType(marker) || disclosed.has(marker)) {
      throw fieldError('InvalidProof', 'proof_omitted_tlvs', `${marker} cannot stand for a left-out field.`);
    }
    previous = marker;
  }
}

function invoiceRoot(proof: UnsignedPayerProof, disclosed: readonly TlvRecord[]): Uint8Array {
  const { proof_leaf_hashes: nonces, proof_missing_hashes: missing } = proof;
  if (nonces.length !== disclosed.length) throw wrongCount('proof_leaf_hashes');
  const leaves: { type: bigint; hash?: Uint8Array }[] = [
    ...[0n, ...(proof.proof_omitted_tlvs ?? [])].map((type) => ({ type })),
    ...disclosed.map((record, i) => ({ type: record.type, hash: fieldHash(record, nonces[i]!) })),
  ];
  let used = 0;
  const nextMissing = (): Uint8Array => {
    if (used === missing.length) throw wrongCount('proof_missing_hashes');
    return missing[used++]!;
  };
  const root = foldTree(
    leaves.sort((a, b) => Number(a.type - b.type)).map(({ hash }) => hash),
    (left, right) => (left || right ? branchHash(left ?? nextMissing(), right ?? nextMissing()) : undefined),
  );
  if (used < missing.length) throw wrongCount('proof_missing_hashes');
  return root!;
}

function wrongCount(field: string): Error {
  return fieldError('InvalidProof', field, `The field ${field} has too few or too many hashes.`);
}
