import { defineText } from '../text/catalogue.ts';

export const text = defineText('amounts', {
  notANumber: 'This is not an amount. Use digits, with one decimal mark at most.',
  tooPrecise: 'This has more decimals than the unit allows.',
  tooLarge: 'This is more than all the bitcoin there will ever be.',
  whichAmount: 'Which amount do you mean?',
  smaller: (amount: string) => `The smaller: ${amount}`,
  larger: (amount: string) => `Thousands: ${amount}`,
  switchUnit: (unit: string, next: string) => `${unit}. Switch to ${next}`,
  rateAge: (age: string) => `rate as of ${age}`,
});
