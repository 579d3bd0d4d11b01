// One connection to a peer, from the handshake to its end. Keeping one alive is `link.ts`.
import { ONION_MESSAGE_TYPE } from '../onion/onion-message.ts';
import type { ByteStream, Random } from '../platform.ts';
import { withDeadline, type Cancel, type Clock } from '../time.ts';
import { joinBytes } from '../wire/bytes.ts';
import { WireError } from '../wire/errors.ts';
import { offersFeature } from '../wire/features.ts';
import type { Network } from '../wire/networks.ts';
import { Reader } from '../wire/reader.ts';
import { LinkError } from './errors.ts';
import { ourInit, readGreeting, type Greeting } from './greeting.ts';
import {
  complaint,
  isCustomType,
  isUnknownEvenType,
  MESSAGE_TYPES,
  NO_PONG,
  ping,
  pong,
  readMessage,
  writeMessage,
  type Message,
} from './messages.ts';
import { HEADER_LENGTH } from './noise-cipher.ts';
import {
  initiateHandshake,
  respondToHandshake,
  type Identity,
  type NoiseSession,
  type Opening,
} from './noise-handshake.ts';
import { paddingPing, withPaddingRecord } from './padding.ts';
import { StreamReader } from './stream-reader.ts';

export interface ConnectionOptions {
  readonly identity: Identity;
  /** The node to call. Without it, we answer whoever called us. */
  readonly remoteId?: Uint8Array;
  /** Without it, a peer on any chain will do. */
  readonly network?: Network;
  readonly clock: Clock;
  readonly random: Random;
  /** Pads each write with a ping where `option_message_padding` does not cover the message. */
  readonly padWithPings?: boolean;
  /** For a slow line: how long the dial and the handshake may each take, and the silence after a ping. */
  readonly patienceMs?: number;
  /** Gets onion messages and custom messages, in order. If it throws, the connection ends. */
  readonly onMessage: (message: Message, connection: Connection) => void;
  /** Gets the text of a `warning` or `error`, reduced to printable ASCII. */
  readonly onComplaint?: (text: string) => void;
}

export interface Pace {
  readonly longestBurst: number;
  /** Resolves once the peer has read all that was sent so far, and rejects if the connection ends first. */
  drained(): Promise<void>;
}

/** The length of a pong says which kind of ping it answers. */
const PONG_LENGTHS = { keepAlive: 0, drained: 1 } as const;

const GREETING_DEADLINE = 20_000;
const PING_INTERVAL = 25_000;
const PONG_DEADLINE = 10_000;

/** A peer that asks for pongs and never reads them would fill the memory. Its own pong shows that it reads. */
const MOST_UNREAD_PONG_BYTES = 8 * 1024 * 1024;

/** Takes the stream over, and closes it if the handshake or the greeting fails. */
export async function openConnection(
  stream: ByteStream,
  options: ConnectionOptions,
  opening?: Opening,
): Promise<Connection> {
  const { clock, patienceMs = GREETING_DEADLINE } = options;
  const reader = new StreamReader(stream);
  const silent = (): LinkError =>
    new LinkError('HandshakeFailed', 'The other side did not finish the handshake.');
  try {
    return await withDeadline(clock, patienceMs, greet(stream, reader, options, opening), silent);
  } catch (error) {
    stream.close();
    throw asLinkError(error);
  }
}

async function greet(
  stream: ByteStream,
  reader: StreamReader,
  options: ConnectionOptions,
  opening: Opening | undefined,
): Promise<Connection> {
  const { identity, remoteId, network, random } = options;
  const wire = {
    read: (length: number) => reader.read(length),
    write: (bytes: Uint8Array) => stream.write(bytes),
  };
  const session = await (opening?.complete(wire, identity) ??
    (remoteId
      ? initiateHandshake(wire, identity, remoteId, random(32))
      : respondToHandshake(wire, identity, random(32))));
  stream.write(session.sending.encrypt(writeMessage(ourInit(network))));
  const greeting = readGreeting(await receive(reader, session), network);
  return new Connection({ stream, reader, session, greeting }, options);
}

async function receive(reader: StreamReader, { receiving }: NoiseSession): Promise<Message> {
  const length = receiving.decryptHeader(await reader.read(HEADER_LENGTH));
  return readMessage(receiving.decrypt(await reader.read(length)));
}

function asLinkError(error: unknown): LinkError {
  if (error instanceof LinkError) return error;
  if (!(error instanceof WireError))
    return new LinkError('LinkLost', 'The connection failed.', { cause: error });
  return new LinkError('ProtocolViolation', `The node sent a malformed message. ${error.message}`, {
    cause: error,
  });
}

interface Greeted {
  readonly stream: ByteStream;
  readonly reader: StreamReader;
  readonly session: NoiseSession;
  readonly greeting: Greeting;
}

