import { defineText, plural } from '../../text/catalogue.ts';

export const text = defineText('backup', {
  title: 'Backup',
  states: {
    unknown: 'Checking',
    'no-node': 'Needs your node',
    saved: 'Up to date on your node',
    waiting: 'Changes wait for your node',
    failing: 'The backup is failing',
  },
  about:
    'Your offers, cards, contacts and subscriptions are kept on your node, encrypted. Your seed and your node bring them all back.',
  savedAt: (time: string) => `Last written: ${time}`,
  now: 'Back up now',
  done: 'Your node has everything',
  repair: 'Replace the backup on the node',
  repairAbout:
    'What this device has takes the place of what cannot be read. Whatever only the damaged part held is lost, and that may include a revocation made on another device. Offers that this could apply to are paused, for you to check.',
  repairNow: 'Replace it',
  file: 'As a file',
  fileAbout:
    'Only your seed opens the file. It holds neither the seed nor access to your node. Importing merges, and a revocation always wins.',
  export: 'Export',
  import: 'Import',
  imported: (count: number) =>
    plural(count, {
      0: 'This device already had everything in the file.',
      other: `Records added or changed: ${count}`,
    }),
  more: 'From your seed',
  recover: 'Recover a card',
  recoverAbout: 'Without a backup or a node',
  seed: 'See your seed words',
  inDoubt: 'Not answered for now',
  inDoubtAbout:
    'Its backup on your node cannot be read, so Tender cannot tell whether another device revoked it.',
  seeBackup: 'See the backup',
  damaged:
    'Part of the backup on your node is damaged. The rest is in use. Offers in that part get no answer until you replace it.',
});
