// Two ways to keep a message's size from showing on the wire.
import { joinBytes } from '../wire/bytes.ts';
import { writeRecord } from '../wire/tlv.ts';
import { isCustomType, MESSAGE_TYPES, ping, type Message } from './messages.ts';
import { HEADER_LENGTH, TAG_LENGTH } from './noise-cipher.ts';

const PADDING_TYPE = 2n ** 64n - 1n;
const PADDING_TYPE_LENGTH = 9;
const PADDED_MESSAGE = 1452;
const PADDED_WRITE = 1460;
const TYPE_LENGTH = 2;
const FRAMING = HEADER_LENGTH + TAG_LENGTH + TYPE_LENGTH;
const EMPTY_PING = FRAMING + 4;

/** `option_message_padding` (lightning/bolts PR 1304): a trailing TLV record, up to the size of an HTLC. */
export function withPaddingRecord(message: Message): Message {
  const missing = PADDED_MESSAGE - TYPE_LENGTH - message.payload.length;
  if (isCustomType(message.type) || missing <= 0) return message;
  const room = Math.max(missing - PADDING_TYPE_LENGTH, 1);
  // A record has at least ten bytes, and a length of 253 or more takes three. Where that keeps the size
  // from being met exactly, it comes out just above.
  const length = room <= 253 ? room - 1 : Math.max(room - 3, 253);
  const record = writeRecord({ type: PADDING_TYPE, value: new Uint8Array(length) });
  return { type: message.type, payload: joinBytes([message.payload, record]) };
}

/** Core Lightning's way: a ping that asks for no pong, sized to fill the write that `message` begins. */
export function paddingPing(message: Message): Message {
  const overhang = (FRAMING + message.payload.length + EMPTY_PING) % PADDED_WRITE;
  const ignored = new Uint8Array((PADDED_WRITE - overhang) % PADDED_WRITE);
  return { type: MESSAGE_TYPES.ping, payload: ping.write({ num_pong_bytes: 65_535, ignored }) };
}
