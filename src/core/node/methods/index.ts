// One schema for each method that Tender calls. It gives the types, checks the replies and makes the reference page.
import type { InferOutput } from 'valibot';
import { CHANNEL_METHODS } from './channels.ts';
import { DATASTORE_METHODS } from './datastore.ts';
import { GRAPH_METHODS } from './graph.ts';
import { INVOICE_METHODS } from './invoices.ts';
import { PAYMENT_METHODS } from './payments.ts';

export const METHODS = {
  ...GRAPH_METHODS,
  ...INVOICE_METHODS,
  ...PAYMENT_METHODS,
  ...CHANNEL_METHODS,
  ...DATASTORE_METHODS,
} as const;

export type Method = keyof typeof METHODS;
export type Request<M extends Method> = InferOutput<(typeof METHODS)[M]['request']>;
export type Reply<M extends Method> = InferOutput<(typeof METHODS)[M]['reply']>;
