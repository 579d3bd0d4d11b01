// A node paying an invoice of either kind, as Core Lightning's `xpay` does.
import { bolt11AcceptsNetwork, bolt11ExpiresAt, decodeBolt11 } from '../core/bolt11/index.ts';
import { readInvoice } from '../core/bolt12/invoice.ts';
import { bolt12ToBytes } from '../core/bolt12/string.ts';
import { cardInvoiceExpiresAt, readCardInvoice } from '../core/cards/messages.ts';
import { unixSeconds } from '../core/time.ts';
import { toHex } from '../core/wire/bytes.ts';
import { chainHash, networkOfChain } from '../core/wire/networks.ts';
import { readRecords } from '../core/wire/tlv.ts';
import { PracticeError } from './errors.ts';
import type { PaymentRow } from './ledger.ts';
import { findNode, NETWORK, type LedgerNode } from './network.ts';
import { followBlindedPath, sendPayment, withFee, type Payment, type PaymentOptions } from './settlement.ts';

export function payInvoice(
  node: LedgerNode,
  text: string,
  options: PaymentOptions & { readonly amount_msat?: bigint },
): PaymentRow {
  const read = /^lni1/i.test(text) ? bolt12Payment : bolt11Payment;
  return sendPayment(node, read(node, text, options.amount_msat), options);
}

function checkPayable(node: LedgerNode, isForPractice: boolean, expiresAt: number): void {
  if (!isForPractice)
    throw new PracticeError('InvalidParameters', 'The invoice is for another network than the practice one.');
  const overdue = unixSeconds(node.clock) - expiresAt;
  if (overdue > 0) throw new PracticeError('InvoiceExpired', `Invoice expired ${overdue} seconds ago`);
}

function bolt11Payment(node: LedgerNode, bolt11: string, chosenAmount: bigint | undefined): Payment {
  const invoice = decodeBolt11(bolt11);
  checkPayable(node, bolt11AcceptsNetwork(invoice, NETWORK), bolt11ExpiresAt(invoice));
  const amount_msat = invoice.amountMsat ?? chosenAmount;
  if (amount_msat === undefined) throw new PracticeError('InvalidParameters', 'amount_msat required');
  if (invoice.amountMsat !== undefined && chosenAmount !== undefined) {
    throw new PracticeError('InvalidParameters', 'amount_msat unnecessary');
  }
  const payee = findNode(node, invoice.payee);
  return {
    bolt11,
    amount_msat,
    payment_hash: toHex(invoice.paymentHash),
    destination: toHex(invoice.payee),
    entry: payee,
    entryAmount: amount_msat,
    delivery: payee && { payee, amount_msat, payment_secret: toHex(invoice.paymentSecret) },
  };
}

function bolt12Payment(node: LedgerNode, bolt12: string, chosenAmount: bigint | undefined): Payment {
  const bytes = bolt12ToBytes('lni', bolt12);
  // The node also pays an invoice that nobody asked for, as a card's is.
  const isAsked = readRecords(bytes)[0]?.type === 0n;
  const invoice = isAsked ? readInvoice(bytes) : readCardInvoice(bytes);
  checkPayable(
    node,
    networkOfChain(invoice.invreq_chain ?? chainHash('mainnet')) === NETWORK,
    cardInvoiceExpiresAt(invoice),
  );
  if (chosenAmount !== undefined)
    throw new PracticeError('InvalidParameters', 'Cannot override amount for bolt12 invoices');
  const ways = invoice.invoice_paths.map((path, i) => {
    const entry = findNode(node, path.first_node_id);
    const entryAmount = withFee(invoice.invoice_amount, invoice.invoice_blindedpay[i]!);
    return { entry, entryAmount, delivery: entry && followBlindedPath(entry, path, entryAmount) };
  });
  return {
    bolt12,
    amount_msat: invoice.invoice_amount,
    payment_hash: toHex(invoice.invoice_payment_hash),
    destination: toHex(invoice.invoice_node_id),
    ...(ways.find(({ delivery }) => delivery) ?? ways.find(({ entry }) => entry) ?? ways[0]!),
  };
}
