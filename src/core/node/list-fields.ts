// Reading a few fields of each row of a list, where the whole rows would cost too many bytes.
import * as v from 'valibot';
import { filterOf } from './commando-filter.ts';
import { RpcError } from './errors.ts';
import { METHODS, type Reply, type Request } from './methods/index.ts';
import type { NodeRpc } from './rpc.ts';

const LISTS = { listinvoices: 'invoices', listsendpays: 'payments' } as const;

interface Rows {
  readonly listinvoices: Reply<'listinvoices'>['invoices'][number];
  readonly listsendpays: Reply<'listsendpays'>['payments'][number];
}

export async function listFields<M extends keyof Rows, const Field extends keyof Rows[M] & string>(
  rpc: NodeRpc,
  method: M,
  params: Request<M>,
  fields: readonly Field[],
): Promise<Pick<Rows[M], Field>[]> {
  const list = LISTS[method];
  const { entries } = METHODS[method].reply as {
    entries: Record<string, { item: { entries: v.ObjectEntries } }>;
  };
  const row = v.object(
    Object.fromEntries(fields.map((field) => [field, entries[list]!.item.entries[field]!])),
  );
  const schema = v.object({ [list]: v.array(row) });
  const reply = v.safeParse(schema, await rpc.callUnchecked(method, params, { filter: filterOf(schema) }));
  if (reply.success) return reply.output[list] as Pick<Rows[M], Field>[];
  throw new RpcError('UnexpectedReply', `The node's reply to ${method} is not a list of ${list}.`, {
    details: { method },
  });
}
