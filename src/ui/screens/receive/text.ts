import { defineText } from '../../text/catalogue.ts';

export const text = defineText(
  {
    title: 'Receive',
    about: 'This code is yours to keep. Anyone can pay it any amount, again and again.',
    setAmount: 'Amount',
    card: 'Card',
    invoice: 'Invoice',
    more: 'More',
    invoiceAbout:
      'For a payer whose wallet cannot read offers. An invoice is paid once, and shows your node’s id.',
    amount: 'Amount',
    amountAbout: 'Leave it empty to let the payer choose.',
    description: 'Description',
    withOffer: 'Add an offer',
    withOfferAbout: 'One code with both, for old and new wallets alike.',
    create: 'Create invoice',
    form: 'Kind of code',
    forms: { bolt11: 'Invoice', uri: 'Invoice and offer' },
    formsAbout: {
      bolt11:
        'A BOLT 11 invoice, which every Lightning wallet reads. It can be paid while this app is closed.',
      uri: 'A BIP 321 code that holds both. The payer’s wallet takes the one it knows.',
    },
    codeLabel: 'QR code of this invoice',
    until: (time: string) => `One payment, until ${time}`,
  },
  // Model-translated.
  {
    title: 'Recibir',
    about: 'Este código es tuyo. Con él pueden pagarte cualquier importe, una y otra vez.',
    setAmount: 'Importe',
    card: 'Tarjeta',
    invoice: 'Factura',
    more: 'Más',
    invoiceAbout:
      'Para quien tenga una cartera que no lee ofertas. Una factura se paga una vez y muestra el id de tu nodo.',
    amount: 'Importe',
    amountAbout: 'Déjalo vacío para que elija quien paga.',
    description: 'Descripción',
    withOffer: 'Añadir una oferta',
    withOfferAbout: 'Un código con las dos, para carteras antiguas y nuevas.',
    create: 'Crear factura',
    form: 'Tipo de código',
    forms: { bolt11: 'Factura', uri: 'Factura y oferta' },
    formsAbout: {
      bolt11:
        'Una factura BOLT 11, que leen todas las carteras Lightning. Se puede pagar con esta app cerrada.',
      uri: 'Un código BIP 321 con las dos. La cartera de quien paga usa la que conozca.',
    },
    codeLabel: 'Código QR de esta factura',
    until: (time) => `Un pago, hasta: ${time}`,
  },
);
