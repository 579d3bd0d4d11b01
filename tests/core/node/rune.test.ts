import { createHash } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import {
  describeRestriction,
  encodeRune,
  failedRestriction,
  isRuneOf,
  masterRune,
  narrowRune,
  parseRestriction,
  parseRune,
  runeAllows,
} from '../../../src/core/node/rune.ts';
import { fromHex, toHex } from '../../../src/core/wire/bytes.ts';
import { keyOf, secretOf } from '../../support/codes.ts';
import { thrownBy } from '../../support/failures.ts';
import { describeRealNodes } from '../../support/real-nodes.ts';

const SECRET = secretOf('commando');
const PEER = toHex(keyOf('wallet'));
const runeWith = (...restrictions) => parseRune(narrowRune(masterRune(SECRET, 0), restrictions));
const withBody = (body) => Buffer.concat([SECRET, Buffer.from(body)]).toString('base64url');

/** SHA-256's own padding, which is what lets a holder hash on. */
function padded(bytes) {
  const tail = Buffer.alloc(((-bytes.length - 9) & 63) + 9);
  tail[0] = 0x80;
  tail.writeUInt32BE(bytes.length * 8, tail.length - 4);
  return Buffer.concat([bytes, tail]);
}

describe('a rune', () => {
  it.each([1, 48, 49, 57, 200])(
    'has the hash of its secret and restrictions as its code (a value of %i bytes)',
    (size) => {
      const texts = ['=0', `method/${'x'.repeat(size)}`, 'pnameä=ü'];
      const hashed = texts.reduce((bytes, text) => Buffer.concat([padded(bytes), Buffer.from(text)]), SECRET);
      expect(toHex(runeWith(...texts.slice(1)).authCode)).toBe(
        createHash('sha256').update(hashed).digest('hex'),
      );
    },
  );

  it('is no longer of its secret once a restriction is dropped or changed', () => {
    const rune = runeWith('method=getinfo', 'rate=5');
    const changed = [rune.restrictions.slice(0, 1), [rune.restrictions[0], parseRestriction('rate=6')]];
    expect(
      [rune.restrictions, ...changed].map((restrictions) => isRuneOf(SECRET, { ...rune, restrictions })),
    ).toEqual([true, false, false]);
    expect(isRuneOf(secretOf('other'), rune)).toBe(false);
  });

  it("keeps a value's own bars and ampersands from becoming restrictions", () => {
    const restriction = [{ field: 'pnamelabel', condition: '=', value: 'a|method/x&b\\' }];
    expect(runeWith(restriction).restrictions).toEqual([restriction]);
  });

  it('has an id and a version, and is written with its padding', () => {
    const rune = parseRune(withBody('=12-3-4&time<50'));
    expect(rune).toMatchObject({
      uniqueId: '12',
      version: '3-4',
      restrictions: [[{ field: 'time', value: '50' }]],
    });
    expect(encodeRune(rune)).toBe(`${withBody('=12-3-4&time<50')}=`);
  });

  it.each([
    ['too short', withBody('').slice(0, 40), 'InvalidRune'],
    ['not base64', `${withBody('=1')}!`, 'InvalidRune'],
    ['not UTF-8', withBody([0x61, 0x3d, 0xff]), 'InvalidRune'],
    ['without a condition', withBody('=1&method'), 'InvalidRestriction'],
    ['cut off after a bar', withBody('=1&method=a|'), 'InvalidRestriction'],
    ['cut off in an escape', withBody('=1&method=a\\'), 'InvalidRestriction'],
    ['with an id that is not first', withBody('method=a&=1'), 'InvalidRestriction'],
  ])('is refused when it is %s, and not quoted', (_, text, code) => {
    const error = thrownBy(() => parseRune(text));
    expect([error.code, error.cause, error.message.includes(text.slice(0, 8))]).toEqual([
      code,
      undefined,
      false,
    ]);
  });

  it('is narrowed by one restriction at a time', () => {
    expect(thrownBy(() => runeWith('method=a&rate=1')).code).toBe('InvalidRestriction');
  });

  it('names the first restriction that forbids a call, and does not judge what the call leaves out', () => {
    const rune = runeWith(`id=${PEER}`, 'method=pay', 'pnameamount_msat<10', 'per=2min');
    const failed = (call) => failedRestriction(rune, call)?.[0].field;
    const calls = [
      { method: 'pay' },
      { method: 'close' },
      { params: {} },
      { secondsSinceLastUse: 119 },
      { secondsSinceLastUse: 120 },
    ];
    expect(calls.map(failed)).toEqual([undefined, 'method', 'pnameamount_msat', 'per', undefined]);
  });
});

