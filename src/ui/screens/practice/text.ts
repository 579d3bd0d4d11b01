import { defineText } from '../../text/catalogue.ts';

export const text = defineText('practice', {
  customerPays: 'Have the practice customer pay this',
  customerNote: 'From the practice customer',
  shop: 'Practice shop',
  shopAbout: 'Each of these is a code that you would scan at a counter. Pick one to pay it.',
  kinds: {
    fixed: 'A fixed price',
    any: 'You choose the amount',
    quantity: 'You choose how many',
    currency: 'Priced in a currency',
    recurring: 'A subscription',
  },
  bill: 'A bill',
  billAbout: 'A one-time invoice',
  closed: 'The shop is closed',
  closedAbout: 'It opens in practice mode, while “npm start” is running.',
});
