import { describe, expect, it } from 'vitest';
import { bolt12ToBytes } from '../../../src/core/bolt12/string.ts';
import { stringifyExact } from '../../../src/core/node/exact-json.ts';
import { inspect } from '../../../src/core/scan/inspect.ts';
import { toHex } from '../../../src/core/wire/bytes.ts';
import { chainHash } from '../../../src/core/wire/networks.ts';
import {
  bolt11Text,
  CREATED_AT,
  invoiceText,
  keyOf,
  offerText,
  pathTo,
  proofText,
  requestText,
} from '../../support/codes.ts';
import { ADDRESS, LIGHTNING, RUNE, SAMPLES } from './samples.ts';

const hexOf = (name) => toHex(keyOf(name));
const joined = ({ spans }) => spans.map(({ raw }) => raw).join('');

describe('the summary', () => {
  it('of an offer says who, how much, for what, until when and on which network', () => {
    const text = offerText({
      offer_issuer: 'The shop',
      offer_absolute_expiry: 1_900_000_000n,
      offer_chains: [chainHash('signet'), new Uint8Array(32)],
      offer_quantity_max: 0n,
      offer_recurrence_optional: { time_unit: 2, period: 3 },
    });
    expect(inspect(text).summary).toEqual({
      issuer: 'The shop',
      nodeId: hexOf('payee'),
      price: { kind: 'msat', msat: 21_000n },
      description: 'Tea',
      expiresAt: 1_900_000_000,
      networks: ['signet', '00'.repeat(32)],
      recurrence: { every: 3, unit: 'months' },
      quantityMax: 0n,
    });
  });

  it.each([
    ['an offer without an amount', offerText({ offer_amount: undefined }), { price: { kind: 'any' } }],
    [
      'a request for three',
      requestText({ offer_quantity_max: 5n, invreq_quantity: 3n }),
      { price: { msat: 63_000n } },
    ],
    [
      'an invoice for a price in a currency',
      invoiceText({ offer_currency: 'EUR', invoice_amount: 9n }),
      { price: { msat: 9n }, expiresAt: CREATED_AT + 7200 },
    ],
    [
      'a BOLT 11 invoice',
      bolt11Text({ network: 'regtest' }),
      { nodeId: hexOf('payee'), expiresAt: CREATED_AT + 3600, networks: ['regtest'] },
    ],
    [
      'an address with a label',
      `bitcoin:${ADDRESS}?amount=1&label=Shop&message=Tea`,
      { issuer: 'Shop', description: 'Tea', price: { msat: 10n ** 11n } },
    ],
  ])('of %s gives what would be paid', (_, text, summary) => {
    expect(inspect(text)).toMatchObject({ valid: true, summary });
  });

  it.each([
    ['hidden by a proof', proofText({ offer_currency: 'USD' }, { disclose: ['offer_amount'] })],
    ['unreadable', offerText({ unknown: [{ type: 6n, value: Uint8Array.of(0xff) }] })],
  ])('does not call a price sats when its currency is %s', (_, text) => {
    const { summary, fields } = inspect(text);
    expect([summary.price, fields.find(({ name }) => name === 'offer_amount').format]).toEqual([
      undefined,
      'number',
    ]);
  });
});

describe('the paths', () => {
  it('of an invoice run from the introduction node through blinded hops, with their fees', () => {
    const { paths } = inspect(
      invoiceText({ offer_paths: [pathTo('payee', { short_channel_id: '1x2x3', direction: 1 })] }),
    );
    const last = { kind: 'blinded', id: hexOf('payee'), dataBytes: 16 };
    expect(paths).toEqual([
      { field: 'offer_paths', hops: [{ kind: 'channel', id: '1x2x3/1', dataBytes: 51 }, last] },
      {
        field: 'invoice_paths',
        hops: [{ kind: 'node', id: hexOf('entry'), dataBytes: 51 }, last],
        fees: { baseMsat: 1000, proportionalMillionths: 25, cltvExpiryDelta: 144 },
      },
    ]);
  });

  it('of a BOLT 11 invoice end at the payee', () => {
    const hop = {
      pubkey: keyOf('hop'),
      short_channel_id: '1x2x3',
      fee_base_msat: 1,
      fee_proportional_millionths: 2,
      cltv_expiry_delta: 3,
    };
    expect(inspect(bolt11Text({ routes: [[hop]] })).paths).toMatchObject([
      { hops: [{ id: hexOf('hop'), channel: '1x2x3' }, { id: hexOf('payee') }] },
    ]);
  });
});

