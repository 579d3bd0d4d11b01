// Strings of every kind that Core Lightning decodes, with fields picked at random.
import fc from 'fast-check';
import { sha256 } from '../../../src/core/crypto/hashes.ts';
import { disclosableFields } from '../../../src/core/bolt12/payer-proof-builder.ts';
import { masterRune, narrowRune } from '../../../src/core/node/rune.ts';
import { featureField } from '../../../src/core/wire/features.ts';
import { chainHash, NETWORKS } from '../../../src/core/wire/networks.ts';
import {
  bolt11Text,
  invoiceText,
  invoiceWith,
  keyOf,
  offerText,
  proofText,
  requestText,
} from '../../support/codes.ts';

const { constantFrom: oneOf, record } = fc;
const some = (fields, ...requiredKeys) => record(fields, { requiredKeys, noNullPrototype: true });
const merged = (...parts) => fc.tuple(...parts).map((values) => Object.assign({}, ...values));
const list = (item, maxLength = 3) => fc.array(item, { minLength: 1, maxLength });
const bytes = (maxLength, minLength = 0) => fc.uint8Array({ minLength, maxLength });
const number = (bits, min = 0) => fc.bigInt({ min: BigInt(min), max: 2n ** BigInt(bits) - 1n }).map(Number);
const u64 = (min = 0n) => fc.bigInt({ min, max: 2n ** 64n - 1n });

const text = fc.oneof(
  fc.string(),
  fc.string({ unit: 'grapheme' }),
  oneOf('a "b"', 'a/b\nc\td', 'C:\\new', '\\u0041'),
);
const key = number(6).map((n) => keyOf(n));
const channel = fc.tuple(number(24), number(24), number(16)).map((parts) => parts.join('x'));
const oddBits = (...required) =>
  fc.subarray([1, 17, 99, 203]).map((bits) => featureField([...required, ...bits]));
const unknown = (...types) =>
  fc.tuple(fc.subarray(types), bytes(9)).map(([picked, value]) => picked.map((type) => ({ type, value })));
const fees = {
  fee_base_msat: number(32),
  fee_proportional_millionths: number(32),
  cltv_expiry_delta: number(16),
};
const destination = (...forms) =>
  oneOf(...forms).chain(([version, size]) => record({ version: oneOf(version), program: bytes(size, size) }));
const WITNESS_FORMS = [
  [0, 20],
  [0, 32],
  [1, 32],
  [2, 2],
  [16, 40],
];

const path = record({
  first_node_id: fc.oneof(key, record({ short_channel_id: channel, direction: oneOf(0, 1) })),
  first_path_key: key,
  path: list(record({ blinded_node_id: key, encrypted_recipient_data: bytes(60) })),
});

const recurrence = record({ time_unit: oneOf(0, 1, 2), period: number(32, 1) });
const recurs = merged(
  fc.oneof(
    record({ offer_recurrence_compulsory: recurrence }),
    record({ offer_recurrence_optional: recurrence }),
  ),
  some({
    offer_recurrence_base: record({ proportional_amount: oneOf(0, 1), basetime: u64() }),
    offer_recurrence_paywindow: record({ seconds_before: number(32), seconds_after: number(32) }),
    offer_recurrence_limit: number(32, 1),
  }),
);

const price = fc.oneof(
  oneOf({ offer_amount: undefined }, { offer_amount: undefined, offer_description: undefined }),
  some(
    {
      offer_amount: u64(1n),
      offer_description: text,
      offer_currency: oneOf('USD', 'JPY', 'KWD', 'CLF', 'IQD', 'XAU', 'ZZZ'),
    },
    'offer_amount',
  ),
);

const offer = merged(
  price,
  some({
    offer_chains: list(oneOf(...NETWORKS.map(chainHash), sha256('another chain'))),
    offer_metadata: bytes(20),
    offer_features: oddBits(),
    offer_absolute_expiry: u64(),
    offer_paths: list(path),
    offer_issuer: text,
    offer_quantity_max: u64(),
    unknown: unknown(1n, 79n, 1_000_000_001n),
  }),
);

