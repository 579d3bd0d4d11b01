// Calls to Core Lightning over the Lightning link, authorised by a rune.
import { LinkError } from '../peer/errors.ts';
import type { Link } from '../peer/link.ts';
import type { Message } from '../peer/messages.ts';
import type { Platform } from '../platform.ts';
import { joinBytes, utf8ToBytes } from '../wire/bytes.ts';
import { readAll, u64 } from '../wire/codec.ts';
import { LONGEST_REQUEST, readFrame, REPLY_FRAMES } from './commando-frames.ts';
import { watchLulls } from './commando-lull.ts';
import { RpcError } from './errors.ts';
import { stringifyExact } from './exact-json.ts';
import { parseReply, resultOf } from './reply.ts';
import { requestSender } from './request-sender.ts';
import { nodeRpc, type CallOptions, type NodeRpc, type Parameters } from './rpc.ts';

const LONGEST_REPLY = 128 * 1024 * 1024;

const DEFAULT_TIMEOUT = 60_000;

interface OpenCall {
  readonly method: string;
  readonly chunks: Uint8Array[];
  length: number;
  readonly finish: (outcome: Uint8Array | Error) => void;
}

const cancelled = (method: string): Error =>
  new RpcError('Cancelled', `The call to ${method} was cancelled.`);

/** A dial can take long, and a cancelled call does not wait for it. */
function online(link: Link, method: string, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(cancelled(method));
    if (signal?.aborted) return abort();
    signal?.addEventListener('abort', abort);
    link
      .ready()
      .then(resolve, reject)
      .finally(() => signal?.removeEventListener('abort', abort));
  });
}

/** Calls run side by side. One that is open when the link drops fails with `LinkLost`: it is never sent again. */
export function commando(
  link: Link,
  rune: string,
  { clock, random }: Pick<Platform, 'clock' | 'random'>,
): NodeRpc {
  const open = new Map<bigint, OpenCall>();
  const send = requestSender(link);
  const lulls = watchLulls(clock);

  function receive(message: Message): void {
    const frame = readFrame(REPLY_FRAMES, message);
    const call = frame && open.get(frame.id);
    if (!frame || !call) return;
    call.chunks.push(frame.chunk);
    call.length += frame.chunk.length;
    if (call.length > LONGEST_REPLY) {
      call.finish(
        new RpcError('ReplyTooLarge', `The node's reply to ${call.method} is over the limit of 128 MiB.`),
      );
    } else if (frame.isLast) call.finish(joinBytes(call.chunks));
  }

  function exchange(method: string, params: Parameters, options: CallOptions): Promise<Uint8Array> {
    const { signal, filter, timeoutMs = DEFAULT_TIMEOUT } = options;
    // Random, so that a late reply to an earlier connection's call cannot pass for this one's.
    const id = readAll(u64, random(8));
    const request = { jsonrpc: '2.0', id: `tender:${id}`, method, params, rune };
    const body = utf8ToBytes(stringifyExact(filter && filter !== true ? { ...request, filter } : request));
    if (body.length > LONGEST_REQUEST) {
      throw new RpcError('RequestTooLarge', `The request for ${method} is over the node's limit of 1 MiB.`);
    }
    if (signal?.aborted) throw cancelled(method);
    return new Promise((resolve, reject) => {
      const finish = (outcome: Uint8Array | Error): void => {
        open.delete(id);
        stopTimer?.();
        signal?.removeEventListener('abort', abort);
        if (outcome instanceof Error) reject(outcome);
        else resolve(outcome);
      };
      const abort = (): void => finish(cancelled(method));
      const late = (): void => finish(new RpcError('NoReply', `The node did not answer ${method} in time.`));
      const stopTimer = timeoutMs === Infinity ? undefined : clock.after(timeoutMs, late);
      signal?.addEventListener('abort', abort);
      open.set(id, { method, chunks: [], length: 0, finish });
      send({ id, method, body, isWanted: () => open.has(id) }).catch(finish);
    });
  }

  link.onMessage(receive);
  link.onStatus(({ state }) => {
    if (state === 'online') return;
    for (const { method, finish } of open.values()) {
      finish(new LinkError('LinkLost', `The link dropped before the node answered ${method}.`));
    }
  });

  return nodeRpc(async (method, params, options) => {
    // `wait` misses nothing by starting late: it returns at once if the index has moved meanwhile.
    if (method === 'wait' && options.timeoutMs === Infinity) await lulls.next(options.signal);
    if (link.status().state !== 'online') await online(link, method, options.signal);
    const exchanging = exchange(method, params, options);
    const reply = await (options.timeoutMs === undefined ? lulls.during(exchanging) : exchanging);
    return resultOf(method, parseReply(method, new TextDecoder().decode(reply)));
  });
}
