import { defineText } from '../../text/catalogue.ts';

export const text = defineText('notifications', {
  title: 'Notifications',
  push: 'Tell me when Tender is closed',
  pushAbout:
    'The companion sends it through your browser’s push service, which learns when you are paid, but not how much. A phone that saves power may show it late.',
  amount: 'Show the amount',
  amountAbout: 'Anyone who sees your lock screen can read it.',
  allow: 'Allow notifications',
  whileOpen:
    'Without push, Tender can tell you only while it is unlocked and still running. A computer keeps it running behind other windows. A phone stops it within seconds.',
  denied: 'Notifications are blocked. Allow them in this site’s settings.',
  unsupported: 'This browser has no notifications. On an iPhone, add Tender to the home screen first.',
  noPush:
    'This browser could not sign up with its push service. Some browsers have none, or have it turned off.',
  titles: {
    received: 'Payment received',
    card: 'Your card paid',
  },
});
