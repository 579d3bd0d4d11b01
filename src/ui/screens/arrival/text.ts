import { defineText } from '../../text/catalogue.ts';

export const text = defineText('arrival', {
  received: 'Payment received',
  receivedSeveral: (count: number) => `${count} payments received`,
  cameBy: (name: string) => `Paid to ${name}`,
  andMore: (count: number) => `and ${count} more`,
  whileAway: 'While you were away',
  practice: 'Practice money · not real bitcoin',
  done: 'Done',
  sent: (amount: string) => `Paid ${amount}`,
  failed: (amount: string) => `A payment of ${amount} failed. No money moved.`,
});
