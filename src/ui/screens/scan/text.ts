import { defineText } from '../../text/catalogue.ts';

export const text = defineText(
  {
    title: 'Scan to pay',
    reading: 'Reading the code',
    type: 'Type',
    contacts: 'Contacts',
    tap: 'Tap a card',
    typeTitle: 'Who do you want to pay?',
    code: 'Name or code',
    codeAbout: 'A name like name@example.com, an offer, an invoice or a node’s id.',
    continue: 'Continue',
    proof: 'Proof of a payment',
  },
  // Model-translated.
  {
    title: 'Escanear y pagar',
    reading: 'Leyendo el código',
    type: 'Escribir',
    contacts: 'Contactos',
    tap: 'Acercar una tarjeta',
    typeTitle: '¿A quién quieres pagar?',
    code: 'Nombre o código',
    codeAbout: 'Un nombre como nombre@example.com, una oferta, una factura o el id de un nodo.',
    continue: 'Continuar',
    proof: 'Prueba de un pago',
  },
);
