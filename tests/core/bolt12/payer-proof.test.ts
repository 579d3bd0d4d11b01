import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  ALWAYS_DISCLOSED,
  disclosableFields,
  unsignedPayerProof,
} from '../../../src/core/bolt12/payer-proof-builder.ts';
import { decodePayerProof, encodePayerProof, signPayerProof } from '../../../src/core/bolt12/payer-proof.ts';
import { sha256 } from '../../../src/core/crypto/hashes.ts';
import { invoiceWith, PREIMAGE, proofOf, secretOf } from '../../support/codes.ts';
import { thrownBy } from '../../support/failures.ts';
import { MONTHLY, unknownField } from './parts.ts';

const invoice = invoiceWith({
  ...MONTHLY,
  ...unknownField(33, 239, 3_000_000_001),
  invreq_payer_note: 'Private',
  invreq_recurrence_counter: 0,
  invoice_recurrence_basetime: 1n,
});

describe('a payer proof', () => {
  it('shows the fields that were picked and no others, whichever they are', () => {
    const choices = disclosableFields(invoice);
    const picks = [fc.subarray(choices), fc.subarray([33n, 239n, 3_000_000_001n])];
    fc.assert(
      fc.property(...picks, (names, types) => {
        const proof = decodePayerProof(
          encodePayerProof(proofOf(invoice, { disclose: [...names, ...types] })),
        );
        expect(choices.filter((name) => proof[name] !== undefined)).toEqual(names);
        expect(proof.unknown?.map(({ type }) => type) ?? []).toEqual(types);
        for (const name of [...names, ...ALWAYS_DISCLOSED]) expect(proof[name]).toEqual(invoice[name]);
      }),
      { seed: 12, numRuns: 60 },
    );
  });

  it.each([
    ['the metadata, by name', PREIMAGE, ['invreq_metadata'], 'UnexpectedField'],
    ['the metadata, by type', PREIMAGE, [0n], 'UnexpectedField'],
    ['a field that invoices do not have', PREIMAGE, ['constructor'], 'UnexpectedField'],
    ['another preimage', sha256('other'), [], 'InvalidProof'],
  ])('is not made with %s', (_, preimage, disclose, code) => {
    expect(thrownBy(() => unsignedPayerProof(invoice, preimage, { disclose }))).toMatchObject({ code });
  });

  it('cannot be signed by anyone but the payer', () => {
    const error = thrownBy(() => signPayerProof(unsignedPayerProof(invoice, PREIMAGE), secretOf('payee')));
    expect(error).toMatchObject({ code: 'InvalidSignature', details: { field: 'proof_signature' } });
  });

  it('does not let the payer change what the invoice said', () => {
    const unsigned = unsignedPayerProof(invoice, PREIMAGE, { disclose: ['invoice_amount'] });
    const error = thrownBy(() =>
      signPayerProof({ ...unsigned, invoice_amount: 10n ** 9n }, secretOf('payer')),
    );
    expect(error).toMatchObject({ code: 'InvalidSignature', details: { field: 'signature' } });
  });

  it('does not let anyone else change its note', () => {
    const text = encodePayerProof({ ...proofOf(invoice, { note: 'For Bob' }), proof_note: 'For Eve' });
    expect(thrownBy(() => decodePayerProof(text)).details.field).toBe('proof_signature');
  });
});
