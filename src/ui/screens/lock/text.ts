import { defineText } from '../../text/catalogue.ts';

export const text = defineText('lock', {
  title: 'Welcome back',
  reasons: {
    start: 'Tender is locked.',
    asked: 'Tender is locked.',
    idle: 'Tender locked itself while you were away.',
    restarted: 'Tender had to restart. Nothing was lost.',
  },
  unlock: 'Unlock',
  myOffer: 'My offer',
  scan: 'Scan a code',
  form: 'Kind of code',
  forms: { standard: 'Standard', compact: 'Compact' },
  codeLabel: 'QR code of my offer',
  nodeAnswered: 'Your node was answering for it when Tender was last open.',
  unlockToBePaid: 'Anyone can scan and keep it now. Unlock so that it can be paid.',
  leavePractice: 'Leave practice',
  forgot: 'I cannot unlock',
  eraseTitle: 'Start again from your seed',
  eraseAbout:
    'Nobody can reset the lock. You can erase Tender on this device and restore it from your seed words. Your money stays on your node.',
  eraseWarning: 'Without the seed words, your offers and cards stop working for good.',
  hasSeed: 'I understand',
  erase: 'Erase and restore',
});
