// Paying, and finding out what became of a payment.
import { array, looseObject as reply, object as request, optional, picklist, record } from 'valibot';
import { count, hash, hex, msat, pubkey, text, time, type MethodTable } from './types.ts';

const limits = { maxfee: msat, retry_for: count, maxdelay: optional(count), label: optional(text) };
const paid = reply({ payment_preimage: hash, amount_msat: msat, amount_sent_msat: msat });
const keysend = request({
  destination: pubkey,
  amount_msat: msat,
  extratlvs: optional(record(text, hex)),
  ...limits,
});

export const PAYMENT_METHODS = {
  xpay: {
    summary: 'Pays a BOLT 11 or BOLT 12 invoice.',
    request: request({ invstring: text, amount_msat: optional(msat), ...limits }),
    reply: paid,
  },
  pay: {
    summary: 'Pays an invoice, on a node without `xpay`.',
    request: request({ bolt11: text, amount_msat: optional(msat), description: optional(text), ...limits }),
    reply: paid,
  },
  xkeysend: { summary: 'Pays a node without an invoice.', request: keysend, reply: paid },
  keysend: { summary: 'The same, on a node without `xkeysend`.', request: keysend, reply: paid },
  listpays: {
    summary: 'A payment as a whole. It stays pending while the node is still trying.',
    request: request({ payment_hash: hash }),
    reply: reply({
      pays: array(reply({ payment_hash: hash, status: picklist(['pending', 'failed', 'complete']) })),
    }),
  },
  listsendpays: {
    summary:
      'The parts of payments: those of one hash, or a page in the order in which they were made or changed.',
    request: request({
      payment_hash: optional(hash),
      status: optional(picklist(['pending', 'failed', 'complete'])),
      index: optional(picklist(['created', 'updated'])),
      start: optional(count),
      limit: optional(count),
    }),
    reply: reply({
      payments: array(
        reply({
          created_index: count,
          updated_index: optional(count),
          payment_hash: hash,
          status: picklist(['pending', 'failed', 'complete']),
          amount_msat: optional(msat),
          amount_sent_msat: msat,
          destination: optional(pubkey),
          created_at: time,
          completed_at: optional(time),
          label: optional(text),
          bolt11: optional(text),
          bolt12: optional(text),
          payment_preimage: optional(hash),
        }),
      ),
    }),
  },
} as const satisfies MethodTable;
