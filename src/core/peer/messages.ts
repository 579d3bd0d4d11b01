// BOLT 1's messages, and which other types a peer without channels knows enough to pass over.
import { ONION_MESSAGE_TYPE } from '../onion/onion-message.ts';
import { joinBytes } from '../wire/bytes.ts';
import { bytes32, many, restBytes, sized, struct, u16 } from '../wire/codec.ts';
import { Reader } from '../wire/reader.ts';
import { tlvTable } from '../wire/tlv.ts';

export interface Message {
  readonly type: number;
  readonly payload: Uint8Array;
}

export const MESSAGE_TYPES = { warning: 1, init: 16, error: 17, ping: 18, pong: 19 } as const;

/** Any type beyond the BOLTs' own. Commando's are below the range that BOLT 1 sets aside, and count too. */
export function isCustomType(type: number): boolean {
  return type > ONION_MESSAGE_TYPE;
}

/** A ping that asks for this many bytes, or more, gets no pong. */
export const NO_PONG = 65_532;

const shortBytes = sized(u16, restBytes);

export const init = struct({
  globalfeatures: shortBytes,
  features: shortBytes,
  tlvs: tlvTable({ networks: [1, many(bytes32)], remote_addr: [3, restBytes] }),
});

export const ping = struct({ num_pong_bytes: u16, ignored: shortBytes });
export const pong = struct({ ignored: shortBytes });

/** `warning` and `error` have one form. */
export const complaint = struct({ channel_id: bytes32, data: shortBytes });

// Channel messages get no `error` in reply, although BOLT 1 suggests one: a peer that has a channel
// with this key, as ACINQ has with a Phoenix seed, would force it closed.
const CHANNEL_TYPES = [2, 32, 34, 36, 38, 40, 64, 66, 68, 70, 72, 74, 80, 128, 130, 132, 134, 136];
const GOSSIP_TYPES = [256, 258, 262, 264];

export function isUnknownEvenType(type: number): boolean {
  return type % 2 === 0 && !CHANNEL_TYPES.includes(type) && !GOSSIP_TYPES.includes(type);
}

export function readMessage(bytes: Uint8Array): Message {
  return { type: u16.read(new Reader(bytes)), payload: bytes.subarray(2) };
}

export function writeMessage({ type, payload }: Message): Uint8Array {
  return joinBytes([u16.write(type), payload]);
}
