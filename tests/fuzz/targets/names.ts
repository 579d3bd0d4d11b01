// No request leaves the process: proofs are checked as they stand, and `fetch` gives the input.
import assert from 'node:assert/strict';
import { sha256 } from '../../../src/core/crypto/hashes.ts';
import { readReply, writeDnsRecord } from '../../../src/core/names/dns-wire.ts';
import { fetchLnurlInvoice, resolveName, verifyBip353Proof } from '../../../src/core/names/resolve.ts';
import { decode } from '../../../src/core/scan/decode.ts';
import { joinBytes, utf8ToBytes } from '../../../src/core/wire/bytes.ts';
import { ADDRESS } from '../../core/scan/samples.ts';
import { bolt11Text, CREATED_AT } from '../../support/codes.ts';
import { manualClock } from '../../support/manual-clock.ts';
import { encodeReply, recordName, signedDns } from '../../support/signed-dns.ts';

const URI = `bitcoin:${ADDRESS}`;
const DOMAINS = { 'nsec.test': {}, 'hashed.test': { denial: 'nsec3' }, 'plain.test': { signed: false } };

const PUBLISHED = ['alice@nsec.test', 'any@hashed.test', 'alias@nsec.test'];
const ASKED = [...PUBLISHED, 'bob@nsec.test', 'bob@plain.test'];

const { answer, trustAnchors } = signedDns(
  { 'alice@nsec.test': URI, '*@hashed.test': URI },
  {
    now: CREATED_AT * 1000,
    records: [{ name: recordName('alias@nsec.test'), type: 'CNAME', data: recordName('alice@nsec.test') }],
    zones: Object.fromEntries(
      Object.entries({ '.': {}, test: { denial: 'opt-out' }, ...DOMAINS }).map(([apex, settings]) => [
        apex,
        { ...settings, algorithm: 15 },
      ]),
    ),
  },
);

/** One DNS message with all that proves a name's record. */
function messageFor(name) {
  const keys = ['test', name.split('@')[1]].flatMap((zone) => [answer(zone, 'DS'), answer(zone, 'DNSKEY')]);
  const replies = [answer('.', 'DNSKEY'), ...keys, answer(recordName(name), 'TXT')];
  const answers = replies.flatMap((reply) => [...reply.answers, ...reply.authorities]);
  return encodeReply({ rcode: 0, answers });
}

const proofIn = (message) => joinBytes(readReply(message).records.map(writeDnsRecord));

/** The first byte picks the name, the second whether a message or a bare proof follows. No input may prove a falsehood. */
export const dns = {
  seeds: ASKED.flatMap((name, i) => [
    Uint8Array.of(i, 0, ...proofIn(messageFor(name))),
    Uint8Array.of(i, 1, ...messageFor(name)),
  ]),
  async run(bytes) {
    const [name, rest] = [ASKED[(bytes[0] ?? 0) % ASKED.length], bytes.subarray(2)];
    const options = { subtle: crypto.subtle, now: CREATED_AT, trustAnchors };
    const payment = await verifyBip353Proof(decode(name), bytes[1] & 1 ? proofIn(rest) : rest, options);
    assert.equal(payment?.uri.text, PUBLISHED.includes(name) ? URI : undefined);
  },
};

const metadata = '[["text/plain","Tea"]]';

/** One reply stands for both the terms and the invoice. */
export const lnurl = {
  seeds: [
    JSON.stringify({
      tag: 'payRequest',
      callback: 'https://shop.test/pay?a=1',
      minSendable: 1,
      maxSendable: '99000',
      commentAllowed: 5,
      metadata,
      successAction: { message: 'Thanks' },
      pr: bolt11Text({ description: undefined, descriptionHash: sha256(metadata) }),
    }),
  ].map(utf8ToBytes),
  async run(bytes) {
    const options = { web: { fetch: async () => new Response(bytes) }, clock: manualClock() };
    const { terms } = await resolveName(decode('lnurlp://shop.test/a'), options);
    const { invoice } = await fetchLnurlInvoice(terms, 21_000n, 'Hi', options);
    assert.equal(invoice.invoice.amountMsat, 21_000n);
  },
};
