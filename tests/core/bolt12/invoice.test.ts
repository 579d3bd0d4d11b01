// BOLT 12's requirements for invoices and their errors. docs/development/bolt12-conformance.md names these tests.
import { describe, expect, it } from 'vitest';
import { invoiceErrorTlv, invoiceTlv } from '../../../src/core/bolt12/fields.ts';
import { requestBytes } from '../../../src/core/bolt12/invoice-request.ts';
import {
  attachInvoiceSignature,
  checkInvoiceAnswers,
  decodeInvoice,
  encodeInvoice,
  invoiceExpiresAt,
  invoiceHash,
  mirrorRequest,
  readInvoice,
  signInvoice,
} from '../../../src/core/bolt12/invoice.ts';
import { curve } from '../../../src/core/crypto/curve.ts';
import { decodeReport } from '../../../src/core/scan/report.ts';
import { fromHex } from '../../../src/core/wire/bytes.ts';
import { readAll } from '../../../src/core/wire/codec.ts';
import { featureField } from '../../../src/core/wire/features.ts';
import {
  CREATED_AT,
  invoiceText,
  invoiceWith,
  keyOf,
  pathTo,
  PAY_INFO,
  requestWith,
  secretOf,
} from '../../support/codes.ts';
import { thrownBy } from '../../support/failures.ts';
import { BASE, MONTHLY, NO_HOPS, NO_OFFER, unknownField } from './parts.ts';

const blame = (error) => `${error?.code} ${error?.details.field ?? error?.details.type}`;
const UNUSABLE = { ...PAY_INFO, features: featureField([2]) };
const BY_PATHS = { offer_issuer_id: undefined, offer_paths: [pathTo('other'), pathTo('payee')] };

describe('an invoice, to the reader and to the writer', () => {
  it.each([
    ['no amount', { invoice_amount: undefined }, 'MissingField invoice_amount'],
    ['no time of creation', { invoice_created_at: undefined }, 'MissingField invoice_created_at'],
    ['no payment hash', { invoice_payment_hash: undefined }, 'MissingField invoice_payment_hash'],
    ['no node id', { invoice_node_id: undefined }, 'MissingField invoice_node_id'],
    ['no paths', { invoice_paths: undefined }, 'MissingField invoice_paths'],
    ['an empty list of paths', { invoice_paths: [], invoice_blindedpay: [] }, 'InvalidField invoice_paths'],
    ['a path without hops', { invoice_paths: [NO_HOPS] }, 'InvalidField invoice_paths'],
    ['no fees', { invoice_blindedpay: undefined }, 'MissingField invoice_blindedpay'],
    [
      'fees for more paths than it has',
      { invoice_blindedpay: [PAY_INFO, PAY_INFO] },
      'InvalidField invoice_blindedpay',
    ],
    [
      'an unknown even feature on every path',
      { invoice_blindedpay: [UNUSABLE] },
      'UnsupportedFeature invoice_blindedpay',
    ],
    [
      'an unknown even feature',
      { invoice_features: featureField([18]) },
      'UnsupportedFeature invoice_features',
    ],
    ['an unknown even field', unknownField(238), 'UnknownEvenField 238'],
    ['a field of type 4000000001', unknownField(4_000_000_001), 'UnexpectedField 4000000001'],
    ['another amount than the request named', { invreq_amount: 21_001n }, 'InvoiceMismatch invoice_amount'],
    [
      "a node id that is not the offer's issuer id",
      { offer_issuer_id: keyOf('other') },
      'InvoiceMismatch invoice_node_id',
    ],
    [
      "a node id that ends none of the offer's paths",
      { ...BY_PATHS, offer_paths: [pathTo('other')] },
      'InvoiceMismatch invoice_node_id',
    ],
    [
      "a signature that is not its node's",
      { ...NO_OFFER, invoice_node_id: keyOf('other') },
      'InvalidSignature signature',
    ],
    ['a recurrence and no base time', MONTHLY, 'MissingField invoice_recurrence_basetime'],
    [
      'an optional recurrence and no base time',
      { offer_recurrence_optional: { time_unit: 1, period: 7 } },
      'MissingField invoice_recurrence_basetime',
    ],
  ])('is refused with %s', (_, changes, expected) => {
    expect(blame(thrownBy(() => decodeInvoice(invoiceText(changes))))).toBe(expected);
    expect(blame(thrownBy(() => signInvoice(invoiceWith(changes), secretOf('payee'))))).toBe(expected);
  });

  it.each([
    ['unknown odd fields in every range', unknownField(79, 159, 239, 241, 1_000_000_001, 3_999_999_999)],
    ['an unknown odd feature', { invoice_features: featureField([19]) }],
    ['multi-part payments required', { invoice_features: featureField([16]) }],
    [
      'one usable path of two',
      { invoice_paths: [pathTo('a'), pathTo('b')], invoice_blindedpay: [UNUSABLE, PAY_INFO] },
    ],
    ["a node id that ends one of the offer's paths", BY_PATHS],
    ['no offer', NO_OFFER],
  ])('keeps its bytes with %s', (_, changes) => {
    const text = invoiceText(changes);
    expect(encodeInvoice(decodeInvoice(text))).toBe(text);
    expect(encodeInvoice(signInvoice(invoiceWith(changes), secretOf('payee')))).toBe(text);
  });
});

