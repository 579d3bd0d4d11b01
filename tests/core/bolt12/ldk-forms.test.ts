import { describe, expect, it } from 'vitest';
import { invoiceErrorTlv } from '../../../src/core/bolt12/fields.ts';
import { readInvoiceError } from '../../../src/core/bolt12/invoice-error.ts';
import { decodeInvoiceRequest } from '../../../src/core/bolt12/invoice-request.ts';
import { withoutSignature } from '../../../src/core/bolt12/published-request.ts';
import { decode } from '../../../src/core/scan/decode.ts';
import { bigSize } from '../../../src/core/wire/codec.ts';
import { requestText } from '../../support/codes.ts';

describe('a refusal', () => {
  it('is read with or without a length in front, however long its words are', () => {
    for (let length = 0; length < 300; length++) {
      const error = 'x'.repeat(length);
      const bytes = invoiceErrorTlv.write({ error });
      expect(readInvoiceError(bytes).error).toBe(error);
      expect(readInvoiceError(Uint8Array.of(...bigSize.write(BigInt(bytes.length)), ...bytes)).error).toBe(
        error,
      );
    }
  });

  it('has no words where it cannot be read', () => expect(readInvoiceError(Uint8Array.of(9, 9))).toEqual({}));
});

describe('a request without a signature', () => {
  const refund = { offer_issuer_id: undefined, offer_amount: undefined, invreq_amount: 5000n };

  it('is read if it offers to pay, though not by the strict parser', () => {
    const text = withoutSignature(requestText(refund));
    expect(decode(text).request).toEqual({ ...decode(requestText(refund)).request, signature: undefined });
    expect(() => decodeInvoiceRequest(text)).toThrow(/signature/);
  });

  it('is refused if it answers an offer, as is a refund with a wrong signature', () => {
    expect(() => decode(withoutSignature(requestText()))).toThrow(/signature/);
    expect(() => decode(requestText(refund, 'somebody else'))).toThrow(/signature/);
  });
});
