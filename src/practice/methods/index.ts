// Every method that a practice node has.
import { PracticeError } from '../errors.ts';
import type { LedgerNode } from '../network.ts';
import { DATASTORE_METHODS } from './datastore.ts';
import { GRAPH_METHODS } from './graph.ts';
import { INVOICE_METHODS } from './invoices.ts';
import { method, type MethodTable } from './method.ts';
import { OFFER_METHODS } from './offers.ts';
import { PAYMENT_METHODS } from './payments.ts';
import { checkRequest } from './request-rules.ts';

const METHODS: MethodTable = {
  ...GRAPH_METHODS,
  ...INVOICE_METHODS,
  ...OFFER_METHODS,
  ...PAYMENT_METHODS,
  ...DATASTORE_METHODS,
  help: method({}, ({ plugin }) => ({
    help: [
      ...Object.entries(METHODS).map(([name, { usage }]) => [name, usage]),
      ...(plugin?.methods ?? []),
    ].map((words) => ({ command: words.join(' ').trim() })),
  })),
};

export async function callMethod(
  node: LedgerNode,
  name: string,
  params: unknown,
  signal: AbortSignal,
): Promise<object> {
  if (node.plugin?.methods.has(name)) return node.plugin.call(name, params);
  if (!Object.hasOwn(METHODS, name)) throw new PracticeError('UnknownMethod', `Unknown command '${name}'`);
  checkRequest(name, METHODS[name]!.usage, params);
  return METHODS[name]!.run(node, params, signal);
}
