import { describe, expect, it, onTestFinished } from 'vitest';
import { resolveBip353 } from '../../../src/core/names/bip353.ts';
import { readRecordList, rrsigData, TYPES } from '../../../src/core/names/dns-wire.ts';
import { bip353Record, verifyBip353Proof } from '../../../src/core/names/resolve.ts';
import { decode } from '../../../src/core/scan/decode.ts';
import { standardPlatform } from '../../../src/core/standard-platform.ts';
import { fromHex } from '../../../src/core/wire/bytes.ts';
import { readAll } from '../../../src/core/wire/codec.ts';
import { offerText, pathTo } from '../../support/codes.ts';
import { recordName, signedDns, startSignedDns, textRecord } from '../../support/signed-dns.ts';
import { describeVectors } from '../../support/vectors.ts';

const { web, clock } = standardPlatform();
const offer = offerText({ offer_paths: [pathTo('payee')] });
const URI = `bitcoin:?lno=${offer}`;
const OTHER_URI = `bitcoin:?lno=${offerText({ offer_description: 'Not tea' })}`;
const ALICE = 'alice@shop.test';
const DAY_MS = 86_400_000;

async function resolve(name, names, options = {}, overrides = {}) {
  const { stop, resolver, trustAnchors } = await startSignedDns(names, options);
  onTestFinished(stop);
  return resolveBip353(decode(name), { web, clock, resolver, trustAnchors, ...overrides });
}

const expectBadProof = (promise, message = /./) =>
  expect(promise).rejects.toMatchObject({ code: 'InvalidProof', message: expect.stringMatching(message) });

/** A resolver that changes only its answer about Alice's text. */
const aboutAlice =
  (change) =>
  (reply, { name, type }, answer) =>
    name === recordName(ALICE) && type === 'TXT' ? change(reply, answer) : reply;

describeVectors('BIP 353 proofs', 'bip353-proofs.json', (vectors) => {
  const verify = ({ name, proof }, later = 0, bytes = fromHex(proof)) => {
    const [user, domain] = name.split('@');
    const signatures = readRecordList(fromHex(proof)).filter(({ type }) => type === TYPES.RRSIG);
    const now = Math.max(...signatures.map(({ data }) => readAll(rrsigData, data).inception)) + later;
    return verifyBip353Proof({ user, domain }, bytes, { subtle: web.subtle, now });
  };
  const valid = vectors.filter((vector) => vector.valid);

  it.each(valid)('proves $name up to the real root', async (vector) => {
    const { uri } = await verify(vector);
    expect(uri.methods.map(({ text }) => text).sort()).toEqual(
      vector.holds.map((text) => text.toLowerCase()).sort(),
    );
  });

  it.each(vectors.filter((vector) => !vector.valid))('refuses $fault', async (vector) => {
    await expect(verify(vector)).rejects.toThrow(
      vector.fault.startsWith('two') ? /more than one/ : /wildcard/,
    );
  });

  it('refuses a proof a year later, for another name, or cut off', async () => {
    await expectBadProof(verify(valid[0], 365 * 86_400), /clock/);
    await expectBadProof(verify({ ...valid[0], name: `x${valid[0].name}` }));
    await expectBadProof(verify(valid[0], 0, fromHex(valid[0].proof).subarray(0, -5)), /cut off/);
  });
});

