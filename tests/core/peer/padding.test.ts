import { describe, expect, it } from 'vitest';
import { writeMessage } from '../../../src/core/peer/messages.ts';
import { paddingPing, withPaddingRecord } from '../../../src/core/peer/padding.ts';
import { readRecords } from '../../../src/core/wire/tlv.ts';

const FRAMING = 34;

describe('padding', () => {
  it('brings every shorter message to 1,452 bytes, or just above where no record fits exactly', () => {
    const inexact = [];
    for (let length = 0; length < 1450; length++) {
      const padded = withPaddingRecord({ type: 19, payload: new Uint8Array(length) });
      const excess = writeMessage(padded).length - 1452;
      expect(readRecords(padded.payload.subarray(length)).map(({ type }) => type)).toEqual([2n ** 64n - 1n]);
      if (excess !== 0) inexact.push(excess);
    }
    expect(inexact).toEqual([1, 2, 1, 2, 3, 4, 5, 6, 7, 8, 9]);
  });

  it('leaves a longer message as it is', () => {
    const message = { type: 513, payload: new Uint8Array(1450) };
    expect(withPaddingRecord(message)).toBe(message);
  });

  it('fills any write to a multiple of 1,460 bytes with a ping', () => {
    for (let length = 0; length < 3000; length++) {
      const message = { type: 40_001, payload: new Uint8Array(length) };
      const written = writeMessage(message).length + writeMessage(paddingPing(message)).length + 2 * FRAMING;
      expect(written % 1460).toBe(0);
    }
  });
});
