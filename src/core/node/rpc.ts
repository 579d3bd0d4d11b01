// The node as typed calls, whatever carries them: Commando from a wallet, or a socket from a plugin.
import * as v from 'valibot';
import { type Filter, filterOf } from './commando-filter.ts';
import { RpcError } from './errors.ts';
import { METHODS, type Method, type Reply, type Request } from './methods/index.ts';

export type Parameters = Readonly<Record<string, unknown>> | readonly unknown[];

export interface CallOptions {
  /** Stops the wait. The node may still carry the call out. */
  readonly signal?: AbortSignal;
  /** 60 seconds unless given. `Infinity` waits for as long as the link lasts. */
  readonly timeoutMs?: number;
  /** Asks the node for these fields alone. A carrier that pays nothing for bytes may bring them all. */
  readonly filter?: Filter;
}

/** Call options that ask only for the fields in a method's schema, less the optional ones named. */
export function knownFields(method: Method, ...without: string[]): CallOptions {
  return { filter: filterOf(METHODS[method].reply, without) };
}

export interface NodeRpc {
  /** A method that has a schema. The reply is checked, and fields that the schema does not know are kept. */
  call<M extends Method>(method: M, params: Request<M>, options?: CallOptions): Promise<Reply<M>>;
  /** Any method. Whole numbers beyond 2^53 come as `bigint`. */
  callUnchecked(method: string, params?: Parameters, options?: CallOptions): Promise<unknown>;
}

export type RawCall = (method: string, params: Parameters, options: CallOptions) => Promise<unknown>;

export function nodeRpc(raw: RawCall): NodeRpc {
  return {
    call: async (method, params, options = {}) => checkReply(method, await raw(method, params, options)),
    callUnchecked: (method, params = {}, options = {}) => raw(method, params, options),
  };
}

export function checkReply<M extends Method>(method: M, reply: unknown): Reply<M> {
  return checkedAgainst(METHODS[method].reply, method, reply) as Reply<M>;
}

/** Asks for just the fields that `fields` names, and checks the reply against it. */
export async function callFor<M extends Method, Fields extends v.GenericSchema>(
  rpc: NodeRpc,
  method: M,
  params: Request<M>,
  fields: Fields,
): Promise<v.InferOutput<Fields>> {
  const reply = await rpc.callUnchecked(method, params, { filter: filterOf(fields, []) });
  return checkedAgainst(fields, method, reply);
}

function checkedAgainst<Schema extends v.GenericSchema>(
  schema: Schema,
  method: string,
  reply: unknown,
): v.InferOutput<Schema> {
  const checked = v.safeParse(schema, reply, { abortEarly: true });
  if (checked.success) return checked.output;
  const [issue] = checked.issues;
  const field = v.getDotPath(issue) ?? 'result';
  // The value stays out of the message: it could be a secret.
  const problem = issue.input === undefined ? 'is missing' : `is not ${issue.expected ?? 'valid'}`;
  throw new RpcError('UnexpectedReply', `In the node's reply to ${method}, ${field} ${problem}.`, {
    details: { method, field },
  });
}
