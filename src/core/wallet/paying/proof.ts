// Proving a payment to others: a payer proof for a BOLT 12 invoice, and a receipt for any.
import { toDecimal } from '../../bolt12/currency.ts';
import { decodeInvoice, type Invoice } from '../../bolt12/invoice.ts';
import {
  disclosableFields,
  unsignedPayerProof,
  type DisclosableField,
} from '../../bolt12/payer-proof-builder.ts';
import { attachProofSignature, encodePayerProof } from '../../bolt12/payer-proof.ts';
import { PayError } from '../../wallet-errors.ts';
import { equalBytes, fromHex } from '../../wire/bytes.ts';
import { getPayment } from '../activity/query.ts';
import type { AtHome } from '../home/context.ts';
import { INTENTS } from '../records/intent.ts';
import type { Payment } from '../records/payment.ts';
import { partsOf } from './node-payment.ts';

export interface ProofChoice {
  /** Unless given: the description, issuer, amount and time. */
  readonly disclose?: readonly DisclosableField[];
  readonly note?: string;
}

const USUALLY_DISCLOSED: readonly DisclosableField[] = [
  'offer_description',
  'offer_issuer',
  'invoice_amount',
  'invoice_created_at',
];

/** From this device's intent or, after a restore, from the node. */
async function paidInvoice(wallet: AtHome, id: string): Promise<{ payment: Payment; invoice?: string }> {
  const payment = await getPayment(wallet, id);
  if (payment.direction !== 'out' || payment.status !== 'paid')
    throw new PayError('NoProof', 'Only a payment that you made can be proved.');
  const intent = payment.intentId ? await wallet.db.get(INTENTS, payment.intentId) : undefined;
  if (intent?.status === 'paid') return { payment, invoice: intent.quote.invoice };
  const parts = await partsOf(wallet.home.session().rpc, payment.paymentHash);
  return { payment, invoice: parts.map(({ bolt11, bolt12 }) => bolt12 ?? bolt11).find(Boolean) };
}

async function ownInvoice(
  { signer }: Pick<AtHome, 'signer'>,
  text: string | undefined,
): Promise<Invoice | undefined> {
  const invoice = text?.startsWith('lni') ? decodeInvoice(text) : undefined;
  return invoice && equalBytes(await signer.payerId(invoice.invreq_metadata), invoice.invreq_payer_id)
    ? invoice
    : undefined;
}

async function provable(wallet: AtHome, id: string): Promise<{ payment: Payment; invoice: Invoice }> {
  const { payment, invoice: text } = await paidInvoice(wallet, id);
  const invoice = await ownInvoice(wallet, text);
  if (!invoice)
    throw new PayError('NoProof', 'A payer proof needs a BOLT 12 invoice that this wallet asked for.');
  return { payment, invoice };
}

/** The fields that a proof of this payment may show or hide. */
export async function proofFields(
  wallet: AtHome,
  paymentId: string,
): Promise<{ name: DisclosableField; usual: boolean }[]> {
  const { invoice } = await provable(wallet, paymentId);
  return disclosableFields(invoice).map((name) => ({ name, usual: USUALLY_DISCLOSED.includes(name) }));
}

/** An `lnp1` string. */
export async function payerProof(
  wallet: AtHome,
  paymentId: string,
  choice: ProofChoice = {},
): Promise<string> {
  const { payment, invoice } = await provable(wallet, paymentId);
  const options = { disclose: choice.disclose ?? USUALLY_DISCLOSED, note: choice.note || undefined };
  const proof = unsignedPayerProof(invoice, fromHex(payment.preimage!), options);
  return encodePayerProof(
    attachProofSignature(proof, await wallet.signer.signPayerProof(proof, invoice.invreq_metadata)),
  );
}

/** Text to share. It ends with what a reader can check: a payer proof, or else the invoice and its preimage. */
export async function paymentReceipt(
  wallet: AtHome,
  paymentId: string,
  choice: ProofChoice = {},
): Promise<string> {
  const { payment, invoice } = await paidInvoice(wallet, paymentId);
  const hasProof = (await ownInvoice(wallet, invoice)) !== undefined;
  const shown = (field: DisclosableField): boolean =>
    !hasProof || (choice.disclose ?? USUALLY_DISCLOSED).includes(field);
  const lines = {
    Paid: shown('invoice_amount') && `${toDecimal(payment.amountMsat, 3).replace(/\.?0+$/, '')} sats`,
    To: shown('offer_issuer') && payment.payee,
    For: shown('offer_description') && payment.description,
    On: shown('invoice_created_at') && new Date(payment.at).toISOString(),
    'Payment hash': payment.paymentHash,
    Preimage: payment.preimage,
    Proof: hasProof && (await payerProof(wallet, paymentId, choice)),
    Invoice: !hasProof && invoice,
  };
  // A payee's text must not be able to add a line of its own.
  const oneLine = (text: string): string => text.replace(/[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]+/gu, ' ');
  return Object.entries(lines)
    .flatMap(([name, value]) => (value ? [`${name}: ${oneLine(value)}\n`] : []))
    .join('');
}
