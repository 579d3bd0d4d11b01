import { defineText } from '../../text/catalogue.ts';

export const text = defineText(
  {
    link: 'As a link',
    linkAbout: 'A tap opens the payer’s wallet. It needs a larger tag, such as an NTAG215.',
    record: 'As a BOLT 12 card',
    recordAbout: 'It fits an NTAG 424. Only wallets that know such cards can read it.',
  },
  // Model-translated.
  {
    link: 'Como enlace',
    linkAbout:
      'Al acercarla se abre la cartera de quien paga. Necesita una etiqueta mayor, como una NTAG215.',
    record: 'Como tarjeta BOLT 12',
    recordAbout: 'Cabe en una NTAG 424. Solo la leen las carteras que conocen estas tarjetas.',
  },
);
