// Calls to the node over its own socket.
import { connect } from 'node:net';
import { parseExact, stringifyExact } from '../../core/node/exact-json.ts';
import { resultOf } from '../../core/node/reply.ts';
import { nodeRpc, type NodeRpc } from '../../core/node/rpc.ts';
import { jsonTexts } from './json-stream.ts';

/** `onEnd` means that the node has gone: no open call will be answered. */
export function socketRpc(path: string, onEnd: () => void): NodeRpc {
  const socket = connect(path);
  const open = new Map<unknown, (reply: unknown) => void>();
  let calls = 0;

  async function receive(): Promise<void> {
    for await (const text of jsonTexts(socket)) {
      const reply = parseExact(text) as { id?: unknown };
      open.get(reply.id)?.(reply);
      open.delete(reply.id);
    }
  }

  receive().then(onEnd, onEnd);
  return nodeRpc(async (method, params) => {
    const id = `tender-plugin:${method}#${++calls}`;
    socket.write(stringifyExact({ jsonrpc: '2.0', id, method, params }));
    return resultOf(method, await new Promise((resolve) => open.set(id, resolve)));
  });
}
