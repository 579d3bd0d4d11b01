// A refusal, as BOLT 12 has it or as LDK writes it, with its own length in front.
import { TenderError } from '../errors.ts';
import { bigLength, readAll, sized, type Codec } from '../wire/codec.ts';
import { invoiceErrorTlv, type InvoiceError } from './fields.ts';

/** A refusal that cannot be read is a refusal all the same, with no words. */
export function readInvoiceError(bytes: Uint8Array): InvoiceError {
  const forms: Codec<InvoiceError>[] = [invoiceErrorTlv, sized(bigLength, invoiceErrorTlv)];
  for (const form of forms) {
    try {
      // The length can pass for the type of an unknown field, so only a reading with words counts.
      const refusal = readAll(form, bytes);
      if (refusal.error !== undefined) return refusal;
    } catch (error) {
      if (!(error instanceof TenderError)) throw error;
    }
  }
  return {};
}