export class Connection {
  readonly remoteId: Uint8Array;
  readonly greeting: Greeting;
  /** Resolves with the reason once the connection has ended. It never rejects. */
  readonly closed: Promise<LinkError>;
  readonly pace: Pace | undefined;
  readonly #greeted: Greeted;
  readonly #draining: { resolve(): void; reject(reason: LinkError): void }[] = [];
  readonly #options: ConnectionOptions;
  readonly #padsWithRecords: boolean;
  #ended: LinkError | undefined;
  #stopTimer: Cancel;
  #awaitingPong = false;
  #unreadPongBytes = 0;

  constructor(greeted: Greeted, options: ConnectionOptions) {
    this.#greeted = greeted;
    this.#options = options;
    this.remoteId = greeted.session.remoteId;
    this.greeting = greeted.greeting;
    const { longestBurst } = greeted.stream;
    this.pace = longestBurst ? { longestBurst, drained: () => this.#drained() } : undefined;
    this.#padsWithRecords = offersFeature(this.greeting.features, 'option_message_padding');
    this.#stopTimer = options.clock.after(PING_INTERVAL, () => this.probe());
    this.closed = this.#receiveAll();
  }

  /** Gives the number of bytes that went on the wire. */
  send(message: Message): number {
    if (this.#ended) throw this.#ended;
    const recordFits = this.#padsWithRecords && !isCustomType(message.type);
    const messages = [recordFits ? withPaddingRecord(message) : message];
    if (!recordFits && this.#options.padWithPings) messages.push(paddingPing(message));
    const { stream, session } = this.#greeted;
    const bytes = joinBytes(messages.map((each) => session.sending.encrypt(writeMessage(each))));
    stream.write(bytes);
    return bytes.length;
  }

  /** Pings now, and ends the connection unless the peer is heard from in time. */
  probe(deadline: number = PONG_DEADLINE): void {
    if (this.#ended) return;
    this.#stopTimer();
    const { reader } = this.#greeted;
    const before = reader.received;
    this.#stopTimer = this.#options.clock.after(this.#options.patienceMs ?? deadline, () => {
      // On a slow line the pong can queue behind a long reply, so any byte is a sign of life.
      if (reader.received > before) this.probe();
      else this.close(new LinkError('LinkLost', 'The node stopped answering.'));
    });
    if (this.#awaitingPong) return;
    this.#awaitingPong = true;
    this.#ping(PONG_LENGTHS.keepAlive);
  }

  close(reason: LinkError = new LinkError('LinkLost', 'The connection was closed from this side.')): void {
    if (this.#ended) return;
    this.#ended = reason;
    this.#stopTimer();
    this.#greeted.reader.end(reason);
    this.#greeted.stream.close();
    for (const { reject } of this.#draining.splice(0)) reject(reason);
  }

  #ping(num_pong_bytes: number): void {
    this.send({
      type: MESSAGE_TYPES.ping,
      payload: ping.write({ num_pong_bytes, ignored: new Uint8Array(0) }),
    });
  }

  #drained(): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#ping(PONG_LENGTHS.drained);
      this.#draining.push({ resolve, reject });
    });
  }

  async #receiveAll(): Promise<LinkError> {
    try {
      while (!this.#ended) this.#handle(await receive(this.#greeted.reader, this.#greeted.session));
    } catch (error) {
      this.close(asLinkError(error));
    }
    return this.#ended!;
  }

  #handle(message: Message): void {
    const { type } = message;
    const body = new Reader(message.payload);
    if (type === MESSAGE_TYPES.ping) this.#answerPing(ping.read(body).num_pong_bytes);
    else if (type === MESSAGE_TYPES.pong) this.#acceptPong(pong.read(body).ignored.length);
    else if (type === MESSAGE_TYPES.warning || type === MESSAGE_TYPES.error)
      this.#report(complaint.read(body).data);
    else if (isUnknownEvenType(type)) {
      throw new LinkError(
        'ProtocolViolation',
        `The node sent message ${type}, which is required and unexpected.`,
      );
    } else if (type === ONION_MESSAGE_TYPE || isCustomType(type)) this.#options.onMessage(message, this);
  }

  #answerPing(length: number): void {
    if (length >= NO_PONG) return;
    if (this.#unreadPongBytes > MOST_UNREAD_PONG_BYTES)
      throw new LinkError('ProtocolViolation', 'The node sent a flood of pings.');
    const payload = pong.write({ ignored: new Uint8Array(length) });
    this.#unreadPongBytes += this.send({ type: MESSAGE_TYPES.pong, payload });
  }

  #acceptPong(length: number): void {
    if (length === PONG_LENGTHS.drained) this.#draining.shift()?.resolve();
    if (!this.#awaitingPong || length !== PONG_LENGTHS.keepAlive || this.#ended) return;
    this.#awaitingPong = false;
    this.#unreadPongBytes = 0;
    this.#stopTimer();
    this.#stopTimer = this.#options.clock.after(PING_INTERVAL, () => this.probe());
  }

  #report(data: Uint8Array): void {
    const printable = data.map((byte) => (byte >= 32 && byte <= 126 ? byte : 63));
    this.#options.onComplaint?.(new TextDecoder().decode(printable));
  }
}
