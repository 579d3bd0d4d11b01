import { defineText } from '../../text/catalogue.ts';

export const text = defineText(
  {
    customerPays: 'Have the practice customer pay this',
    customerNote: 'From the practice customer',
    shop: 'Practice shop',
    shopAbout: 'Each of these is a code that you would scan at a counter. Pick one to pay it.',
    kinds: {
      fixed: 'A fixed price',
      any: 'You choose the amount',
      quantity: 'You choose how many',
      currency: 'Priced in a currency',
      recurring: 'A subscription',
    },
    bill: 'A bill',
    billAbout: 'A one-time invoice',
    closed: 'The shop is closed',
    closedAbout: 'It opens in practice mode, while “npm start” is running.',
  },
  // Model-translated.
  {
    customerPays: 'Que lo pague el cliente de práctica',
    customerNote: 'Del cliente de práctica',
    shop: 'Tienda de práctica',
    shopAbout: 'Cada uno es un código que escanearías en un mostrador. Elige uno para pagarlo.',
    kinds: {
      fixed: 'Un precio fijo',
      any: 'Tú eliges el importe',
      quantity: 'Tú eliges cuántos',
      currency: 'Con precio en una moneda',
      recurring: 'Una suscripción',
    },
    bill: 'Una cuenta',
    billAbout: 'Una factura de un solo uso',
    closed: 'La tienda está cerrada',
    closedAbout: 'Abre en el modo de práctica, mientras «npm start» esté en marcha.',
  },
);
