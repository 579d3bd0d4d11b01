// Sealed messages over a local socket. Only a process with the same seed can read or write them, so it
// does not matter who else can reach the socket.
import { randomBytes } from 'node:crypto';
import type { Socket } from 'node:net';
import { deserialize, serialize } from 'node:v8';
import { seal, unseal } from '../../core/keys/sealed.ts';
import { StreamReader } from '../../core/peer/stream-reader.ts';
import { joinBytes, toHex } from '../../core/wire/bytes.ts';
import { readAll, u32 } from '../../core/wire/codec.ts';
import { socketStream } from '../../host/node-platform.ts';
import { CliError } from '../errors.ts';

export interface Channel {
  send(message: unknown): void;
  /** Rejects once the other side has gone. */
  receive(): Promise<unknown>;
}

const NONCE_LENGTH = 16;
const LONGEST_MESSAGE = 256 * 1024 * 1024;

export async function openChannel(socket: Socket, key: Uint8Array): Promise<Channel> {
  const stream = socketStream(socket);
  const reader = new StreamReader(stream);
  const ours = randomBytes(NONCE_LENGTH);
  stream.write(ours);
  const theirs = toHex(await reader.read(NONCE_LENGTH));
  // Each side's nonce and a count are in the context, so that no message can be played again.
  let [sent, received] = [0, 0];
  return {
    send(message) {
      const sealed = seal(
        key,
        `tender commands 1 ${toHex(ours)} ${theirs} ${sent++}`,
        serialize(message),
        randomBytes,
      );
      stream.write(joinBytes([u32.write(sealed.length), sealed]));
    },
    async receive() {
      const length = readAll(u32, await reader.read(4));
      const context = `tender commands 1 ${theirs} ${toHex(ours)} ${received++}`;
      const plain = length <= LONGEST_MESSAGE && unseal(key, context, await reader.read(length));
      if (!plain) throw new CliError('CallFailed', "Something else is on the wallet's socket.");
      return deserialize(plain);
    },
  };
}
