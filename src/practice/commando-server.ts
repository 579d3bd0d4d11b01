// The node's end of Commando: joins a request's chunks, checks its rune, and sends the reply in chunks.
import * as v from 'valibot';
import { hmacSha256 } from '../core/crypto/hashes.ts';
import { type Filter, filtered } from '../core/node/commando-filter.ts';
import {
  LONGEST_REQUEST,
  readFrame,
  REPLY_FRAMES,
  REQUEST_FRAMES,
  writeFrames,
} from '../core/node/commando-frames.ts';
import { parseExact, stringifyExact } from '../core/node/exact-json.ts';
import { encodeRestriction, failedRestriction, isRuneOf, masterRune, parseRune } from '../core/node/rune.ts';
import type { Connection } from '../core/peer/connection.ts';
import type { Message } from '../core/peer/messages.ts';
import { unixSeconds } from '../core/time.ts';
import { joinBytes, toHex, utf8ToBytes } from '../core/wire/bytes.ts';
import { PracticeError, toJsonRpcError } from './errors.ts';
import { callMethod } from './methods/index.ts';
import type { LedgerNode } from './network.ts';

const requestSchema = v.object({
  id: v.optional(v.unknown()),
  method: v.string(),
  params: v.union([v.array(v.unknown()), v.record(v.string(), v.unknown())]),
  filter: v.optional(
    v.record(
      v.string(),
      v.custom<Filter>((field) => field === true || typeof field === 'object'),
    ),
  ),
  rune: v.pipe(v.string(), v.transform(parseRune)),
});

type Request = v.InferOutput<typeof requestSchema>;

const runeSecret = (node: LedgerNode): Uint8Array => hmacSha256(node.secret, 'commando');

/** A rune that allows everything: the node's first, unless given. A holder may narrow it. */
export function runeOf(node: LedgerNode, id = 0): string {
  return masterRune(runeSecret(node), id);
}

function readRequest(body: Uint8Array): Request {
  try {
    return v.parse(requestSchema, parseExact(new TextDecoder().decode(body)));
  } catch (cause) {
    throw new PracticeError('InvalidRequest', 'Needs JSON with a method, params and a valid rune', { cause });
  }
}

function checkRune(node: LedgerNode, peerId: string, { rune, method, params }: Request): void {
  if (!isRuneOf(runeSecret(node), rune))
    throw new PracticeError('RuneRefused', 'Invalid rune: Not derived from master');
  if (node.ledger.runes?.blacklist.includes(Number(rune.uniqueId)))
    throw new PracticeError('RuneRefused', 'Invalid rune: Blacklisted rune');
  const failed = failedRestriction(rune, { method, params, peerId, time: unixSeconds(node.clock) });
  if (failed)
    throw new PracticeError('RuneRefused', `Invalid rune: Not permitted: ${encodeRestriction(failed)}`);
}

async function replyTo(
  node: LedgerNode,
  peerId: string,
  body: Uint8Array,
  signal: AbortSignal,
): Promise<object> {
  let id: unknown;
  try {
    const request = readRequest(body);
    checkRune(node, peerId, request);
    id = request.id;
    const result = await callMethod(node, request.method, request.params, signal);
    return { jsonrpc: '2.0', id, result: filtered(result, request.filter ?? true) };
  } catch (error) {
    return { jsonrpc: '2.0', id, error: toJsonRpcError(error) };
  }
}

/** For one connection, whose end aborts `signal`. It keeps a single unfinished request, as a real node does. */
export function commandoServer(
  node: LedgerNode,
  signal: AbortSignal,
): (message: Message, from: Connection) => Promise<void> {
  let unfinished: { readonly id: bigint; readonly chunks: Uint8Array[]; length: number } | undefined;
  return async (message, from) => {
    const frame = readFrame(REQUEST_FRAMES, message);
    if (!frame) return;
    if (unfinished?.id !== frame.id) unfinished = { id: frame.id, chunks: [], length: 0 };
    const request = unfinished;
    request.length += frame.chunk.length;
    if (request.length <= LONGEST_REQUEST) request.chunks.push(frame.chunk);
    if (!frame.isLast) return;
    unfinished = undefined;
    if (request.length > LONGEST_REQUEST) return;
    const reply = await replyTo(node, toHex(from.remoteId), joinBytes(request.chunks), signal);
    for (const each of writeFrames(REPLY_FRAMES, frame.id, utf8ToBytes(stringifyExact(reply))))
      from.send(each);
  };
}
