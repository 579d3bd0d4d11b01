// Getting paid: the node's invoices, and the offers that it answers itself.
import { array, literal, looseObject as reply, object as request, optional, picklist, union } from 'valibot';
import { count, flag, hash, msat, text, time, type MethodTable } from './types.ts';

const invoiceStatus = picklist(['unpaid', 'paid', 'expired']);

const nodeOffer = reply({
  offer_id: hash,
  active: flag,
  single_use: flag,
  bolt12: text,
  used: flag,
  label: optional(text),
});

export const INVOICE_METHODS = {
  invoice: {
    summary: 'Makes an invoice. The node keeps its preimage.',
    request: request({
      amount_msat: union([msat, literal('any')]),
      label: text,
      description: text,
      expiry: optional(count),
      cltv: optional(count),
      deschashonly: optional(flag),
      exposeprivatechannels: optional(union([flag, array(text)])),
    }),
    reply: reply({ bolt11: text, payment_hash: hash, payment_secret: hash, expires_at: time }),
  },
  listinvoices: {
    summary: 'Invoices: one by its label or hash, or a page in the order in which they were made or changed.',
    request: request({
      label: optional(text),
      payment_hash: optional(hash),
      index: optional(picklist(['created', 'updated'])),
      start: optional(count),
      limit: optional(count),
    }),
    reply: reply({
      invoices: array(
        reply({
          label: text,
          description: optional(text),
          payment_hash: hash,
          status: invoiceStatus,
          expires_at: time,
          amount_msat: optional(msat),
          bolt11: optional(text),
          bolt12: optional(text),
          local_offer_id: optional(hash),
          invreq_payer_note: optional(text),
          created_index: count,
          updated_index: optional(count),
          amount_received_msat: optional(msat),
          paid_at: optional(time),
          payment_preimage: optional(hash),
        }),
      ),
    }),
  },
  delinvoice: {
    summary: 'Deletes an invoice, if its status is the one given.',
    request: request({ label: text, status: invoiceStatus }),
    reply: reply({ label: text }),
  },
  wait: {
    summary: 'Returns once an index has reached a value.',
    request: request({
      subsystem: picklist(['invoices', 'sendpays']),
      indexname: picklist(['created', 'updated']),
      nextvalue: count,
    }),
    reply: reply({ created: optional(count), updated: optional(count) }),
  },
  offer: {
    summary: 'Makes an offer that the node answers with its own key.',
    request: request({
      amount: text,
      description: optional(text),
      issuer: optional(text),
      quantity_max: optional(msat),
      absolute_expiry: optional(time),
      single_use: optional(flag),
      recurrence: optional(text),
      recurrence_base: optional(time),
      recurrence_paywindow: optional(text),
      recurrence_limit: optional(count),
      proportional_amount: optional(flag),
      optional_recurrence: optional(flag),
    }),
    reply: nodeOffer,
  },
  listoffers: {
    summary: 'One offer that the node holds.',
    request: request({ offer_id: hash }),
    reply: reply({ offers: array(reply({ offer_id: hash, active: flag })) }),
  },
  disableoffer: {
    summary: 'Stops answering an offer.',
    request: request({ offer_id: hash }),
    reply: nodeOffer,
  },
  enableoffer: { summary: 'Answers an offer again.', request: request({ offer_id: hash }), reply: nodeOffer },
} as const satisfies MethodTable;
