import { describe, expect, it } from 'vitest';
import {
  periodIndexOf,
  periodOf,
  periodStart,
  proportionalAmount,
} from '../../../src/core/bolt12/recurrence.ts';

const seconds = (date) => Date.parse(date) / 1000;
const EVERY_100 = { offer_recurrence_compulsory: { time_unit: 0, period: 100 } };

describe('a period', () => {
  it.each([
    ['2027-01-31T10:20:30Z', 2, 1, 1, '2027-02-28T10:20:30Z'],
    ['2027-01-31T10:20:30Z', 2, 1, 2, '2027-03-31T10:20:30Z'],
    ['2028-01-30T23:59:59Z', 2, 1, 1, '2028-02-29T23:59:59Z'],
    ['2028-02-29T00:00:00Z', 2, 12, 1, '2029-02-28T00:00:00Z'],
    ['2028-02-29T00:00:00Z', 2, 12, 4, '2032-02-29T00:00:00Z'],
    ['2027-11-30T12:00:00Z', 2, 3, 1, '2028-02-29T12:00:00Z'],
    ['2027-03-27T12:00:00Z', 1, 7, 2, '2027-04-10T12:00:00Z'],
    ['2027-12-31T23:59:30Z', 0, 20, 3, '2028-01-01T00:00:30Z'],
  ])(
    'starts on the right day: from %s in unit %i, every %i, number %i',
    (base, time_unit, period, index, start) => {
      expect(periodStart({ time_unit, period }, seconds(base), index)).toBe(seconds(start));
    },
  );

  it('never comes when it lies past the end of the calendar', () => {
    expect(periodStart({ time_unit: 2, period: 2 ** 32 - 1 }, 0, 1)).toBe(Infinity);
  });

  it("is counted from the request's start", () => {
    expect(periodIndexOf({ invreq_recurrence_start: 5, invreq_recurrence_counter: 2 })).toBe(7);
  });

  it('can be paid from the start of the one before, to its own end', () => {
    expect(periodOf(EVERY_100, 1000, 2)).toEqual({
      index: 2,
      start: 1200,
      end: 1300,
      payWindowStart: 1100,
      payWindowEnd: 1300,
    });
  });

  it("can be paid only in the offer's window, where it has one", () => {
    const offer = { ...EVERY_100, offer_recurrence_paywindow: { seconds_before: 10, seconds_after: 20 } };
    expect(periodOf(offer, 1000, 2)).toMatchObject({ payWindowStart: 1190, payWindowEnd: 1220 });
  });

  it('costs its share once it has begun, where the offer says so, and never more', () => {
    const owed = (proportional_amount, now) =>
      proportionalAmount(
        { offer_recurrence_base: { proportional_amount } },
        5000n,
        periodOf(EVERY_100, 1000, 0),
        now,
      );
    expect([owed(1, 900), owed(1, 1010), owed(1, 1100), owed(0, 1010)]).toEqual([5000n, 4500n, 1n, 5000n]);
  });
});
