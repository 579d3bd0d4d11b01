import { defineText } from '../../text/catalogue.ts';

export const text = defineText('doctor', {
  title: 'Can I be paid?',
  about: 'This sends a request for your own offer out through a peer and back. No money moves.',
  checking: 'Asking for your offer…',
  again: 'Check again',
  yes: 'Yes, you can be paid',
  no: 'No, not right now',
  topics: {
    reach: 'Reaching you',
    room: 'Room to receive',
    companion: 'While you are away',
    rates: 'Exchange rates',
    backup: 'Backup',
  },
  upTo: 'You can receive up to',
  findings: {
    answered: 'A request went out through a peer, came back and was answered.',
    'answered-directly':
      'Your node answers, but none of its peers relays requests, so payers must connect to it. A channel with a peer that does would help.',
    'one-path-silent':
      'One of your offer’s ways in gave no answer. Check that your node’s peers are connected.',
    silent: 'A request for your offer got no answer. Check that your node’s peers are connected.',
    refused: 'A request for your offer was refused. Check that your rune allows invoices.',
    'not-active': 'Your offer is paused or revoked. Resume it, or make a new code.',
    'better-way-in': 'Your channels now allow a more reliable code.',
    'companion-answers': 'Your node answers for you while this app is closed.',
    'companion-unused': 'Your node could answer while this app is closed. Turn that on.',
    'companion-stopped':
      'The companion has stopped, so you are paid only while this app is open. Start it again.',
    'no-companion': 'You are paid only while this app is open. Run the companion beside your node.',
    rate: 'Your node has exchange rates.',
    'no-rate':
      'Your node has no exchange rates, so an offer priced in a currency cannot be paid. Turn on its currencyrate plugin.',
    saved: 'The backup on your node is up to date.',
    unsaved: 'The backup on your node lacks some changes.',
    unchecked: 'This could not be checked.',
  },
  open: { reach: 'See my offer', room: 'See my channels', companion: 'Set it up', backup: 'See the backup' },
});
