// The history as CSV (RFC 4180). Strangers write some of its text, so no cell may act as a formula.
import { OFFERS } from '../records/offer-book.ts';
import type { Payment } from '../records/payment.ts';
import type { Stored } from '../storage/watch.ts';
import { matchingPayments, type ActivityFilter } from './query.ts';

type Row = Payment & { readonly offerLabel?: string };

const COLUMNS: Readonly<Record<string, (row: Row) => string | bigint | number | undefined>> = {
  time: ({ at }) => new Date(at).toISOString(),
  direction: (row) => row.direction,
  status: (row) => row.status,
  kind: (row) => (row.move ? 'move' : row.kind),
  amount_msat: (row) => row.amountMsat,
  fee_msat: (row) => (row.status === 'paid' ? row.feeMsat : undefined),
  description: (row) => row.description,
  note: (row) => row.note,
  payee: (row) => row.payee,
  offer_label: (row) => row.offerLabel,
  offer_id: (row) => row.offerId,
  quantity: (row) => row.quantity,
  period: (row) => row.period,
  payment_hash: (row) => row.paymentHash,
  preimage: (row) => row.preimage,
};

// A spreadsheet that splits at semicolons or tabs starts a cell after each of those too, quotes or not.
const FORMULA_START = /(^|[;\t\r\n])(?=[\s"\p{C}]{0,64}[=+\-@＝＋－＠])/gu;

export function csvCell(value: string | bigint | number | undefined): string {
  const text = String(value ?? '')
    .replace(/^(?=[\s\p{C}])/u, "'")
    .replace(FORMULA_START, "$1'");
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export async function activityCsv(wallet: Stored, filter: ActivityFilter = {}): Promise<string> {
  const labels = new Map<string | undefined, string | undefined>();
  const lines = [Object.keys(COLUMNS).join(',')];
  for await (const { value: payment } of matchingPayments(wallet, filter)) {
    const { offerId } = payment;
    if (offerId && !labels.has(offerId)) labels.set(offerId, (await wallet.db.get(OFFERS, offerId))?.label);
    const row = { ...payment, offerLabel: labels.get(offerId) };
    lines.push(
      Object.values(COLUMNS)
        .map((column) => csvCell(column(row)))
        .join(','),
    );
  }
  return `${lines.join('\r\n')}\r\n`;
}
