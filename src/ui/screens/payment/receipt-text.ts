import { defineText } from '../../text/catalogue.ts';

export const text = defineText(
  {
    title: 'Receipt',
    form: 'What to share',
    forms: { receipt: 'Receipt', proof: 'Proof alone' },
    about:
      'It ends with a proof that anyone can check: that this was paid, and that you paid it. You choose what it reveals.',
    plainAbout: 'It ends with the preimage, which shows that the payment was made, but not by whom.',
    reveals: 'What it reveals',
    fields: {
      invoice_amount: 'Amount',
      offer_description: 'Description',
      offer_issuer: 'Recipient’s name',
      invoice_created_at: 'Time',
      invreq_payer_note: 'Your note',
      invreq_quantity: 'Quantity',
    },
    moreFields: 'More fields',
    note: 'Message',
    noteAbout: 'Optional. It is signed into the proof: a name or an order number, say.',
    codeLabel: 'QR code of this proof',
  },
  // Model-translated.
  {
    title: 'Recibo',
    form: 'Qué compartir',
    forms: { receipt: 'Recibo', proof: 'Solo la prueba' },
    about:
      'Termina con una prueba que cualquiera puede comprobar: que esto se pagó y que lo pagaste tú. Tú eliges qué revela.',
    plainAbout: 'Termina con la preimagen, que demuestra que el pago se hizo, pero no quién lo hizo.',
    reveals: 'Qué revela',
    fields: {
      invoice_amount: 'Importe',
      offer_description: 'Descripción',
      offer_issuer: 'Nombre del destinatario',
      invoice_created_at: 'Fecha',
      invreq_payer_note: 'Tu nota',
      invreq_quantity: 'Cantidad',
    },
    moreFields: 'Más campos',
    note: 'Mensaje',
    noteAbout: 'Opcional. Va firmado dentro de la prueba: un nombre o un número de pedido, por ejemplo.',
    codeLabel: 'Código QR de esta prueba',
  },
);
