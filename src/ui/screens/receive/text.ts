import { defineText } from '../../text/catalogue.ts';

export const text = defineText('receive', {
  title: 'Receive',
  about: 'This code is yours to keep. Anyone can pay it any amount, again and again.',
  setAmount: 'Amount',
  compact: 'Compact',
  compactTitle: 'Compact offer',
  compactLabel: 'QR code of my compact offer',
  compactAbout: 'Shorter and larger, so it scans from further away.',
  compactChannel: 'It works for as long as the channel that it names stays open.',
  card: 'Card',
  invoice: 'Invoice',
  more: 'More',
  invoiceAbout:
    'For a payer whose wallet cannot read offers. An invoice is paid once, and shows your node’s id.',
  amount: 'Amount',
  amountAbout: 'Leave it empty to let the payer choose.',
  description: 'Description',
  withOffer: 'Add an offer',
  withOfferAbout: 'One code with both, for old and new wallets alike.',
  create: 'Create invoice',
  form: 'Kind of code',
  forms: { bolt11: 'Invoice', uri: 'Invoice and offer' },
  formsAbout: {
    bolt11: 'A BOLT 11 invoice, which every Lightning wallet reads. It can be paid while this app is closed.',
    uri: 'A BIP 321 code that holds both. The payer’s wallet takes the one it knows.',
  },
  codeLabel: 'QR code of this invoice',
  until: (time: string) => `One payment, until ${time}`,
});
