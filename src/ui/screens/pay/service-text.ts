import { defineText } from '../../text/catalogue.ts';

export const text = defineText('pay-service', {
  which: 'Which do you want to pay?',
  several: 'This text has more than one code or name.',
  unclear: 'It is not clear where this starts or ends. Check it letter by letter.',
  given: 'From the recipient',
  secret: 'Secret',
  unopened: 'They sent a secret that this payment does not open. Show them this text and your receipt.',
  open: (host: string) => `Open ${host}`,
});
