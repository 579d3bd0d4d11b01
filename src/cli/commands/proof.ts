import { invoiceTlv } from '../../core/bolt12/fields.ts';
import type { DisclosableField } from '../../core/bolt12/payer-proof-builder.ts';
import { paymentId } from '../../core/wallet/records/payment.ts';
import { printResult } from '../../host/output.ts';
import { defineCommand } from '../command.ts';
import { wrongUsage } from '../errors.ts';
import { NETWORK_FLAG } from '../wallet/network.ts';
import { syncIfPossible, withWallet } from '../wallet/open.ts';

function fieldNamed(name: string): DisclosableField {
  if (Object.hasOwn(invoiceTlv.rows, name) && name !== 'invreq_metadata' && name !== 'signature')
    return name as DisclosableField;
  throw wrongUsage(
    `"${name}" is not a field that a proof can show. Try offer_description or invoice_amount.`,
  );
}

export const command = defineCommand({
  usage: ['proof PAYMENT_HASH [--disclose FIELD,...] [--note TEXT]'],
  details: 'Gives a payer proof (lnp1) of a BOLT 12 payment, and a receipt to share.',
  flags: {
    disclose: {
      type: 'string',
      value: 'FIELD,...',
      help: "the invoice's fields to show; otherwise description, issuer, amount and time",
    },
    note: {
      type: 'string',
      value: 'TEXT',
      help: 'signed into the proof, such as a challenge from whoever checks it',
    },
    network: NETWORK_FLAG,
  },
  operands: [1, 1],
  async run({ flags, operands }) {
    const choice = {
      disclose: flags.disclose
        ?.split(/[\s,]+/)
        .filter(Boolean)
        .map(fieldNamed),
      note: flags.note,
    };
    const id = paymentId('out', operands[0]!.toLowerCase());
    await withWallet(flags, async (wallet) => {
      await syncIfPossible(wallet, { history: true });
      printResult({
        proof: await wallet.activity.proof(id, choice),
        receipt: await wallet.activity.receipt(id, choice),
      });
    });
  },
});
