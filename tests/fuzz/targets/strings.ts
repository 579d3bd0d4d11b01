import fc from 'fast-check';
import assert from 'node:assert/strict';
import { encodeBolt11 } from '../../../src/core/bolt11/invoice.ts';
import { readLayout } from '../../../src/core/bolt11/layout.ts';
import { encodeInvoiceRequest } from '../../../src/core/bolt12/invoice-request.ts';
import { encodeInvoice } from '../../../src/core/bolt12/invoice.ts';
import { encodeOffer } from '../../../src/core/bolt12/offer.ts';
import { encodePayerProof, payerProofTlv } from '../../../src/core/bolt12/payer-proof.ts';
import { signatureHash } from '../../../src/core/bolt12/signature.ts';
import { bolt12ToBytes, bytesToBolt12 } from '../../../src/core/bolt12/string.ts';
import { curve } from '../../../src/core/crypto/curve.ts';
import { stringifyExact } from '../../../src/core/node/exact-json.ts';
import { runeAllows } from '../../../src/core/node/rune.ts';
import { encodeCardRecord } from '../../../src/core/scan/card.ts';
import { decode } from '../../../src/core/scan/decode.ts';
import { inspect } from '../../../src/core/scan/inspect.ts';
import { decodeReport } from '../../../src/core/scan/report.ts';
import { attempt } from '../../../src/core/errors.ts';
import { joinBytes, toHex, utf8ToBytes } from '../../../src/core/wire/bytes.ts';
import { readAll } from '../../../src/core/wire/codec.ts';
import { readRecords, writeRecords } from '../../../src/core/wire/tlv.ts';
import { GENERATED } from '../../core/scan/generated.ts';
import { ADDRESS, LIGHTNING, NODE_ID, RUNE, SAMPLES } from '../../core/scan/samples.ts';
import { offerText, secretOf } from '../../support/codes.ts';
import { signedWords } from '../../support/raw-bolt11.ts';

const BOLT12_KINDS = [
  { prefix: 'lno', type: 'offer' },
  { prefix: 'lnr', type: 'invoice_request', signer: 'payer', signatureType: 240n },
  { prefix: 'lni', type: 'invoice', signer: 'payee', signatureType: 240n },
  { prefix: 'lnp', type: 'payer_proof', signer: 'payer', signatureType: 241n },
];

const WRITERS = {
  offer: ({ offer }) => encodeOffer(offer),
  invoice_request: ({ request }) => encodeInvoiceRequest(request),
  invoice: ({ invoice }) => encodeInvoice(invoice),
  payer_proof: ({ proof }) => encodePayerProof(proof),
  bolt11: ({ invoice }) => encodeBolt11(invoice),
};

const asText = (bytes) => new TextDecoder().decode(bytes);
const generated = (type) => fc.sample(GENERATED[type], { seed: 1, numRuns: 8 });
const streamsOf = ({ prefix, type }) => generated(type).map((each) => bolt12ToBytes(prefix, each));

/** For what must not be refused: its typed error would pass for a verdict on the input. */
export function surely(action) {
  try {
    return action();
  } catch (cause) {
    throw new Error('This must not fail.', { cause });
  }
}

/** The three entries agree, nothing unsafe is shown, and a value that is read is written as it came. */
function scan(input) {
  const [report, inspection] = surely(() => [decodeReport(input), inspect(input)]);
  const scanned = attempt(() => decode(input));
  assert.deepEqual([report.valid, inspection.valid], Array(2).fill(scanned !== undefined));
  assert.doesNotMatch(stringifyExact(inspection), /\p{Bidi_Control}/u);
  assert.equal(inspection.map?.spans.at(-1)?.end ?? 0, inspection.map?.size ?? 0);
  if (!scanned) return decode(input);
  assert.deepEqual(
    surely(() => decode(scanned.text)),
    scanned,
  );
  if (WRITERS[scanned.type])
    assert.equal(
      surely(() => WRITERS[scanned.type](scanned)),
      scanned.text,
    );
  return scanned;
}