describe('an invoice', () => {
  it('is refused without a signature', () => {
    expect(blame(thrownBy(() => decodeInvoice(invoiceText({ signature: undefined }))))).toBe(
      'MissingField signature',
    );
  });

  it('is refused once any bit of it is changed', () => {
    const bytes = invoiceTlv.write(invoiceWith());
    const passes = (at) => !thrownBy(() => readInvoice(bytes.with(at, bytes[at] ^ (1 << (at % 8)))));
    expect([...bytes.keys()].filter(passes)).toEqual([]);
  });

  it('takes a signature that was made elsewhere', () => {
    const { signature: _, ...unsigned } = invoiceWith();
    const signature = curve().signSchnorr(invoiceHash(unsigned), secretOf('payee'));
    expect(encodeInvoice(attachInvoiceSignature(unsigned, signature))).toBe(invoiceText());
  });

  it('starts from every field of its request but the signatures', () => {
    const request = requestWith(unknownField(33, 141, 241, 2_000_000_001));
    const mirrored = mirrorRequest(request);
    expect(invoiceTlv.write(mirrored)).toEqual(requestBytes(request));
    expect(mirrored.unknown.map(({ type }) => type)).toEqual([33n, 141n, 2_000_000_001n]);
  });

  it('lasts two hours unless it says otherwise', () => {
    const lives = [undefined, 0, 60].map(
      (seconds) => invoiceExpiresAt(invoiceWith({ invoice_relative_expiry: seconds })) - CREATED_AT,
    );
    expect(lives).toEqual([7200, 0, 60]);
  });

  it('stays valid with fallbacks that cannot be used, and gives them no address', () => {
    const invoice_fallbacks = [
      [17, 20],
      [2, 1],
      [2, 41],
      [0, 21],
      [0, 20],
    ].map(([version, size]) => ({ version, address: new Uint8Array(size) }));
    const report = decodeReport(invoiceText({ invoice_fallbacks }));
    expect(report.valid).toBe(true);
    expect(report.invoice_fallbacks.map(({ address }) => address?.slice(0, 4))).toEqual([
      ...Array(4),
      'bc1q',
    ]);
  });
});

describe('an invoice, as the answer to a request', () => {
  const answer = (asked, answered, key) =>
    blame(
      thrownBy(() => checkInvoiceAnswers(invoiceWith({ ...asked, ...answered }), requestWith(asked), key)),
    );
  const FITS = blame(undefined);
  const first = { ...MONTHLY, invreq_recurrence_counter: 0 };

  it('may add fields of its own', () => {
    expect(answer({}, unknownField(161, 3_000_000_001))).toBe(FITS);
  });

  it.each([
    ['changes a field of the offer', {}, { offer_description: 'Rent' }],
    ['changes a field of the request', {}, { invreq_payer_id: keyOf('other') }],
    ['adds a field to the request', {}, { invreq_quantity: 2n }],
    ['drops an unknown field', unknownField(2_000_000_001), { unknown: [] }],
  ])('is refused if it %s', (_, asked, answered) => {
    expect(answer(asked, answered)).toMatch(/^InvoiceMismatch/);
  });

  it('is refused if another path than the one that was asked answers', () => {
    expect(answer(BY_PATHS, {}, keyOf('payee'))).toBe(FITS);
    expect(answer(BY_PATHS, {}, keyOf('other'))).toBe('InvoiceMismatch invoice_node_id');
  });

  it('is refused if it starts a series at another time than its own', () => {
    expect(answer(first, { invoice_recurrence_basetime: BigInt(CREATED_AT) })).toBe(FITS);
    expect(answer(first, { invoice_recurrence_basetime: 5n })).toBe(
      'InvoiceMismatch invoice_recurrence_basetime',
    );
  });

  it("is refused if it moves the offer's base time", () => {
    const asked = { ...first, ...BASE, invreq_recurrence_start: 0 };
    expect(answer(asked, { invoice_recurrence_basetime: 1000n })).toBe(FITS);
    expect(answer(asked, { invoice_recurrence_basetime: 1001n })).toBe(
      'InvoiceMismatch invoice_recurrence_basetime',
    );
  });
});

describe('an invoice error', () => {
  it('has a field, a suggested value and a text, under the types 1, 3 and 5', () => {
    const [error, bytes] = [
      { erroneous_field: 82n, suggested_value: Uint8Array.of(9), error: 'No' },
      fromHex('01015203010905024e6f'),
    ];
    expect([invoiceErrorTlv.write(error), readAll(invoiceErrorTlv, bytes)]).toEqual([bytes, error]);
  });
});