describe('resolving a name', () => {
  it.each([8, 10, 13, 14, 15])(
    'joins the strings of a record signed with algorithm %i',
    async (algorithm) => {
      const payment = await resolve(
        `₿${ALICE}`,
        { [ALICE]: ['v=spf1 -all', URI] },
        { zones: { 'shop.test': { algorithm } } },
      );
      expect(URI.length).toBeGreaterThan(255);
      expect(payment).toMatchObject({ name: ALICE, uri: { methods: [{ text: offer }] } });
      expect(payment.expiresAt).toBeLessThanOrEqual(Date.now() / 1000 + 300);
    },
  );

  it('follows a CNAME and a DNAME into another zone', async () => {
    const records = [
      { name: recordName(ALICE), type: 'CNAME', data: recordName('alice@moved.test') },
      { name: 'user._bitcoin-payment.moved.test', type: 'DNAME', data: 'user._bitcoin-payment.host.example' },
    ];
    expect((await resolve(ALICE, { 'alice@host.example': URI }, { records })).uri.text).toBe(URI);
  });

  it('gives up on aliases that go round', async () => {
    const records = [{ name: recordName(ALICE), type: 'CNAME', data: recordName(ALICE) }];
    await expectBadProof(resolve(ALICE, {}, { records }), /aliases/);
  });

  it('refuses two payment records, and one whose offer is bad', async () => {
    await expect(resolve(ALICE, { [ALICE]: [URI, OTHER_URI] })).rejects.toMatchObject({
      code: 'AmbiguousRecord',
    });
    await expect(resolve(ALICE, { [ALICE]: URI.slice(0, -9) })).rejects.toThrow(/offer is bad/);
  });

  it('takes a name whose text records are about something else for one without a record', async () => {
    expect(await resolve(ALICE, { [ALICE]: 'hello' })).toBeUndefined();
  });

  it('does not trust a root other than its anchors', async () => {
    await expectBadProof(resolve(ALICE, { [ALICE]: URI }, {}, { trustAnchors: undefined }));
  });

  it.each([-30, 30])('refuses signatures made %i days from now', async (days) => {
    await expectBadProof(resolve(ALICE, { [ALICE]: URI }, { now: Date.now() + days * DAY_MS }), /clock/);
  });

  it('reports a resolver that fails, which is no proof of absence', async () => {
    const tamper = () => ({ rcode: 2 });
    await expect(resolve(ALICE, { [ALICE]: URI }, { tamper })).rejects.toMatchObject({ code: 'Unreachable' });
  });

  it('takes a zone that is signed only with SHA-1 for an unsigned one', async () => {
    const zones = { 'shop.test': { algorithm: 5 } };
    await expect(resolve(ALICE, { [ALICE]: URI }, { zones })).rejects.toMatchObject({
      code: 'UnsignedRecord',
    });
  });

  it('refuses NSEC3 records that cost too much to check', async () => {
    await expectBadProof(
      resolve(ALICE, {}, { zones: { 'shop.test': { denial: 'nsec3', iterations: 151 } } }),
    );
  });
});

describe.each(['nsec', 'nsec3'])('a zone with %s', (denial) => {
  const zones = { 'shop.test': { denial }, test: { denial } };

  it.each([
    ['no such user', { 'bob@shop.test': URI }, []],
    ['no payment records at all', {}, []],
    ['only names below it', { 'x.alice@shop.test': URI }, []],
    ['only an address', {}, [{ name: recordName(ALICE), type: 'A', data: '192.0.2.1' }]],
    ['a wildcard without text', {}, [{ name: '*.shop.test', type: 'A', data: '192.0.2.1' }]],
  ])('proves a record absent: %s', async (_, names, records) => {
    expect(await resolve(ALICE, names, { zones, records })).toBeUndefined();
  });

  it('answers from a wildcard, but not without its proof', async () => {
    const names = { '*@shop.test': URI };
    expect((await resolve(ALICE, names, { zones })).uri.text).toBe(URI);
    const tamper = aboutAlice((reply) => ({ ...reply, authorities: [] }));
    await expectBadProof(resolve(ALICE, names, { zones, tamper }), /wildcard/);
  });

  it("does not let a wildcard stand in for a name's own record", async () => {
    const tamper = aboutAlice((_, answer) => {
      const reply = answer(recordName('alicf@shop.test'), 'TXT');
      return { ...reply, answers: reply.answers.map((record) => ({ ...record, name: recordName(ALICE) })) };
    });
    await expectBadProof(
      resolve(ALICE, { '*@shop.test': OTHER_URI, [ALICE]: URI }, { zones, tamper }),
      /wildcard/,
    );
  });

  it.each([
    ['a record', { [ALICE]: URI }, []],
    ['a wildcard', { '*@shop.test': URI }, []],
    ['an alias', {}, [{ name: recordName(ALICE), type: 'CNAME', data: 'elsewhere.test' }]],
    [
      'a renamed subtree',
      {},
      [{ name: '_bitcoin-payment.shop.test', type: 'DNAME', data: 'elsewhere.test' }],
    ],
  ])(
    'cannot be made to hide %s, even with every denial that it and its parents ever signed',
    async (_, names, records) => {
      const real = signedDns(names, { zones, records });
      const authorities = real.zones.flatMap((zone) => zone.allDenials());
      const tamper = (_reply, { name, type }) =>
        type === 'TXT' ? { rcode: 3, answers: [], authorities } : real.answer(name, type);
      await expectBadProof(
        resolve(ALICE, {}, { tamper }, { trustAnchors: real.trustAnchors }),
        /nothing proves/,
      );
    },
  );
});

