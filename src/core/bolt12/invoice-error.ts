// A refusal, as BOLT 12 has it or as LDK writes it, with its own length in front.
import { attempt } from '../errors.ts';
import { bigLength, readAll, sized, type Codec } from '../wire/codec.ts';
import { invoiceErrorTlv, type InvoiceError } from './fields.ts';

/** A refusal that cannot be read is a refusal all the same, with no words. */
export function readInvoiceError(bytes: Uint8Array): InvoiceError {
  const forms: Codec<InvoiceError>[] = [invoiceErrorTlv, sized(bigLength, invoiceErrorTlv)];
  // The length can pass for the type of an unknown field, so only a reading with words counts.
  return (
    forms.map((form) => attempt(() => readAll(form, bytes))).find((read) => read?.error !== undefined) ?? {}
  );
}
