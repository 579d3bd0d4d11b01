import { defineText } from '../../text/catalogue.ts';

export const text = defineText('settings-limits', {
  title: 'Limits and names',
  limits: 'Spending limits',
  names: { paymentLimitMsat: 'One payment', dailyLimitMsat: 'Any 24 hours' },
  noLimit: 'No limit',
  limitsAbout:
    'Tender refuses a payment that could cost more, fees included. The limits count all your devices and cards together.',
  most: 'At most',
  mostAbout: 'Leave it empty for no limit.',
  save: 'Save',
  retry: 'Keep trying a payment for',
  retryAbout: 'Your node tries other routes until this time is up.',
  paying: 'Paying a name',
  resolver: 'Who looks names up',
  resolverAbout:
    'To pay name@example.com, Tender asks a DNS resolver and checks the answer itself. The resolver sees each name that you pay.',
  nobody: 'Nobody',
  nobodyAbout: 'Names cannot be paid.',
  other: 'Another resolver',
  otherAddress: 'DNS-over-HTTPS address',
  otherInvalid: 'Give the whole address, starting with https://.',
  saved: 'Saved',
});