describe.each(['nsec', 'nsec3', 'opt-out'])('a domain under a parent with %s', (denial) => {
  const unsigned = { test: { denial }, 'shop.test': { signed: false }, 'other.test': {} };

  it('has no record if it is proven to be unsigned', async () => {
    expect(await resolve(ALICE, {}, { zones: unsigned })).toBeUndefined();
  });

  it('is an error if it is unsigned and still has a payment record', async () => {
    await expect(resolve(ALICE, { [ALICE]: URI }, { zones: unsigned })).rejects.toMatchObject({
      code: 'UnsignedRecord',
    });
  });

  it('cannot be passed off as unsigned', async () => {
    const real = signedDns({ [ALICE]: URI }, { zones: { test: { denial }, 'other.test': {} } });
    const authorities = real.zones
      .filter(({ apex }) => apex !== 'shop.test')
      .flatMap((zone) => zone.allDenials());
    const tamper = (_, { name, type }) =>
      name.endsWith('shop.test') ? { rcode: 0, answers: [], authorities } : real.answer(name, type);
    await expectBadProof(resolve(ALICE, {}, { tamper }, { trustAnchors: real.trustAnchors }));
  });
});

describe('a resolver that lies', () => {
  const forged = textRecord(recordName(ALICE), OTHER_URI);
  const withAnswers = (change) => aboutAlice((reply) => ({ ...reply, answers: change(reply.answers) }));

  it.each([
    ['changes the record', withAnswers(([, signature]) => [forged, signature])],
    ['adds a record', withAnswers((answers) => [forged, ...answers])],
    ['drops the signature', withAnswers(([record]) => [record])],
    ['denies the name without proof', () => ({ rcode: 3, answers: [], authorities: [] })],
    ['drops the DS records', (reply, { type }) => (type === 'DS' ? { ...reply, answers: [] } : reply)],
  ])('is caught when it %s', async (_, tamper) => {
    await expectBadProof(resolve(ALICE, { [ALICE]: URI }, { tamper }));
  });

  it.each([['DNSKEY'], ['DNSKEY', 'DS']])(
    'is caught when it signs with keys of its own (%s %s)',
    async (...types) => {
      const fake = signedDns({ [ALICE]: OTHER_URI });
      const tamper = (reply, { name, type }) =>
        type === 'TXT' || (name === 'shop.test' && types.includes(type)) ? fake.answer(name, type) : reply;
      await expectBadProof(resolve(ALICE, { [ALICE]: URI }, { tamper }));
    },
  );

  it("is caught when another domain's real key signs the record", async () => {
    const real = signedDns({ [ALICE]: URI }, { zones: { 'other.test': {} } });
    const answers = real.zones.find(({ apex }) => apex === 'other.test').withSignature([forged]);
    const tamper = (_, { name, type }) => (type === 'TXT' ? { rcode: 0, answers } : real.answer(name, type));
    await expectBadProof(resolve(ALICE, {}, { tamper }, { trustAnchors: real.trustAnchors }));
  });

  it('cannot make the wallet check signatures or hold records without end', async () => {
    const copies = (count) =>
      withAnswers(([record, { data, ...rrsig }]) => [
        record,
        ...Array.from({ length: count }, (_, i) => ({
          ...rrsig,
          data: { ...data, signature: Buffer.of(i >> 8, i) },
        })),
      ]);
    await expectBadProof(resolve(ALICE, { [ALICE]: URI }, { tamper: copies(200) }), /128 signature checks/);
    await expectBadProof(resolve(ALICE, { [ALICE]: URI }, { tamper: copies(600) }), /512 records/);
  });
});

describe('publishing a name', () => {
  it('writes a zone line whose strings fit DNS and resolve to the offer', async () => {
    const [, name, quoted] = /^(\S+)\. 3600 IN TXT (.+)$/.exec(bip353Record(decode(ALICE), offer));
    const data = quoted.split(' ').map((text) => JSON.parse(text));
    expect(data[0]).toHaveLength(255);
    expect((await resolve(ALICE, {}, { records: [{ name, type: 'TXT', data }] })).uri.text).toBe(URI);
  });

  it('refuses a name that DNS cannot hold, and a bad offer', () => {
    expect(() => bip353Record({ user: 'a'.repeat(64), domain: 'shop.test' }, offer)).toThrow(/does not fit/);
    expect(() => bip353Record({ user: 'a"\nb', domain: 'shop.test' }, offer)).toThrow(/does not fit/);
    expect(() => bip353Record(decode(ALICE), offer.slice(0, -9))).toThrow(/offer is bad/);
  });
});
