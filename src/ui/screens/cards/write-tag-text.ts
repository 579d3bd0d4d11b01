import { defineText } from '../../text/catalogue.ts';

export const text = defineText('cards-write-tag', {
  link: 'As a link',
  linkAbout: 'A tap opens the payer’s wallet. It needs a larger tag, such as an NTAG215.',
  record: 'As a BOLT 12 card',
  recordAbout: 'It fits an NTAG 424. Only wallets that know such cards can read it.',
});
