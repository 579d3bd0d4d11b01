// Reading for a person who wants to look: the verdict of `decode`, and beside it every field that
// can be read, even in a string that is not valid. Nothing from here is fit to pay.
import { bolt11Fields, signerOf, type Bolt11Fields } from '../bolt11/invoice.ts';
import { readLayout, signedHash } from '../bolt11/layout.ts';
import { invoiceRequestTlv, invoiceTlv, offerTlv } from '../bolt12/fields.ts';
import { payerProofTlv, type PayerProofFields } from '../bolt12/payer-proof.ts';
import { attempt, TenderError } from '../errors.ts';
import { regroupBits, textToWords } from '../wire/base32.ts';
import { bigLength, bigSize } from '../wire/codec.ts';
import { Reader } from '../wire/reader.ts';
import type { TlvRecord } from '../wire/tlv.ts';
import { find } from './find.ts';
import type { Identified } from './identify.ts';
import { readIdentified } from './read.ts';
import type { Scanned } from './scanned.ts';

const TABLES = {
  offer: offerTlv,
  invoice_request: invoiceRequestTlv,
  invoice: invoiceTlv,
  payer_proof: payerProofTlv,
} as const;

export type Bolt12Type = keyof typeof TABLES;

/** Every BOLT 12 message's fields are among a proof's. */
export type AnyBolt12 = PayerProofFields;

export type AnyBolt11 = Bolt11Fields & { readonly signature?: Uint8Array };

export type Verdict =
  | { readonly scanned: Scanned; readonly error?: undefined }
  | { readonly scanned?: undefined; readonly identified?: Identified; readonly error: TenderError };

export interface PlacedRecord extends TlvRecord {
  /** Absent for a field that is unknown or malformed. */
  readonly name?: string;
  readonly start: number;
  readonly end: number;
}

export function isBolt12Type(type: string | undefined): type is Bolt12Type {
  return type !== undefined && type in TABLES;
}

export function judge(input: string | Uint8Array): Verdict {
  let identified: Identified | undefined;
  try {
    identified = find(input);
    return { scanned: readIdentified(identified) };
  } catch (error) {
    if (error instanceof TenderError) return { identified, error };
    throw error;
  }
}

export function salvageBolt12(
  type: Bolt12Type,
  text: string,
): { readonly bytes: Uint8Array; readonly records: readonly PlacedRecord[]; readonly fields: AnyBolt12 } {
  const words = textToWords(/^[02-9ac-hj-np-z]*/.exec(text.slice(4).toLowerCase())![0]);
  const bytes = regroupBits(words, 5, 8).subarray(0, (words.length * 5) >> 3);
  const fields: Record<string, unknown> = {};
  const records = wholeRecords(bytes).map((record) => {
    const name = TABLES[type].nameOf(record.type);
    const read = name && !(name in fields) && attempt(() => TABLES[type].fromRecords([record]));
    Object.assign(fields, read);
    return read ? { ...record, name } : record;
  });
  const unknown = records.filter(({ name }) => !name);
  return { bytes, records, fields: unknown.length > 0 ? { ...fields, unknown } : fields };
}

function wholeRecords(bytes: Uint8Array): PlacedRecord[] {
  const reader = new Reader(bytes);
  const records: PlacedRecord[] = [];
  attempt(() => {
    for (let start = 0; reader.remaining > 0; start = reader.offset) {
      records.push({
        type: bigSize.read(reader),
        value: reader.take(bigLength.read(reader)),
        start,
        end: reader.offset,
      });
    }
  });
  return records;
}

export function salvageBolt11(text: string): AnyBolt11 | undefined {
  return attempt(() => {
    const layout = readLayout(/^[a-z\d]*/.exec(text.toLowerCase())![0]);
    const fields = bolt11Fields(layout, true);
    const { signature, prefix, data } = layout;
    // A damaged string would yield some stranger's key.
    if (!signature || layout.fault) return fields;
    return {
      ...fields,
      signature,
      payee: fields.payee ?? attempt(() => signerOf(signature, signedHash(prefix, data))),
    };
  });
}