/** Signed again, or hardly any change would get past the signature. */
function resigned(stream, { type, signer, signatureType }) {
  const records = readRecords(stream);
  const value = curve().signSchnorr(signatureHash(type, records), secretOf(signer));
  return writeRecords(
    records.map((record) => (record.type === signatureType ? { ...record, value } : record)),
  );
}

export const tlv = {
  seeds: BOLT12_KINDS.flatMap(streamsOf),
  run(bytes) {
    const fields = readAll(payerProofTlv, bytes);
    assert.equal(toHex(surely(() => payerProofTlv.write(fields))), toHex(bytes));
  },
};

/** The first byte picks the kind. */
export const bolt12 = {
  seeds: BOLT12_KINDS.flatMap((kind, i) => streamsOf(kind).map((stream) => Uint8Array.of(i, ...stream))),
  run(bytes) {
    const [kind, stream] = [BOLT12_KINDS[bytes[0] & 3], bytes.subarray(1)];
    scan(bytesToBolt12(kind.prefix, (kind.signer && attempt(() => resigned(stream, kind))) || stream));
  },
};

/** A prefix, 0xff, and a word in each byte. The signature and the checksum are added. */
export const bolt11 = {
  seeds: generated('bolt11')
    .map(readLayout)
    .map(({ prefix, data }) => Uint8Array.of(...utf8ToBytes(prefix), 0xff, ...data)),
  run(bytes) {
    const end = Math.max(bytes.indexOf(0xff), 0);
    scan(
      signedWords(
        asText(bytes.subarray(0, end)),
        bytes.subarray(end + 1).map((byte) => byte & 31),
      ),
    );
  },
};

export const text = {
  seeds: [
    ...[...Object.values(SAMPLES), `"<LIGHTNING:${offerText().toUpperCase()}>"\r\n`].map(utf8ToBytes),
    ...[
      '₿alice@shop.test:8080',
      'lnurlw://card.onion/a?p=1&c=2',
      `https://shop.test/?lno=${offerText()}`,
    ].map(utf8ToBytes),
    Buffer.from(`\ufeff${ADDRESS}`, 'utf16le'),
  ],
  run: scan,
};

export const uri = {
  seeds: [
    `${ADDRESS}?amount=1.5&label=Tee%20f%C3%BCr&message=a+b&sp=sp1&pop=x%3A`,
    `?bc=${ADDRESS}&req-amount=.1&lno=${offerText()}&lightning=${LIGHTNING.lnurl}`,
  ].map(utf8ToBytes),
  run: (bytes) => scan(`bitcoin:${asText(bytes)}`),
};

export const card = {
  seeds: [encodeCardRecord(decode(offerText()), 'signet'), encodeCardRecord(decode('alice@shop.test'))].map(
    (record) => record.subarray(2),
  ),
  run: (bytes) => scan(joinBytes([Uint8Array.of(0xe1, 0x80), bytes])),
};

export const rune = {
  seeds: [RUNE, ...generated('rune')].map((each) => Buffer.from(each, 'base64url').subarray(32)),
  run(bytes) {
    const scanned = scan(Buffer.concat([secretOf('rune'), bytes]).toString('base64url'));
    const call = { method: 'pay', peerId: NODE_ID, time: 5, secondsSinceLastUse: 5 };
    for (const params of [{ amount_msat: 5n }, [{}, 1.5]])
      surely(() => runeAllows(scanned.rune, { ...call, params }));
  },
};

export const connection = {
  seeds: [
    `commando+wss://[::1]:5001/a?pubkey=${NODE_ID}&rune=ab%3D&certs=c`,
    `ln-message://ws://node.test?rune=a&pubkey=${NODE_ID}`,
    `${NODE_ID}@node.onion:7272?rune=a`,
    `${NODE_ID}@2001:db8::1`,
    `https://a.test/wallets/add?configuration={"address":"${NODE_ID}@a.test","token":"a","connection":{"type":"proxy","value":"wss://b.test"}}`,
  ].map(utf8ToBytes),
  run: (bytes) => scan(asText(bytes)),
};
