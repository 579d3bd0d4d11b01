import { defineText } from '../../text/catalogue.ts';

export const text = defineText('scan', {
  title: 'Scan to pay',
  reading: 'Reading the code',
  type: 'Type',
  contacts: 'Contacts',
  tap: 'Tap a card',
  typeTitle: 'Who do you want to pay?',
  code: 'Name or code',
  codeAbout: 'A name like name@example.com, an offer, an invoice or a node’s id.',
  continue: 'Continue',
  proof: 'Proof of a payment',
});
