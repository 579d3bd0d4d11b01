// BOLT 11 invoices, the list of all invoices, and waiting for an index to move.
import { literal, number, optional, picklist, pipe, transform, union } from 'valibot';
import { encodeBolt11, signBolt11 } from '../../core/bolt11/index.ts';
import { sha256 } from '../../core/crypto/hashes.ts';
import { flag, hash, text } from '../../core/node/methods/types.ts';
import { fromHex } from '../../core/wire/bytes.ts';
import { PracticeError } from '../errors.ts';
import { addInvoice, currentInvoices } from '../invoice-book.ts';
import { pageOf, type InvoiceRow } from '../ledger.ts';
import { NETWORK, type LedgerNode } from '../network.ts';
import {
  indexName,
  matches,
  method,
  natural,
  page,
  positiveAmount,
  type MethodTable,
  type Params,
} from './method.ts';

const WEEK = 604_800;

const labelText = pipe(union([text, number()]), transform(String));

const TERMS = {
  amount_msat: union([positiveAmount, literal('any')], "should be positive msat or 'any'"),
  label: labelText,
  description: text,
  expiry: optional(natural),
  preimage: optional(hash),
  cltv: optional(natural),
  deschashonly: optional(flag),
};

export function addBolt11Invoice(node: LedgerNode, terms: Params<typeof TERMS>): InvoiceRow {
  const { label, description, expiry = WEEK } = terms;
  const amount_msat = terms.amount_msat === 'any' ? undefined : terms.amount_msat;
  return addInvoice(node, { label, description, amount_msat, expiry, preimage: terms.preimage }, (row) => {
    const fields = {
      network: NETWORK,
      amountMsat: amount_msat,
      timestamp: row.expires_at - expiry,
      expiry,
      minFinalCltvExpiry: terms.cltv,
      paymentHash: fromHex(row.payment_hash),
      paymentSecret: fromHex(row.payment_secret),
      ...(terms.deschashonly ? { descriptionHash: sha256(description) } : { description }),
    } as const;
    return { bolt11: encodeBolt11(signBolt11(fields, node.secret)) };
  });
}

/** The preimage shows only once it has been paid for. */
function shown(row: InvoiceRow): object {
  return {
    ...row,
    payment_secret: undefined,
    payment_preimage: row.status === 'paid' ? row.payment_preimage : undefined,
  };
}

function whenChanged(node: LedgerNode, holds: () => boolean, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    const look = (): void => {
      if (!holds() && !signal.aborted) return;
      stopListening();
      signal.removeEventListener('abort', look);
      if (signal.aborted) reject(new PracticeError('Failed', 'The caller has gone.'));
      else resolve();
    };
    const stopListening = node.changes.subscribe(look);
    signal.addEventListener('abort', look);
    look();
  });
}

export const INVOICE_METHODS: MethodTable = {
  invoice: method(TERMS, (node, terms) => {
    const { bolt11, payment_hash, payment_secret, expires_at, created_index } = addBolt11Invoice(node, terms);
    return { bolt11, payment_hash, payment_secret, expires_at, created_index };
  }),

  listinvoices: method(
    {
      label: optional(labelText),
      invstring: optional(text),
      payment_hash: optional(hash),
      offer_id: optional(hash),
      ...page,
    },
    (node, query) => {
      const rows = currentInvoices(node).filter(
        (row) =>
          matches(query.label, row.label) &&
          matches(query.invstring, row.bolt11 ?? row.bolt12) &&
          matches(query.payment_hash, row.payment_hash) &&
          matches(query.offer_id, row.local_offer_id),
      );
      return { invoices: pageOf(rows, query).map(shown) };
    },
  ),

  delinvoice: method(
    { label: labelText, status: picklist(['paid', 'expired', 'unpaid']) },
    (node, { label, status }) => {
      const invoices = currentInvoices(node);
      const row = invoices.find((each) => each.label === label);
      if (!row) throw new PracticeError('InvoiceNotFound', 'Unknown invoice');
      if (row.status !== status) {
        const details = { current_status: row.status, expected_status: status };
        throw new PracticeError('InvoiceStatusDiffers', `Invoice status is ${row.status} not ${status}`, {
          details,
        });
      }
      invoices.splice(invoices.indexOf(row), 1);
      node.changes.emit();
      return shown({ ...row, local_offer_id: undefined, invreq_payer_note: undefined });
    },
  ),

  wait: method(
    { subsystem: picklist(['invoices', 'sendpays']), indexname: indexName, nextvalue: natural },
    async (node, { subsystem, indexname, nextvalue }, signal) => {
      const indexes = node.ledger.indexes[subsystem];
      await whenChanged(node, () => indexes[indexname] >= nextvalue, signal);
      return { subsystem, [indexname]: indexes[indexname] };
    },
  ),
};
