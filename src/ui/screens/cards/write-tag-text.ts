import { defineText } from '../../text/catalogue.ts';

export const text = defineText('cards-write-tag', {
  link: 'As a link',
  linkAbout:
    'Phoenix and Zeus read it, and on Android a tap opens the wallet. An iPhone does not open it by itself. It needs a larger tag, such as an NTAG215.',
  record: 'As a BOLT 12 card',
  recordAbout:
    'It fits an NTAG 424. Only wallets that know BOLT 12 cards read it, such as Tender: Phoenix and Zeus do not.',
});
