import { defineText, plural } from '../../text/catalogue.ts';

export const text = defineText('welcome', {
  headline: 'One code.\nPaid again and again.',
  promise:
    'A Lightning wallet for your own Core Lightning node. The money stays there, and the keys stay with you.',
  evicted: 'The browser removed Tender’s data. Your money is on your node: restore from your seed to go on.',
  installFirst:
    'On an iPhone or iPad, first tap Share, then Add to Home Screen. The installed app keeps its own data.',
  tryPractice: 'Try it with practice money',
  leavePractice: 'Leave practice',
  create: 'Create a wallet',
  restore: 'I already have a seed',
  continue: 'Continue',
  seedTitle: 'Your seed',
  seedAbout: 'These twelve words bring back your offers and cards if you lose this device.',
  practiceSeed:
    'A real wallet starts with twelve words like these, written on paper. Never use these ones for real money.',
  seedWarning: 'Write them on paper, in order. Anyone who sees them can pose as you.',
  written: 'I wrote them down',
  skip: 'Skip, it is only practice',
  proveTitle: 'Check your copy',
  proveAbout: 'Type these three words from your paper.',
  word: (position: number) => `Word ${position}`,
  wrongWord: (position: number) => `That is not word ${position}. Go back to see the words again.`,
  extraTitle: 'Advanced: seed passphrase',
  extra: 'BIP 39 passphrase',
  extraAgain: 'Repeat the BIP 39 passphrase',
  extraDiffers: 'The two do not match.',
  newExtraAbout: 'Optional. It becomes part of the seed: without it, the words restore a different wallet.',
  oldExtraAbout: 'Only if the seed was made with one. Any other passphrase opens a different, empty wallet.',
  restoreTitle: 'Restore a wallet',
  restoreAbout: 'Your seed and your node bring everything back.',
  seedWords: 'Seed words',
  wordCount: (count: number) =>
    plural(count, { 0: '12 to 24 words, in order.', other: `Words so far: ${count}` }),
  unknownWord: (position: number, word: string) => `Word ${position}, “${word}”, is not a seed word.`,
  didYouMean: 'Did you mean one of these?',
  protectTitle: 'Lock this device',
  protectAbout: 'Your seed and your node’s access key are stored encrypted. Choose what opens them.',
  lockIt: 'Set passphrase',
  passkeyInstead: 'Use a passkey instead',
  encrypting: 'Encrypting your seed',
});
