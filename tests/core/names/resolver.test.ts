// What a resolver can send that is no proof at all, and answers in the forms that large hosts use.
// `fetch` is a mock throughout.
import dns from 'dns-packet';
import { describe, expect, it, vi } from 'vitest';
import { resolveBip353 } from '../../../src/core/names/bip353.ts';
import { readRecordList, readReply, TYPES } from '../../../src/core/names/dns-wire.ts';
import { keyTag, matchesDs } from '../../../src/core/names/dnssec-algorithms.ts';
import { ROOT_ANCHORS } from '../../../src/core/names/dnssec-chain.ts';
import { fetchLnurlInvoice, resolveName } from '../../../src/core/names/resolve.ts';
import { decode } from '../../../src/core/scan/decode.ts';
import { fromHex } from '../../../src/core/wire/bytes.ts';
import { offerText } from '../../support/codes.ts';
import { thrownBy } from '../../support/failures.ts';
import { manualClock } from '../../support/manual-clock.ts';
import { encodeReply, recordName, signedDns } from '../../support/signed-dns.ts';
import { describeVectors } from '../../support/vectors.ts';

const ALICE = 'alice@shop.test';
const URI = `bitcoin:?lno=${offerText()}`;
const RESOLVER = 'https://resolver.test/dns-query';

function optionsWith(respond, more = {}) {
  return {
    web: { fetch: vi.fn(respond), subtle: crypto.subtle },
    clock: manualClock(Date.now()),
    resolver: RESOLVER,
    ...more,
  };
}

function resolveBy(answer, { trustAnchors }) {
  const respond = async (url) => {
    const [{ name, type }] = dns.decode(
      Buffer.from(new URL(url).searchParams.get('dns'), 'base64url'),
    ).questions;
    return new Response(encodeReply(answer(name, type)));
  };
  return resolveBip353(decode(ALICE), optionsWith(respond, { trustAnchors }));
}

describe('a resolver', () => {
  it.each([
    [
      'cannot be reached',
      () => Promise.reject(new TypeError('fetch failed')),
      'Unreachable',
      /could not be reached/,
    ],
    ['answers with an error page', async () => new Response('Busy', { status: 503 }), 'Unreachable', /503/],
    [
      'is a captive portal',
      async () => new Response('<html>Log in to the network</html>'),
      'Unreachable',
      /not answer with a DNS/,
    ],
    ['sends more than 64 KiB', async () => new Response(new Uint8Array(65_537)), 'ReplyTooLarge', /64 KiB/],
  ])('that %s is an error, and nothing else is asked', async (_, respond, code, message) => {
    const options = optionsWith(respond);
    await expect(resolveName(decode(ALICE), options)).rejects.toMatchObject({
      code,
      message: expect.stringMatching(message),
    });
    expect(options.web.fetch).toHaveBeenCalledOnce();
  });

  it('is not asked over plain HTTP, and cannot redirect there', async () => {
    const options = optionsWith(
      async () => new Response(null, { status: 302, headers: { location: 'http://other.test/' } }),
    );
    for (const resolver of ['http://resolver.test/', RESOLVER]) {
      await expect(resolveName(decode(ALICE), { ...options, resolver })).rejects.toMatchObject({
        code: 'ForbiddenUrl',
      });
    }
    expect(options.web.fetch).toHaveBeenCalledOnce();
  });

  it('never hears of an onion name', async () => {
    const options = optionsWith(async () => new Response(null, { status: 404 }));
    await expect(resolveName(decode('alice@shop.onion'), options)).rejects.toMatchObject({
      code: 'NameNotFound',
    });
    expect(options.web.fetch.mock.calls.map(([url]) => url)).toEqual([
      'http://shop.onion/.well-known/lnurlp/alice',
    ]);
  });

  it('cannot send a name that points at itself', () => {
    expect(thrownBy(() => readReply(fromHex('000080000001000000000000c00c00100001'))).code).toBe(
      'OutOfRange',
    );
  });

  it('cannot keep the wallet asking', async () => {
    const name = `a@${'x.'.repeat(60)}shop.test`;
    const options = optionsWith(async () => new Response(encodeReply({ rcode: 0 })));
    await expect(resolveBip353(decode(name), options)).rejects.toThrow(/too many queries/);
    expect(options.web.fetch).toHaveBeenCalledTimes(48);
  });
});

describe('a zone', () => {
  it.each([
    [['RRSIG', 'NSEC'], undefined],
    [['TXT', 'RRSIG', 'NSEC'], 'InvalidProof'],
  ])(
    'that signs a denial for each question (RFC 9824) is believed as far as its types go: %j',
    async (rrtypes, outcome) => {
      const real = signedDns({}, { zones: { 'shop.test': {} } });
      const denial = (name) =>
        real.zones[0].withSignature([{ name, type: 'NSEC', data: { nextDomain: `\0.${name}`, rrtypes } }]);
      const answer = (name, type) =>
        type === 'TXT' ? { rcode: 0, authorities: denial(name) } : real.answer(name, type);
      expect(await resolveBy(answer, real).catch(({ code }) => code)).toBe(outcome);
    },
  );

  it('cannot lend its signature to an unsigned zone by an alias', async () => {
    const records = [{ name: recordName(ALICE), type: 'CNAME', data: recordName('alice@plain.test') }];
    const real = signedDns(
      { 'alice@plain.test': URI },
      { records, zones: { 'plain.test': { signed: false } } },
    );
    await expect(resolveBy(real.answer, real)).rejects.toMatchObject({ code: 'UnsignedRecord' });
  });

  it('may spell its record and its names in upper case', async () => {
    const real = signedDns({ [ALICE]: URI.toUpperCase() });
    const shouted = (records = []) =>
      records.map((record) => ({ ...record, name: record.name.toUpperCase() }));
    const answer = (name, type) => ({ rcode: 0, answers: shouted(real.answer(name, type).answers) });
    expect((await resolveBy(answer, real)).uri.text).toBe(URI);
  });
});

describe("a service's callback", () => {
  it('must be a public HTTPS address too', async () => {
    const options = optionsWith();
    const terms = {
      callback: 'https://printer.local/',
      domain: 'shop.test',
      minMsat: 1n,
      maxMsat: 9n,
      commentLength: 0,
    };
    await expect(fetchLnurlInvoice(terms, 5n, undefined, options)).rejects.toMatchObject({
      code: 'ForbiddenUrl',
    });
    expect(options.web.fetch).not.toHaveBeenCalled();
  });
});

describeVectors("the root's anchors", 'bip353-proofs.json', (vectors) => {
  it.each(ROOT_ANCHORS)('are the digests of keys that the real root published: %s', async (anchor) => {
    const [tag, , digestType, digest] = anchor.split(' ');
    const key = vectors
      .flatMap(({ proof }) => readRecordList(fromHex(proof)))
      .find(
        ({ name, type, data }) => name.length === 0 && type === TYPES.DNSKEY && keyTag(data) === Number(tag),
      );
    expect(
      await matchesDs(crypto.subtle, key, { digestType: Number(digestType), digest: fromHex(digest) }),
    ).toBe(true);
  });
});
