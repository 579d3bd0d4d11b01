import { defineText } from '../text/catalogue.ts';

export const text = defineText(
  {
    notANumber: 'This is not an amount. Use digits, with one decimal mark at most.',
    tooPrecise: 'This has more decimals than the unit allows.',
    tooLarge: 'This is more than all the bitcoin there will ever be.',
    whichAmount: 'Which amount do you mean?',
    smaller: (amount: string) => `The smaller: ${amount}`,
    larger: (amount: string) => `Thousands: ${amount}`,
    switchUnit: (unit: string, next: string) => `${unit}. Switch to ${next}`,
    rateAge: (age: string) => `rate as of ${age}`,
  },
  // Model-translated.
  {
    notANumber: 'Esto no es un importe. Usa cifras y, como mucho, un separador decimal.',
    tooPrecise: 'Tiene más decimales de los que admite la unidad.',
    tooLarge: 'Es más que todo el bitcoin que llegará a existir.',
    whichAmount: '¿Qué importe quieres decir?',
    smaller: (amount) => `El menor: ${amount}`,
    larger: (amount) => `Miles: ${amount}`,
    switchUnit: (unit, next) => `${unit}. Cambiar a ${next}`,
    rateAge: (age) => `cambio de ${age}`,
  },
);
