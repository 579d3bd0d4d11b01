// A node's invoices: making one, letting it expire, and taking a payment for it.
import { sha256 } from '../core/crypto/hashes.ts';
import { unixSeconds } from '../core/time.ts';
import { fromHex, toHex } from '../core/wire/bytes.ts';
import { PracticeError } from './errors.ts';
import type { InvoiceRow } from './ledger.ts';
import type { LedgerNode } from './network.ts';

export interface NewInvoice extends Pick<
  InvoiceRow,
  'label' | 'description' | 'amount_msat' | 'local_offer_id' | 'invreq_payer_note'
> {
  readonly expiry: number;
  readonly preimage?: string;
}

/** What reaches the payee's node. */
export interface Htlc {
  readonly payment_hash: string;
  readonly payment_secret: string;
  readonly amount_msat: bigint;
}

export function currentInvoices({ ledger, clock, changes }: LedgerNode): InvoiceRow[] {
  const now = unixSeconds(clock);
  const lapsed = ledger.invoices.filter(({ status, expires_at }) => status === 'unpaid' && expires_at <= now);
  for (const row of lapsed) {
    row.status = 'expired';
    row.updated_index = ++ledger.indexes.invoices.updated;
  }
  if (lapsed.length > 0) changes.emit();
  return ledger.invoices;
}

/** `encode` gives the invoice its text. If it throws, nothing is stored. */
export function addInvoice(
  node: LedgerNode,
  { expiry, preimage: chosen, ...terms }: NewInvoice,
  encode: (row: InvoiceRow) => Pick<InvoiceRow, 'bolt11' | 'bolt12'>,
): InvoiceRow {
  const { invoices, indexes } = node.ledger;
  if (invoices.some(({ label }) => label === terms.label)) {
    throw new PracticeError('LabelExists', `Duplicate label '${terms.label}'`);
  }
  const preimage = chosen ? fromHex(chosen) : node.random(32);
  const row: InvoiceRow = {
    ...terms,
    payment_hash: toHex(sha256(preimage)),
    payment_preimage: toHex(preimage),
    payment_secret: toHex(node.random(32)),
    expires_at: unixSeconds(node.clock) + expiry,
    status: 'unpaid',
    created_index: indexes.invoices.created + 1,
  };
  invoices.push(Object.assign(row, encode(row)));
  indexes.invoices.created++;
  node.changes.emit();
  return row;
}

/** The preimage, if the payment is one that the invoice asks for. The caller moves the money. */
export function acceptPayment(node: LedgerNode, htlc: Htlc): string | undefined {
  const row = currentInvoices(node).find(({ payment_hash }) => payment_hash === htlc.payment_hash);
  if (row?.status !== 'unpaid' || row.payment_secret !== htlc.payment_secret) return undefined;
  const asked = row.amount_msat ?? htlc.amount_msat;
  // BOLT 4 has a payee refuse more than twice the amount, too.
  if (htlc.amount_msat < asked || htlc.amount_msat > 2n * asked) return undefined;
  const offer = node.ledger.offers.find(({ offer_id }) => offer_id === row.local_offer_id);
  if (offer?.single_use && offer.used) return undefined;
  if (offer) Object.assign(offer, { used: true, active: offer.active && !offer.single_use });
  row.status = 'paid';
  row.paid_at = unixSeconds(node.clock);
  row.amount_received_msat = htlc.amount_msat;
  row.pay_index = row.updated_index = ++node.ledger.indexes.invoices.updated;
  return row.payment_preimage;
}
