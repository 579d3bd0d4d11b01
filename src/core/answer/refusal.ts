import { invoiceErrorTlv, invoiceTlv } from '../bolt12/fields.ts';
import { TenderError } from '../errors.ts';
import type { OnionContents } from '../onion/onion-message.ts';

type FieldName = keyof typeof invoiceTlv.rows;

/** A request breaks one of its offer's terms. The message is for the payer. */
export class Refusal extends TenderError<'RequestRefused'> {
  override readonly name = 'Refusal';

  constructor(message: string, field?: FieldName) {
    super('RequestRefused', message, { details: field ? { field } : {} });
  }
}

/** An `invoice_error` that tells the other side this error's sentence, and the field to blame if there is one. */
export function invoiceErrorFor({ message, details: { field } }: TenderError): OnionContents {
  const row = typeof field === 'string' ? invoiceTlv.rows[field as FieldName] : undefined;
  return { invoice_error: invoiceErrorTlv.write({ error: message, erroneous_field: row && BigInt(row[0]) }) };
}
