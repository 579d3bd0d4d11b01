import { defineText } from '../../text/catalogue.ts';

export const text = defineText('offer-reach', {
  problems: {
    'old-format':
      'Your node wrote it in an old format that other wallets cannot read. Make a new offer that this wallet holds.',
    'other-home': 'It leads to a node that you no longer use. Switch back to that node, or replace the code.',
    'channel-closed':
      'The channel that its short form names has closed. Replace the code and rewrite the card.',
    'peer-gone': 'Your node no longer has a channel with the peer that it leads through. Replace the code.',
    unreachable: 'It leads straight to your node, which payers cannot find.',
    'needs-tor':
      'Your node is only on Tor, and no peer relays requests to it. Only a payer with Tor can pay it.',
    'no-channel': 'Your node has no open channel. Open one, or buy one that can receive.',
    'peers-offline': 'The peers that payments come through are offline. It works again when one is back.',
    'no-room':
      'Your channels have too little room to receive. Spend from them, or buy a channel that can receive.',
    'no-usable-peer':
      'Your room to receive is with peers that cannot pass on payments to offers. Open a public channel, or one with a peer that supports offers.',
  },
  needsRelay: 'Open a channel with a public node that relays onion messages.',
  limited: 'Some wallets cannot pay this',
  limits: {
    'no-address':
      'It starts at a node with no public address. Phoenix and wallets built on LDK cannot pay it. Core Lightning and Tender usually can.',
    'tor-only':
      'It starts at a node that is only on Tor. Phoenix and wallets built on LDK cannot pay it without Tor. Core Lightning and Tender usually can.',
  },
  needsAddress: 'Give your node a public address, or open a channel with a node that has one.',
  better: 'A more reliable code is available',
  betterAbout: 'Your channels have changed since this code was made.',
  update: 'Update my code',
  updateAbout:
    'Your code will look different. Anyone who has the old one can still use it, as far as it works today.',
  confirmUpdate: 'Use the new code',
  replace: 'A code made now would work for more payers.',
  lengthen: 'Show the longer form',
  longerTitle: 'The longer form',
  longerAbout:
    'The same card with more ways in, for a QR code or a link. It does not fit on a chip. Pausing or revoking the card covers it too.',
  longerLabel: 'QR code of the longer form',
  check: 'Can I be paid?',
});