const request = some({
  invreq_metadata: bytes(40, 1),
  invreq_chain: oneOf(...NETWORKS.map(chainHash)),
  invreq_features: oddBits(),
  invreq_quantity: u64(),
  invreq_payer_note: text,
  invreq_paths: list(path),
  invreq_bip_353_name: record({ name: oneOf('alice', 'A_b-c.1'), domain: oneOf('shop.test') }),
  unknown: unknown(33n, 159n, 2_999_999_999n),
});

const series = merged(
  recurs,
  some(
    { invreq_recurrence_counter: number(32), invreq_recurrence_start: number(32) },
    'invreq_recurrence_counter',
  ),
);
const refund = record({
  offer_issuer_id: oneOf(undefined),
  offer_amount: oneOf(undefined),
  invreq_amount: u64(1n),
});
const payInfo = record({ ...fees, htlc_minimum_msat: u64(), htlc_maximum_msat: u64(), features: oddBits() });

const invoice = merged(
  offer,
  request,
  list(fc.tuple(path, payInfo)).map((pairs) => ({
    invoice_paths: pairs.map(([each]) => each),
    invoice_blindedpay: pairs.map(([, each]) => each),
  })),
  some({
    invoice_created_at: u64(),
    invoice_relative_expiry: number(32),
    invoice_amount: u64(),
    invoice_fallbacks: list(
      destination(...WITNESS_FORMS).map(({ version, program }) => ({ version, address: program })),
    ),
    invoice_features: oddBits(),
    unknown: unknown(33n, 159n, 239n, 3_999_999_999n),
  }),
);

const proof = invoice.chain((changes) =>
  some({ disclose: fc.subarray(disclosableFields(invoiceWith(changes))), note: text }, 'disclose').map(
    (options) => proofText(changes, options),
  ),
);

const bolt11 = merged(
  fc.oneof(
    record({ description: text }),
    record({ description: oneOf(undefined), descriptionHash: bytes(32, 32) }),
  ),
  some({
    network: oneOf('mainnet', 'testnet', 'signet', 'regtest'),
    amountMsat: fc.oneof(
      oneOf(undefined),
      fc.tuple(number(20, 1), number(3)).map(([digits, power]) => BigInt(digits) * 100n ** BigInt(power % 7)),
    ),
    timestamp: number(35),
    metadata: bytes(30),
    payee: oneOf(keyOf('payee')),
    expiry: number(40),
    minFinalCltvExpiry: number(32),
    fallbacks: list(destination(...WITNESS_FORMS, [17, 20], [18, 20])),
    routes: list(list(record({ pubkey: key, short_channel_id: channel, ...fees }))),
    features: oddBits(8, 14),
    unknown: list(record({ tag: oneOf('v', 'q', '2'), words: fc.uint8Array({ max: 31 }) })),
  }),
);

const alternative = record({
  field: oneOf(
    'method',
    'id',
    'time',
    'pnum',
    'rate',
    'per',
    'pnameamount_msat',
    'parr0',
    'pinvbolt11_amount',
  ),
  condition: oneOf(...'!=/^$~<>{}#'),
  value: fc.oneof(text, oneOf('60', 'a|b&c\\')),
});

export const GENERATED = {
  offer: fc
    .oneof(
      offer,
      merged(offer, recurs),
      merged(offer, record({ offer_issuer_id: oneOf(undefined), offer_paths: list(path) })),
    )
    .map(offerText),
  invoice_request: fc
    .oneof(merged(offer, request), merged(offer, request, series), merged(request, refund))
    .map((changes) => requestText(changes)),
  invoice: fc
    .oneof(invoice, merged(invoice, series, record({ invoice_recurrence_basetime: u64() })))
    .map((changes) => invoiceText(changes)),
  payer_proof: proof,
  bolt11: bolt11.map(bolt11Text),
  rune: fc
    .tuple(number(20), fc.array(list(alternative), { maxLength: 3 }))
    .map(([id, restrictions]) => narrowRune(masterRune(sha256('commando'), id), restrictions)),
};
