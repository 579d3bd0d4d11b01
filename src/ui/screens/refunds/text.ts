import { defineText } from '../../text/catalogue.ts';

export const text = defineText('refunds', {
  title: 'Refunds and withdrawals',
  emptyTitle: 'A code that pays out once',
  emptyAbout:
    'Show it to someone, and their wallet collects the money from you. To collect from someone else’s code, scan it.',
  add: 'New code',
  forLdk: 'For a wallet built on LDK',
  forLdkAbout: 'Try this form if their wallet cannot read the code. It still pays only once.',
  refund: 'Refund',
  withdrawal: 'Withdrawal',
  statuses: {
    open: 'Waiting to be claimed',
    paying: 'Being paid',
    paid: 'Paid out',
    withdrawn: 'Taken back',
    expired: 'Expired',
  },
  amount: 'Amount',
  description: 'Description',
  descriptionAbout: 'Whoever claims it sees this.',
  validFor: 'Valid for',
  warning:
    'Whoever scans the code first gets the money, without a further question to you. It is paid once, while this app is open.',
  overOriginal: (original: string) => `This is more than the ${original} that you received.`,
  create: 'Create code',
  createFor: (amount: string) => `Create code for ${amount}`,
  codeLabel: 'QR code that pays out',
  until: (time: string) => `Pays out once, until ${time}`,
  showOnly: 'Show this only to the person who is to get the money, and keep this app open.',
  offlineAbout: 'The code cannot be claimed until your node is back in reach.',
  feeLimit: 'Fee limit',
  created: 'Created',
  original: 'The payment that it gives back',
  takeBack: 'Take it back',
});
