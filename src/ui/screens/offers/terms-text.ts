import { defineText, plural } from '../../text/catalogue.ts';

export const text = defineText('offers-terms', {
  price: 'Price',
  anyAmount: 'Any amount',
  description: 'Description',
  issuer: 'Issuer',
  quantity: 'Quantity',
  anyNumber: 'Any number',
  upTo: (count: string) => `Up to ${count}`,
  expires: 'Expires',
  use: 'Use',
  once: 'One payment only',
  repeats: 'Repeats',
  every: {
    seconds: (count: number) => plural(count, { one: 'Every second', other: `Every ${count} seconds` }),
    days: (count: number) => plural(count, { one: 'Every day', other: `Every ${count} days` }),
    months: (count: number) => plural(count, { one: 'Every month', other: `Every ${count} months` }),
  },
  starts: 'First period starts',
  periods: 'Number of periods',
  window: 'Payable',
  windowSpan: (before: string, after: string) => `From ${before} before a period starts to ${after} after`,
  lateStart: 'Joining late',
  proportional: 'Pays only for the time left',
});
