// A JSON-RPC reply, to its result or to a typed error.
import * as v from 'valibot';
import { RPC_CODES, RpcError } from './errors.ts';
import { parseExact } from './exact-json.ts';

const failureSchema = v.object({
  error: v.object({ code: v.number(), message: v.optional(v.string(), ''), data: v.optional(v.unknown()) }),
});

/** Commando pastes text into its own errors without escaping it, so they may not be JSON. */
const UNESCAPED_FAILURE = /^\{"error":\{"code":(\d+),"message":"(.*)"\}\}$/s;

export function parseReply(method: string, text: string): unknown {
  try {
    return parseExact(text);
  } catch (cause) {
    const [, code, message] = UNESCAPED_FAILURE.exec(text) ?? [];
    if (code) return { error: { code: Number(code), message } };
    throw new RpcError('UnexpectedReply', `The node's reply to ${method} is not JSON.`, {
      cause,
      details: { method },
    });
  }
}

export function resultOf(method: string, reply: unknown): unknown {
  // The error comes first: text pasted into one could spell a result.
  const failure = v.safeParse(failureSchema, reply);
  if (!failure.success) {
    if (typeof reply === 'object' && reply !== null && 'result' in reply) return reply.result;
    throw new RpcError('UnexpectedReply', `The node's reply to ${method} has no result.`, {
      details: { method },
    });
  }
  const { code: rpcCode, message, data } = failure.output.error;
  const options = { details: { method, rpcCode, nodeMessage: message }, data };
  if (rpcCode === RPC_CODES.runeRefused) {
    throw new RpcError(
      'RuneRefused',
      `The rune does not allow ${method}. The node says: ${message}`,
      options,
    );
  }
  if (rpcCode === RPC_CODES.unknownMethod)
    throw new RpcError('UnknownMethod', `The node has no ${method}.`, options);
  throw new RpcError('NodeRefused', `The node refused ${method}: ${message}`, options);
}
