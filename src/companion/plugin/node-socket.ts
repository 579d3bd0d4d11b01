// Calls to the node over its own socket.
import { connect } from 'node:net';
import { RpcError } from '../../core/node/errors.ts';
import { parseExact, stringifyExact } from '../../core/node/exact-json.ts';
import { resultOf } from '../../core/node/reply.ts';
import { nodeRpc, type NodeRpc } from '../../core/node/rpc.ts';
import { jsonTexts } from './json-stream.ts';

export interface SocketRpc extends NodeRpc {
  close(): void;
}

/** `onEnd` means that the node has gone. Every open call then fails, and so does every later one. */
export function socketRpc(path: string, onEnd: () => void): SocketRpc {
  const socket = connect(path);
  const open = new Map<unknown, (reply: unknown) => void>();
  let calls = 0;
  let ended = false;

  async function receive(): Promise<void> {
    for await (const text of jsonTexts(socket)) {
      const reply = parseExact(text) as { id?: unknown };
      open.get(reply.id)?.(reply);
      open.delete(reply.id);
    }
  }

  function end(): void {
    ended = true;
    open.forEach((settle) => settle(undefined));
    onEnd();
  }

  receive().then(end, end);
  const rpc = nodeRpc(async (method, params) => {
    const id = `tender-plugin:${method}#${++calls}`;
    if (!ended) socket.write(stringifyExact({ jsonrpc: '2.0', id, method, params }));
    const reply = ended ? undefined : await new Promise((resolve) => open.set(id, resolve));
    if (reply === undefined)
      throw new RpcError('NoReply', `The node went away before it answered ${method}.`);
    return resultOf(method, reply);
  });
  return { ...rpc, close: () => void socket.destroy() };
}
