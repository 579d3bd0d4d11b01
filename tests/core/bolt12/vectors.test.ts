import { expect, it } from 'vitest';
import { offerTlv } from '../../../src/core/bolt12/fields.ts';
import {
  decodeInvoiceRequest,
  encodeInvoiceRequest,
  invoiceRequestHash,
  signInvoiceRequest,
} from '../../../src/core/bolt12/invoice-request.ts';
import { decodeInvoice, encodeInvoice, invoiceHash } from '../../../src/core/bolt12/invoice.ts';
import { decodeOffer, encodeOffer } from '../../../src/core/bolt12/offer.ts';
import { unsignedPayerProof } from '../../../src/core/bolt12/payer-proof-builder.ts';
import {
  decodePayerProof,
  encodePayerProof,
  payerProofTlv,
  signPayerProof,
} from '../../../src/core/bolt12/payer-proof.ts';
import { fieldHash, merkleRoot, nonceHasher } from '../../../src/core/bolt12/signature.ts';
import { decode } from '../../../src/core/scan/decode.ts';
import { fromHex, toHex } from '../../../src/core/wire/bytes.ts';
import { readRecords } from '../../../src/core/wire/tlv.ts';
import { thrownBy } from '../../support/failures.ts';
import { describeVectors } from '../../support/vectors.ts';

const good = (vectors) => vectors.filter(({ valid }) => valid);
const bad = (vectors) => vectors.filter(({ valid }) => !valid);
const listed = (records) => records.map(({ type, value }) => ({ type: Number(type), hex: toHex(value) }));
const typeAndHex = ({ type, hex }) => ({ type, hex });

describeVectors('offers', 'bolts/bolt12-offers-test.json', (vectors) => {
  it.each(good(vectors))('reads and rewrites: $description', ({ bolt12, fields }) => {
    const { offer } = decode(bolt12);
    expect(listed(offerTlv.toRecords(offer))).toEqual(fields.map(typeAndHex));
    expect(encodeOffer(offer)).toBe(bolt12);
  });

  it.each(bad(vectors))('refuses: $description', ({ bolt12 }) => {
    expect(thrownBy(() => decodeOffer(bolt12)).name).toMatch(/^(Wire|Bolt12)Error$/);
    expect(thrownBy(() => decode(bolt12)).name).toBe('ScanError');
  });
});

describeVectors('the string format', 'bolts/bolt12-format-string-test.json', (vectors) => {
  it.each(good(vectors))('reads: $comment', ({ string }) => {
    expect(encodeOffer(decodeOffer(string))).toBe(vectors[0].string);
    expect(decode(string).text).toBe(vectors[0].string);
  });

  it.each(bad(vectors))('refuses: $comment', ({ string }) => {
    expect(thrownBy(() => decodeOffer(string)).name).toMatch(/^(Wire|Bolt12)Error$/);
    expect(thrownBy(() => decode(string)).name).toBe('ScanError');
  });
});

describeVectors('signatures', 'bolts/bolt12-signature-test.json', (vectors) => {
  it.each(vectors)('builds the tree of: $comment', ({ leaves, merkle }) => {
    const stream = leaves.map((leaf) => /,(\w+)\)/.exec(Object.keys(leaf)[0])[1]).join('');
    const records = readRecords(fromHex(stream));
    const nonceOf = nonceHasher(records[0]);
    expect(
      records.map((record) => [nonceOf(record.type), fieldHash(record, nonceOf(record.type))].map(toHex)),
    ).toEqual(leaves.map((leaf) => Object.values(leaf).slice(1)));
    expect(toHex(merkleRoot(records))).toBe(merkle);
  });

  it.each(vectors.filter(({ bolt12 }) => bolt12))(
    'checks and makes again the signature of a request',
    (vector) => {
      const { signature, ...request } = decodeInvoiceRequest(vector.bolt12);
      expect(toHex(signature)).toBe(vector.signature);
      expect(toHex(invoiceRequestHash(request))).toBe(vector['H(signature_tag,merkle)']);
      expect(encodeInvoiceRequest(signInvoiceRequest(request, fromHex('42'.repeat(32))))).toBe(vector.bolt12);
    },
  );
});

describeVectors('payer proofs', 'bolts/bolt12-payer-proof-test.json', (vectors) => {
  it.each(vectors.valid_vectors)('reads and rewrites $name', ({ result }) => {
    const { proof } = decode(result.bech32);
    expect(listed(payerProofTlv.toRecords(proof))).toEqual(result.proof_fields.map(typeAndHex));
    expect(encodePayerProof(proof)).toBe(result.bech32);
  });

  it.each(vectors.valid_vectors)('builds $name from its invoice', ({ name, input, working, result }) => {
    const invoice = decodeInvoice(input.invoice);
    expect([encodeInvoice(invoice), toHex(invoiceHash(invoice))]).toEqual([
      input.invoice,
      working.invoice_sighash,
    ]);
    const disclose = input.invoice_fields.filter(({ included }) => included).map(({ type }) => BigInt(type));
    const unsigned = unsignedPayerProof(invoice, fromHex(input.preimage), { disclose, note: input.note });
    // Our writer leaves an empty list out.
    const explicit = name.endsWith('explicit') ? { proof_omitted_tlvs: [] } : {};
    const proof = signPayerProof({ ...unsigned, ...explicit }, fromHex(vectors.payer_secret));
    expect(encodePayerProof(proof)).toBe(result.bech32);
  });

  it.each(vectors.invalid_vectors)('refuses $reason', ({ reason, bech32 }) => {
    const blamed = { wrong_invoice_signature: 'signature' }[reason] ?? reason;
    const { details } = thrownBy(() => decodePayerProof(bech32));
    expect(blamed).toContain(details.field);
    expect(thrownBy(() => decode(bech32)).name).toBe('ScanError');
  });
});