describe('the map', () => {
  it.each(['offer', 'invoice_request', 'invoice', 'payer_proof'])(
    'gives every byte of a BOLT 12 %s to a field',
    (type) => {
      const { map, fields, text } = inspect(LIGHTNING[type]);
      expect(joined(map)).toBe(toHex(bolt12ToBytes(text.slice(0, 3), text)));
      expect(map.spans.map(({ field }) => field)).toEqual(fields.map(({ name }) => name));
    },
  );

  it('gives every character of a BOLT 11 invoice to a field', () => {
    const { map } = inspect(LIGHTNING.bolt11);
    expect(joined(map)).toBe(LIGHTNING.bolt11);
    expect(map.spans.map(({ field, raw }) => `${field} ${raw.length}`)).toEqual([
      ...['network 4', 'amount 4', 'timestamp 8', 'payment_secret 55', 'payment_hash 55'],
      ...['description 8', 'features 6', 'signature 104', 'checksum 6'],
    ]);
  });

  it.each(['offer', 'bolt11'])('of a cut-off %s shows what can be read, and where that ends', (type) => {
    const { valid, text, problem, summary, map } = inspect(LIGHTNING[type].slice(0, -40));
    expect([valid, text, problem.code, summary.description, map.spans.at(-1).field]).toEqual([
      false,
      undefined,
      'CutOff',
      'Tea',
      'unreadable',
    ]);
  });
});

describe('an inspection', () => {
  const HOSTILE = 'Tea \u202e0001\u2066 \u001b[2J\u061c';

  it.each([
    offerText({ offer_description: HOSTILE, offer_issuer: HOSTILE, offer_currency: HOSTILE }),
    requestText({ invreq_payer_note: HOSTILE }),
    proofText({}, { note: HOSTILE }),
    bolt11Text({ description: HOSTILE }),
    `bitcoin:${ADDRESS}?${['label', 'message', HOSTILE].map((key) => [key, HOSTILE].map(encodeURIComponent).join('=')).join('&')}`,
  ])("holds no direction override or control character of other people's text (%#)", (text) => {
    const shown = stringifyExact(inspect(text));
    expect(shown).toContain('Tea 0001 \ufffd[2J');
    expect(shown).not.toMatch(/\p{Bidi_Control}|\\u001b/u);
  });

  it.each(['rune', 'connection'])('of a %s does not hold the secret', (type) => {
    const inspection = inspect(SAMPLES[type]);
    const code = Buffer.from(RUNE, 'base64url').toString('hex', 0, 8);
    expect(inspection).toMatchObject({ type, valid: true });
    expect(stringifyExact(inspection)).not.toMatch(new RegExp(`${RUNE.slice(0, 12)}|${code}`));
  });

  it('of a rune gives its restrictions in words', () => {
    expect(inspect(RUNE).fields.map(({ value }) => value)).toEqual([
      '7',
      'The command starts with "list", or the command is "getinfo".',
    ]);
  });

  it('of a URI shows which of its parts is bad', () => {
    const { valid, parts } = inspect(`bitcoin:${ADDRESS}?lno=${LIGHTNING.offer.slice(0, -9)}`);
    expect([valid, ...parts.map((part) => [part.type, part.valid])]).toEqual([
      false,
      ['address', true],
      ['offer', false],
    ]);
  });

  it('names no payee for a damaged BOLT 11 invoice, whose signature would yield a stranger', () => {
    expect(inspect(LIGHTNING.bolt11.replace('210n', '910n'))).toMatchObject({
      valid: false,
      summary: { nodeId: undefined },
    });
  });

  it('lists at most 64 feature bits', () => {
    const { fields } = inspect(offerText({ offer_features: new Uint8Array(100).fill(0xaa) }));
    expect(
      fields
        .find(({ name }) => name === 'offer_features')
        .value.split('\n')
        .slice(63),
    ).toEqual(['127 unknown (optional)', 'and 336 more']);
  });
});
