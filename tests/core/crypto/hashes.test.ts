import fc from 'fast-check';
import { createHash, createHmac } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { hmacSha256, sha256, taggedHash } from '../../../src/core/crypto/hashes.ts';
import { toHex } from '../../../src/core/wire/bytes.ts';

const part = fc.oneof(
  fc.uint8Array({ maxLength: 200, size: 'max' }),
  fc.string({ maxLength: 80, size: 'max' }),
  fc.string({ unit: 'grapheme' }),
);
const parts = fc.array(part, { maxLength: 4 });
const digest = (hasher, inputs) => inputs.reduce((sum, input) => sum.update(input), hasher).digest();
const reference = (...inputs) => digest(createHash('sha256'), inputs);

describe("the hashes agree with Node's own", () => {
  it('for SHA-256 of any bytes and text, in any pieces', () => {
    fc.assert(fc.property(parts, (inputs) => toHex(sha256(...inputs)) === toHex(reference(...inputs))));
  });

  it('for every length around the ends of blocks', () => {
    const inputs = Array.from({ length: 200 }, (_, length) => new Uint8Array(length).fill(length));
    expect(inputs.map((input) => toHex(sha256(input)))).toEqual(
      inputs.map((input) => toHex(reference(input))),
    );
  });

  it('for HMAC with keys shorter and longer than a block', () => {
    const agrees = (key, inputs) =>
      toHex(hmacSha256(key, ...inputs)) === toHex(digest(createHmac('sha256', key), inputs));
    fc.assert(fc.property(part, parts, agrees));
  });

  it('for a tagged hash, each time that it is used', () => {
    const agrees = (tag, uses) => {
      const [hash, tagHash] = [taggedHash(...tag), reference(...tag)];
      return uses.every((inputs) => toHex(hash(...inputs)) === toHex(reference(tagHash, tagHash, ...inputs)));
    };
    fc.assert(fc.property(parts, fc.array(parts, { minLength: 2, maxLength: 3 }), agrees));
  });
});
