import type { CommandTable } from '../command.ts';

export const WALLET_COMMANDS: CommandTable = {
  init: {
    summary: 'Make or restore a seed, and store it encrypted',
    load: () => import('./init.ts'),
  },
  rune: { summary: 'Show the createrune command for this wallet', load: () => import('./rune.ts') },
  offer: { summary: 'Make an offer', load: () => import('./offer.ts') },
  offers: {
    summary: 'List, pause, revoke, rotate or recover offers',
    load: () => import('./offers.ts'),
  },
  receive: {
    summary: 'Stay online, answer offers and print events',
    load: () => import('./receive.ts'),
  },
  delegate: {
    summary: "Hand the active offers to the node's plugin",
    load: () => import('./delegate.ts'),
  },
  sale: { summary: 'Make an offer for one payment, with no network', load: () => import('./sale.ts') },
  doctor: { summary: 'Check that you can be paid', load: () => import('./doctor.ts') },
  pay: { summary: 'Pay an offer, an invoice, a name or a node', load: () => import('./pay.ts') },
  subscriptions: {
    summary: 'List, pay or cancel subscriptions',
    load: () => import('./subscriptions.ts'),
  },
  refund: { summary: 'Claim or publish a refund or withdrawal', load: () => import('./refund.ts') },
  withdraw: { summary: 'Claim an LNURL-withdraw code', load: () => import('./withdraw.ts') },
  card: { summary: 'Make, program, limit or list cards that pay by a tap', load: () => import('./card.ts') },
  charge: { summary: 'Take a payment from a card', load: () => import('./charge.ts') },
  activity: { summary: 'List payments, as JSON or CSV', load: () => import('./activity.ts') },
  proof: { summary: 'Prove a payment that you made', load: () => import('./proof.ts') },
  backup: { summary: 'Export or import the offer book', load: () => import('./backup.ts') },
  signmessage: {
    summary: 'Sign text as the wallet or as the node',
    load: () => import('./signmessage.ts'),
  },
};
