import { defineText } from '../../text/catalogue.ts';

export const text = defineText('console', {
  title: 'Console',
  emptyTitle: 'Talk to your node',
  emptyAbout: 'Type a method, then its values in order, as name=value pairs or as one JSON object.',
  warning: 'Commands act on your node at once. Never paste one that you do not understand.',
  command: 'Command',
  run: 'Run',
  methods: 'Matching methods',
  calls: 'Commands and replies',
  waiting: 'Waiting for the node',
  cancel: 'Cancel',
  cancelled: 'No longer waiting. The node may still carry it out.',
  again: 'Edit this command',
  copyReply: 'Copy the reply',
  answered: 'The node answered',
  more: (count: string) => `Show more (${count} characters left)`,
  clear: 'Clear',
});
