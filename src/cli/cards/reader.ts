// A card on a USB reader, through PC/SC. The binding is optional, so it is loaded only here, on use.
import { once, type EventEmitter } from 'node:events';
import { connect } from 'node:net';
import { promisify } from 'node:util';
import { chipRemoved, type Transceive } from '../../core/cards/chip/commands.ts';
import { CardError } from '../../core/cards/errors.ts';
import { printNotice } from '../../host/output.ts';
import type { Flags } from '../command.ts';
import { given, parseDuration } from '../wallet/values.ts';

export const READER_FLAGS = {
  reader: { type: 'string', value: 'NAME', help: 'use only a USB reader whose name has this in it' },
  wait: { type: 'string', value: 'DURATION', help: 'how long to wait for a card; otherwise 60 seconds' },
} as const satisfies Flags;

type Done<T> = (error: Error | null, value: T) => void;

/** The part of the binding that is used. Its own types are absent wherever it is. */
interface Reader extends EventEmitter {
  readonly name: string;
  readonly SCARD_STATE_PRESENT: number;
  readonly SCARD_STATE_MUTE: number;
  connect(done: Done<number>): void;
  transmit(apdu: Buffer, longestAnswer: number, protocol: number, done: Done<Buffer>): void;
  disconnect(done: Done<void>): void;
}

const BINDING = '@pokusew/pcsclite';
const LONGEST_ANSWER = 258;
const WAIT_SECONDS = 60;

async function loadBinding(): Promise<() => EventEmitter> {
  try {
    return ((await import(BINDING)) as { default: () => EventEmitter }).default;
  } catch (cause) {
    throw new CardError(
      'NoReader',
      `A USB reader needs the package ${BINDING}, which is missing or was not built. Install a C++ compiler and ` +
        'PC/SC (on Debian: apt install build-essential pcscd libpcsclite-dev), then install Tender again.',
      { cause },
    );
  }
}

/** Without the daemon, the binding would try for ever and block the process. */
async function requireDaemon(): Promise<void> {
  if (process.platform === 'darwin' || process.platform === 'win32') return;
  const socket = connect(process.env.PCSCLITE_CSOCK_NAME ?? '/run/pcscd/pcscd.comm');
  try {
    await once(socket, 'connect');
  } catch (cause) {
    throw new CardError(
      'NoReader',
      'pcscd is not running. Install it (on Debian: apt install pcscd) and start it.',
      { cause },
    );
  } finally {
    socket.destroy();
  }
}

function readerWithCard(service: EventEmitter, name: string, seconds: number): Promise<Reader> {
  let sawReader = false;
  return new Promise<Reader>((resolve, reject) => {
    const giveUp = (): void =>
      reject(
        sawReader
          ? new CardError('NoChip', `No card was put on the reader in ${seconds} seconds.`)
          : new CardError('NoReader', `No USB reader${name && ` named "${name}"`} was found. Plug it in.`),
      );
    setTimeout(giveUp, seconds * 1000);
    service.on('error', (cause: Error) =>
      reject(new CardError('NoReader', `PC/SC failed: ${cause.message}`, { cause })),
    );
    service.on('reader', (reader: Reader) => {
      // One that is unplugged reports an error. Another may still get the card.
      reader.on('error', () => undefined);
      if (!reader.name.toLowerCase().includes(name.toLowerCase())) return;
      sawReader = true;
      reader.on('status', ({ state }: { state: number }) => {
        if (state & reader.SCARD_STATE_PRESENT && !(state & reader.SCARD_STATE_MUTE)) resolve(reader);
      });
    });
  });
}

/** Waits for a card, and holds it for `work` alone. The binding's threads end with the command. */
export async function withChip<T>(
  flags: { readonly reader?: string; readonly wait?: string },
  work: (chip: Transceive) => Promise<T>,
): Promise<T> {
  const seconds = given('wait', flags.wait, parseDuration) ?? WAIT_SECONDS;
  const start = await loadBinding();
  await requireDaemon();
  printNotice('Hold the card on the reader.');
  const reader = await readerWithCard(start(), flags.reader ?? '', seconds);
  const removed = (cause: unknown): never => {
    throw chipRemoved(cause);
  };
  const protocol = await promisify(reader.connect.bind(reader))().catch(removed);
  const transmit = promisify(reader.transmit.bind(reader));
  try {
    return await work((apdu) => transmit(Buffer.from(apdu), LONGEST_ANSWER, protocol).catch(removed));
  } finally {
    await new Promise((done) => reader.disconnect(done));
  }
}
