// Commands on one wallet share one link, since a node drops the first when a second arrives. The first
// command to start opens the wallet and serves it on a local socket; the others call it there.
import { once } from 'node:events';
import { rm } from 'node:fs/promises';
import { connect, createServer, type Server, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { hmacSha256 } from '../../core/crypto/hashes.ts';
import { TenderError, toFailure, type Failure } from '../../core/errors.ts';
import type { WalletCalls } from '../../core/wallet/wallet.ts';
import { toHex } from '../../core/wire/bytes.ts';
import { hasErrno } from '../../host/private-file.ts';
import { CliError } from '../errors.ts';
import { openChannel } from './channel.ts';

interface Call {
  readonly id: number;
  readonly path: readonly string[];
  readonly args: readonly unknown[];
}

type Answer = { readonly id: number } & ({ readonly result: unknown } | { readonly failure: Failure });

export interface Meeting {
  readonly address: string;
  readonly key: Uint8Array;
}

export interface Host {
  serve(wallet: WalletCalls): void;
  /** Takes no more callers, and resolves when the last has left. */
  drain(): Promise<void>;
}

export function meetingFor(storageKey: Uint8Array, storePath: string): Meeting {
  const name = `tender-${toHex(hmacSha256(storageKey, 'socket', storePath).subarray(0, 12))}`;
  // The first two vanish with their process, so a killed command leaves no lock behind.
  const addresses: Partial<Record<NodeJS.Platform, string>> = {
    linux: `\0${name}`,
    win32: `\\\\.\\pipe\\${name}`,
  };
  return {
    address: addresses[process.platform] ?? join(tmpdir(), name),
    key: hmacSha256(storageKey, 'commands'),
  };
}

/** Undefined if another command is the host. */
export async function becomeHost({ address, key }: Meeting): Promise<Host | undefined> {
  let serve!: Host['serve'];
  const served = new Promise<WalletCalls>((resolve) => (serve = resolve));
  const server: Server = createServer(
    (socket) => void answerCalls(socket, key, served).catch(() => socket.destroy()),
  );
  try {
    await once(server.listen(address), 'listening');
  } catch (error) {
    if (hasErrno(error, 'EADDRINUSE')) return undefined;
    throw error;
  }
  return { serve, drain: async () => void (await once(server.close(), 'close')) };
}

async function answerCalls(socket: Socket, key: Uint8Array, served: Promise<WalletCalls>): Promise<never> {
  const [channel, wallet] = await Promise.all([openChannel(socket, key), served]);
  for (;;) {
    const { id, path, args } = (await channel.receive()) as Call;
    const member = path.reduce<unknown>((owner, name) => (owner as Record<string, unknown>)[name], wallet);
    (member as (...args: readonly unknown[]) => Promise<unknown>)(...args).then(
      (result) => channel.send({ id, result }),
      (error: unknown) => channel.send({ id, failure: toFailure(error) }),
    );
  }
}

/** The host's wallet. Undefined if the host has just gone. */
export async function joinHost({
  address,
  key,
}: Meeting): Promise<{ wallet: WalletCalls; leave(): void } | undefined> {
  const socket = connect(address);
  const channel = await openChannel(socket, key).catch(() => undefined);
  if (!channel) {
    if (address.startsWith(tmpdir())) await rm(address, { force: true });
    return undefined;
  }
  const open = new Map<number, (answer: Answer) => void>();
  const hostGone = (async (): Promise<never> => {
    for (;;) {
      const answer = (await channel.receive()) as Answer;
      open.get(answer.id)?.(answer);
    }
  })().catch((cause: unknown) => {
    throw new CliError('CallFailed', 'The tender command that held the link has ended. Run this one again.', {
      cause,
    });
  });
  hostGone.catch(() => undefined);

  async function call(path: readonly string[], args: readonly unknown[]): Promise<unknown> {
    const id = open.size;
    const answered = new Promise<Answer>((resolve) => open.set(id, resolve));
    channel!.send({ id, path, args } satisfies Call);
    const answer = await Promise.race([answered, hostGone]);
    if ('result' in answer) return answer.result;
    throw new TenderError(answer.failure.code, answer.failure.message, answer.failure);
  }

  const memberAt = (path: readonly string[]): unknown =>
    new Proxy(() => undefined, {
      get: (_, name) => (typeof name === 'string' && name !== 'then' ? memberAt([...path, name]) : undefined),
      apply: (_, __, args: unknown[]) => call(path, args),
    });
  return { wallet: memberAt([]) as WalletCalls, leave: () => void socket.destroy() };
}
