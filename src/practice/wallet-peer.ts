// A wallet's connection to the node: Noise, then onion messages and Commando.
import { setMaxListeners } from 'node:events';
import { ecdh } from '../core/crypto/curve.ts';
import { ONION_MESSAGE_TYPE, onionMessage } from '../core/onion/onion-message.ts';
import { openConnection, type Connection } from '../core/peer/connection.ts';
import type { Message } from '../core/peer/messages.ts';
import type { ByteStream } from '../core/platform.ts';
import { toHex } from '../core/wire/bytes.ts';
import { Reader } from '../core/wire/reader.ts';
import { commandoServer } from './commando-server.ts';
import { NETWORK, type LedgerNode } from './network.ts';
import { receiveOnionMessage } from './onion-relay.ts';

/** Resolves when the connection has ended, and rejects if the handshake fails. */
export async function serveWallet(node: LedgerNode, stream: ByteStream): Promise<void> {
  const gone = new AbortController();
  setMaxListeners(0, gone.signal);
  const serveCommando = commandoServer(node, gone.signal);

  async function handle(message: Message, from: Connection): Promise<void> {
    if (message.type === ONION_MESSAGE_TYPE)
      await receiveOnionMessage(node, onionMessage.read(new Reader(message.payload)));
    else await serveCommando(message, from);
  }

  const connection = await openConnection(stream, {
    identity: { nodeId: node.nodeId, ecdh: async (point) => ecdh(node.secret, point) },
    network: NETWORK,
    clock: node.clock,
    random: node.random,
    // What is left to fail is a bad onion, or a reply to a wallet that has gone. Both get silence.
    onMessage: (message, from) => void handle(message, from).catch(() => {}),
  });
  const id = toHex(connection.remoteId);
  node.wallets.get(id)?.close();
  node.wallets.set(id, connection);
  await connection.closed;
  gone.abort();
  if (node.wallets.get(id) === connection) node.wallets.delete(id);
}
