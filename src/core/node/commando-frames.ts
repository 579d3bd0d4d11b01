// Commando on the wire: JSON-RPC cut into custom messages, each after the 8-byte id of its call.
import type { Message } from '../peer/messages.ts';
import { joinBytes } from '../wire/bytes.ts';
import { u64 } from '../wire/codec.ts';
import { Reader } from '../wire/reader.ts';

export interface FrameTypes {
  readonly more: number;
  readonly last: number;
}

export interface Frame {
  readonly id: bigint;
  readonly chunk: Uint8Array;
  readonly isLast: boolean;
}

export const REQUEST_FRAMES: FrameTypes = { more: 0x4c4d, last: 0x4c4f };
export const REPLY_FRAMES: FrameTypes = { more: 0x594b, last: 0x594d };

export const LONGEST_REQUEST = 1024 * 1024;

const CHUNK_LENGTH = 65_000;
const ID_LENGTH = 8;

export function writeFrames(
  types: FrameTypes,
  id: bigint,
  body: Uint8Array,
  longest: number = CHUNK_LENGTH,
): Message[] {
  const length = Math.min(longest, CHUNK_LENGTH);
  const count = Math.max(Math.ceil(body.length / length), 1);
  return Array.from({ length: count }, (_, i) => ({
    type: i === count - 1 ? types.last : types.more,
    payload: joinBytes([u64.write(id), body.subarray(i * length, (i + 1) * length)]),
  }));
}

/** Undefined for any other message. A chunk can end inside a UTF-8 character. */
export function readFrame(types: FrameTypes, { type, payload }: Message): Frame | undefined {
  if ((type !== types.more && type !== types.last) || payload.length < ID_LENGTH) return undefined;
  return {
    id: u64.read(new Reader(payload)),
    chunk: payload.subarray(ID_LENGTH),
    isLast: type === types.last,
  };
}
