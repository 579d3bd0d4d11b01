import { defineText } from '../../text/catalogue.ts';

export const text = defineText('card-tap', {
  listening: 'Or hold a card to the back of this phone',
  charging: 'Card read. Waiting for the payment',
  listen: 'Take cards',
  pretend: 'Have the customer tap a card',
  pinTitle: 'The card needs its PIN',
  pin: 'PIN',
  pinAbout: (domain: string) => `For the card’s holder to type. It goes to ${domain}.`,
  pay: (amount: string) => `Pay ${amount}`,
  withdrawTitle: 'Claim',
  from: (domain: string) => `${domain} offers to pay you. You pay nothing.`,
  amount: 'Amount',
  between: (least: string, most: string) => `From ${least} to ${most}`,
  claim: 'Claim it',
  claiming: 'Waiting for the payment',
});
