// A card on a USB reader, through PC/SC. The binding is optional, so it is loaded only here, on use.
import { once, type EventEmitter } from 'node:events';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { chipRemoved, selectApplication, type Transceive } from '../../core/cards/chip/commands.ts';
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
  connect(done: Done<number>): void;
  transmit(apdu: Buffer, longestAnswer: number, protocol: number, done: Done<Buffer>): void;
  disconnect(done: Done<void>): void;
}

const BINDING = '@pokusew/pcsclite';
const LONGEST_ANSWER = 258;
const WAIT_SECONDS = 60;
const LOOK_EVERY = 200;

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

interface Watched {
  readonly readers: Reader[];
  /** Those whose card has not been tried yet. */
  readonly fresh: Set<Reader>;
  failure?: Error;
}

function watchReaders(start: () => EventEmitter, name: string): Watched {
  const watched: Watched = { readers: [], fresh: new Set() };
  try {
    const service = start().on('error', (error: Error) => (watched.failure = error));
    service.on('reader', (reader: Reader) => {
      // One that is unplugged reports an error. Another may still get the card.
      reader.on('error', () => undefined);
      if (!reader.name.toLowerCase().includes(name.toLowerCase())) return;
      watched.readers.push(reader);
      let hadCard = false;
      reader.on('status', ({ state }: { state: number }) => {
        const hasCard = (state & reader.SCARD_STATE_PRESENT) !== 0;
        if (hasCard && !hadCard) watched.fresh.add(reader);
        hadCard = hasCard;
      });
    });
  } catch (error) {
    watched.failure = error as Error;
  }
  return watched;
}

/** Holds the reader's card for `work` alone. */
async function onCard<T>(reader: Reader, work: (chip: Transceive) => Promise<T>): Promise<T> {
  const removed = (cause: unknown): Promise<never> => Promise.reject(chipRemoved(cause));
  const protocol = await promisify(reader.connect.bind(reader))().catch(removed);
  const transmit = promisify(reader.transmit.bind(reader));
  try {
    return await work((apdu) => transmit(Buffer.from(apdu), LONGEST_ANSWER, protocol).catch(removed));
  } finally {
    await new Promise((done) => reader.disconnect(done));
  }
}

/** Many readers have a second slot with some other card in it, so each card is asked what it is. */
async function readerWithChip(watched: Watched, seconds: number): Promise<Reader> {
  let refusal: unknown;
  for (const end = Date.now() + seconds * 1000; Date.now() < end;) {
    await sleep(LOOK_EVERY);
    const { readers, fresh, failure: cause } = watched;
    if (cause) throw new CardError('NoReader', `PC/SC failed: ${cause.message}`, { cause });
    for (const reader of readers.filter((each) => fresh.delete(each))) {
      refusal = await onCard(reader, selectApplication).catch((error: unknown) => error);
      if (!refusal) return reader;
      printNotice(`The card on ${reader.name} does not answer as an NTAG 424 DNA. Waiting for another.`);
    }
  }
  if (refusal) throw refusal;
  if (watched.readers.length > 0)
    throw new CardError('NoChip', `No card was put on the reader in ${seconds} seconds.`);
  throw new CardError('NoReader', 'No USB reader was found. Plug it in, or check --reader.');
}

/** Waits for a card. The binding's threads end with the command. */
export async function withChip<T>(
  flags: { readonly reader?: string; readonly wait?: string },
  work: (chip: Transceive) => Promise<T>,
): Promise<T> {
  const seconds = given('wait', flags.wait, parseDuration) ?? WAIT_SECONDS;
  const start = await loadBinding();
  await requireDaemon();
  printNotice('Hold the card on the reader.');
  return onCard(await readerWithChip(watchReaders(start, flags.reader ?? ''), seconds), work);
}
