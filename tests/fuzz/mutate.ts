// Small random changes to an input, of the kinds that tend to reach a parser's corners.
import { joinBytes, utf8ToBytes } from '../../src/core/wire/bytes.ts';

const LONGEST_INPUT = 8192;
const EDGE_BYTES = [0, 1, 2, 3, 0x20, 0x21, 0x3f, 0x40, 0x7f, 0x80, 0xc0, 0xfc, 0xfd, 0xfe, 0xff];
const TOKENS = [
  ...'% %25 %ff %00 & = ? # @ : / // [ ] { } " \\ | + . .. , - 0 1e9 null true req- amp; pop= __proto__ constructor'.split(
    ' ',
  ),
  ...['9'.repeat(21), '\r\n', ' ', '\u202e', '\u200b', '\ufeff', '₿', '🍵', 'İ', '\\ud800'],
].map(utf8ToBytes);

/** `below(n)` gives a whole number under `n`. The same seed gives the same numbers. */
export function seededBelow(seed) {
  let state = Math.imul(seed, 0x9e3779b9) | 1;
  return (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * bound);
  };
}

/** A changed copy of one of `corpus`. */
export function mutant(corpus, below) {
  const pick = (items) => items[below(items.length)];
  let bytes = pick(corpus);
  for (let left = 1 + below(1 << below(3)); left > 0; left--) {
    const [at, length, other] = [below(bytes.length + 1), 1 + below(1 << below(7)), pick(corpus)];
    const from = below(other.length);
    const [removed, added] = pick([
      () => [1, [bytes[at] ^ (1 << below(8))]],
      () => [1, [bytes[at] + below(5) - 2]],
      () => [1, [pick(EDGE_BYTES)]],
      () => [1, [below(256)]],
      () => [0, Array.from({ length: 1 + below(4) }, () => below(256))],
      () => [below(2), pick(TOKENS)],
      () => [length, []],
      () => [below(4) === 0 ? Infinity : 1, []],
      () => [0, bytes.subarray(at, at + length)],
      () => [below(2) * length, other.subarray(from, from + length)],
    ])();
    bytes = joinBytes([bytes.subarray(0, at), Uint8Array.from(added), bytes.subarray(at + removed)]);
  }
  return bytes.subarray(0, LONGEST_INPUT);
}
