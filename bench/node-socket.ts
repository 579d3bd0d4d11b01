// The node's own socket with the least that a client can do: one open connection, and plain `JSON.parse`.
import { connect } from 'node:net';
import { join } from 'node:path';

export interface NodeSocket {
  /** One call at a time. */
  call<Result>(method: string, params?: object): Promise<Result>;
  /** Of the last reply. */
  bytes(): number;
  close(): void;
}

export function openNodeSocket({ dir }: { readonly dir: string }): NodeSocket {
  const socket = connect(join(dir, 'regtest', 'lightning-rpc')).setEncoding('utf8');
  let text = '';
  let onReply = (): void => {};
  socket.on('data', (chunk: string) => {
    text += chunk;
    if (chunk.endsWith('\n\n') || chunk === '\n') onReply();
  });
  return {
    async call(method, params = {}) {
      text = '';
      socket.write(JSON.stringify({ jsonrpc: '2.0', id: 1, method, params }));
      await new Promise<void>((resolve) => (onReply = resolve));
      const { result, error } = JSON.parse(text);
      if (error) throw new Error(`${method}: ${error.message}`);
      return result;
    },
    bytes: () => Buffer.byteLength(text),
    close: () => socket.destroy(),
  };
}
