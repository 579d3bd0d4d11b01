// Making a payer proof from a paid invoice. The payer's signature is added by `attachProofSignature`.
import type { TlvRecord } from '../wire/tlv.ts';
import { fieldError } from './errors.ts';
import { invoiceTlv, isSignatureType } from './fields.ts';
import type { Invoice } from './invoice.ts';
import { checkPreimage, nextMarker, type UnsignedPayerProof } from './payer-proof.ts';
import { branchHash, fieldHash, foldTree, nonceHasher } from './signature.ts';

export type DisclosableField = Exclude<keyof typeof invoiceTlv.rows, 'invreq_metadata' | 'signature'>;

export interface ProofOptions {
  /** Fields to show, by name or, for an unknown one, by type. One that the invoice lacks is passed over. */
  readonly disclose?: readonly (DisclosableField | bigint)[];
  readonly note?: string;
}

/** Every proof shows these. */
export const ALWAYS_DISCLOSED: readonly DisclosableField[] = [
  'invreq_payer_id',
  'invoice_payment_hash',
  'invoice_features',
  'invoice_node_id',
];

/** The fields of this invoice that a payer may show or hide. */
export function disclosableFields(invoice: Invoice): DisclosableField[] {
  const names = invoiceTlv.toRecords(invoice).map(({ type }) => invoiceTlv.nameOf(type));
  return names
    .filter((name) => name !== undefined && name !== 'invreq_metadata' && name !== 'signature')
    .filter((name) => !ALWAYS_DISCLOSED.includes(name));
}

export function unsignedPayerProof(
  invoice: Invoice,
  preimage: Uint8Array,
  { disclose = [], note }: ProofOptions = {},
): UnsignedPayerProof {
  checkPreimage(preimage, invoice.invoice_payment_hash);
  const shown = new Set([...ALWAYS_DISCLOSED, ...disclose].map(typeOf));
  const records = invoiceTlv.toRecords(invoice).filter(({ type }) => !isSignatureType(type));
  const disclosed = records.filter(({ type }) => shown.has(type));
  const nonceOf = nonceHasher(records[0]!);
  const markers = markersFor(records, shown);
  return {
    ...invoiceTlv.fromRecords(disclosed),
    invreq_payer_id: invoice.invreq_payer_id,
    invoice_payment_hash: invoice.invoice_payment_hash,
    invoice_node_id: invoice.invoice_node_id,
    signature: invoice.signature,
    proof_preimage: preimage,
    ...(markers.length > 0 && { proof_omitted_tlvs: markers }),
    proof_missing_hashes: missingHashes(records, shown),
    proof_leaf_hashes: disclosed.map(({ type }) => nonceOf(type)),
    ...(note !== undefined && { proof_note: note }),
  };
}

function typeOf(field: DisclosableField | bigint): bigint {
  if (typeof field === 'string' && !Object.hasOwn(invoiceTlv.rows, field)) {
    throw fieldError('UnexpectedField', field, `An invoice has no field named ${field}.`);
  }
  const type = typeof field === 'bigint' ? field : BigInt(invoiceTlv.rows[field][0]);
  // It salts every hash in the tree: whoever has it can guess the hidden fields.
  if (type === 0n)
    throw fieldError('UnexpectedField', 'invreq_metadata', 'A proof never shows invreq_metadata.');
  return type;
}

function markersFor(records: readonly TlvRecord[], shown: ReadonlySet<bigint>): bigint[] {
  const markers: bigint[] = [];
  let previous = 0n;
  for (const { type } of records.slice(1)) {
    previous = shown.has(type) ? type : nextMarker(previous);
    if (!shown.has(type)) markers.push(previous);
  }
  return markers;
}

/** The hash of each hidden subtree whose sibling shows something, in the order in which they are joined. */
function missingHashes(records: readonly TlvRecord[], shown: ReadonlySet<bigint>): Uint8Array[] {
  const nonceOf = nonceHasher(records[0]!);
  const missing: Uint8Array[] = [];
  foldTree(
    records.map((record) => ({
      hash: fieldHash(record, nonceOf(record.type)),
      shows: shown.has(record.type),
    })),
    (left, right) => {
      if (left.shows !== right.shows) missing.push(left.shows ? right.hash : left.hash);
      return { hash: branchHash(left.hash, right.hash), shows: left.shows || right.shows };
    },
  );
  return missing;
}
