import { defineText } from '../../text/catalogue.ts';

export const text = defineText('payment-receipt', {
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
});