it.each([
  ['method^list|method=getinfo', 'The command starts with "list", or the command is "getinfo".'],
  ['pnameamount_msat<1000', 'The parameter "amount_msat" is below 1000.'],
  ['pnamedestination!', 'The parameter "destination" is absent.'],
  ['parr1/x', 'The parameter at index 1 is not "x".'],
  ['pinvinvstring_amount<5', 'The amount of the invoice in "invstring" is below 5.'],
  ['time<1800000000', 'Only before 2027-01-15 08:00:00 UTC.'],
  ['rate=1', 'At most 1 call a minute.'],
  ['per=2day', 'At most one call every 2 days.'],
  ['note#mine', 'A comment, which limits nothing: "note mine".'],
  ['colour=red', 'The unknown field "colour" is "red".'],
])('says %s in plain words', (text, words) => {
  expect(describeRestriction(parseRestriction(text))).toBe(words);
});

const RESTRICTIONS = [
  ...['method', 'pnamelabel', 'pnameamount_msat', 'pnameamountmsat', 'parr0', 'pnum', 'colour'].flatMap(
    (field) =>
      ['!', '#x', '=pay', '/pay', '^list', '$s', '~st', '<2', '>2', '=2', '<x', '>+1', '{m', '}m'].map(
        (test) => field + test,
      ),
  ),
  ...[
    `id=${PEER}`,
    `id/${PEER}`,
    'id!',
    'time>1',
    'time<1',
    'rate=60',
    'rate=0',
    'rate<5',
    'per=1hour',
    'per=1year',
  ],
  ...[
    'method=close|pnum=0',
    'pnamelabel=a"b',
    'pnamelabel=a\\\\"b',
    'pnamelabel=true',
    'pnamelabel{\uffee',
    'pnamelabel^[1',
  ],
];

const CALLS = [
  ['pay', { label: 'pay', amount_msat: 1 }],
  ['listfunds', {}],
  ['listpays', [3]],
  ['invoice', { label: 'a"b', amount_msat: '1' }],
  ['invoice', { label: true, amount_msat: 2n ** 63n }],
  ['invoice', { label: '🍵', amount_msat: 1.5 }],
  ['invoice', { label: [1, 2] }],
];

describeRealNodes('runes', (network) => {
  const isAllowed = (rune, method, params) =>
    network.home.rpc('checkrune', { rune, method, params, nodeid: PEER }).then(
      ({ valid }) => valid,
      (error) => (error.code === 1502 ? false : Promise.reject(error)),
    );

  it("are made from the node's secret, and narrowed, exactly as the node does", async () => {
    const { secret } = await network.home.rpc('makesecret', { string: 'commando' });
    const { rune, unique_id } = await network.home.rpc('createrune');
    expect(masterRune(fromHex(secret), unique_id)).toBe(rune);
    const restrictions = [
      ['method^list', 'method=getinfo'],
      [`id=${PEER}`],
      ['pnamelabel=für zwei'],
      ['per=5sec'],
    ];
    const narrowed = await network.home.rpc('createrune', { rune, restrictions });
    expect(
      narrowRune(
        rune,
        restrictions.map((alternatives) => alternatives.join('|')),
      ),
    ).toBe(narrowed.rune);
  });

  it(`allow the same calls as the node's checkrune, in ${RESTRICTIONS.length * CALLS.length} cases`, async () => {
    const differences = [];
    for (const restriction of RESTRICTIONS) {
      for (const [method, params] of CALLS) {
        // A rune of its own, so that no earlier call counts against its rate.
        const base = /^(rate|per)/.test(restriction)
          ? (await network.home.rpc('createrune')).rune
          : network.home.rune;
        const rune = narrowRune(base, [restriction]);
        const ours = runeAllows(parseRune(rune), { method, params, peerId: PEER, time: Date.now() / 1000 });
        if (ours !== (await isAllowed(rune, method, params)))
          differences.push(`${restriction} ${CALLS.findIndex((call) => call[1] === params)} ${ours}`);
      }
    }
    expect(differences).toEqual([]);
  });
});
