// How the time to inspect an input grows with its size, for the shapes most likely to be slow.
import { inspect } from '../../src/core/scan/inspect.ts';
import { ADDRESS, NODE_ID } from '../core/scan/samples.ts';
import { bolt11Text, offerText, pathTo, proofText, requestText, secretOf } from '../support/codes.ts';

/** Linear is 10 and quadratic 100. */
const MOST_GROWTH = 25;
const SIZES = [12_000, 120_000];

const repeated =
  (start, unit, end = '') =>
  (size) =>
    start + unit.repeat(size / Buffer.byteLength(unit)) + end;
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const emptyFields = (count) => ({
  unknown: times(count, (i) => ({ type: BigInt(1e9 + 101 + 2 * i), value: new Uint8Array(0) })),
});

const SHAPES = {
  'an offer with a long description': (size) => offerText({ offer_description: 'a'.repeat(size / 1.6) }),
  'an offer with many paths': (size) => offerText({ offer_paths: times(size / 330, () => pathTo('payee')) }),
  'an offer with many feature bits': (size) =>
    offerText({ offer_features: new Uint8Array(size / 1.6).fill(0xaa) }),
  'a request with many fields': (size) => requestText(emptyFields(size / 10)),
  'a proof that hides many fields': (size) => proofText(emptyFields(size / 10)),
  'a BOLT 11 invoice with many tags': (size) =>
    bolt11Text({ unknown: times(size / 3, () => ({ tag: 'v', words: new Uint8Array(0) })) }),
  'a BOLT 11 prefix of digits': repeated('lnbc', '1'),
  continuations: repeated('lno1', 'q+ '),
  'spaces after a question mark': repeated('a?', ' ', 'b'),
  quotes: repeated('', '"<', 'a'),
  'quoted lines': repeated('', '> >\n', 'a'),
  'a URI with many parameters': repeated(`bitcoin:${ADDRESS}?`, 'a=%41&'),
  'a URI with a long amount': repeated(`bitcoin:${ADDRESS}?amount=`, '0'),
  'a web address with many codes': repeated('https://shop.test/?', 'lno=lnaa;&'),
  'a name with many labels': repeated('a@', 'a.', '!a'),
  'an LNURL with a long host': repeated('lnurlp://', 'ü.'),
  'a node address with many colons': repeated(`${NODE_ID}@`, '1:'),
  'a rune with many restrictions': (size) =>
    Buffer.concat([secretOf('rune'), Buffer.from('a=b&'.repeat(size / 5.4))]).toString('base64url'),
};

/** The least processor time of several runs, in milliseconds. */
function cost(input) {
  const repeats = Math.ceil(SIZES[1] / input.length);
  const runs = times(7, () => {
    const before = process.cpuUsage();
    times(repeats, () => inspect(input));
    const { user, system } = process.cpuUsage(before);
    return (user + system) / 1000 / repeats;
  });
  return Math.min(...runs);
}

export function reportGrowth() {
  console.log('| Input | 12 KB, ms | 120 KB, ms | Growth |\n| --- | --: | --: | --: |');
  for (const [name, make] of Object.entries(SHAPES)) {
    const [small, large] = SIZES.map((size) => cost(make(size)));
    console.log(`| ${name} | ${small.toFixed(2)} | ${large.toFixed(1)} | ${(large / small).toFixed(1)}× |`);
    if (large / small > MOST_GROWTH) process.exitCode = 1;
  }
}
