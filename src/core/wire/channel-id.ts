// Short channel ids, and the two ways in which a path can name a node.
import { joinBytes } from './bytes.ts';
import { mapped, point, u64, type Codec } from './codec.ts';
import { WireError } from './errors.ts';

/** `BLOCKxTRANSACTIONxOUTPUT` */
export type ShortChannelId = string;

/** One end of an announced channel: 0 for the lesser node id, 1 for the greater. */
export interface ChannelEnd {
  readonly short_channel_id: ShortChannelId;
  readonly direction: 0 | 1;
}

export type SciddirOrPubkey = Uint8Array | ChannelEnd;

function parseShortChannelId(text: ShortChannelId): bigint {
  const [block, transaction, output] = /^(\d+)x(\d+)x(\d+)$/.exec(text)?.slice(1).map(BigInt) ?? [];
  if (block === undefined || block >> 24n || transaction! >> 24n || output! >> 16n) {
    throw new WireError('OutOfRange', `"${text}" is not a short channel id.`);
  }
  return (block << 40n) | (transaction! << 16n) | output!;
}

export const shortChannelId: Codec<ShortChannelId> = mapped(
  u64,
  (id) => `${id >> 40n}x${(id >> 16n) & 0xffffffn}x${id & 0xffffn}`,
  parseShortChannelId,
);

export const sciddirOrPubkey: Codec<SciddirOrPubkey> = {
  read(reader) {
    if (reader.peek() > 1) return point.read(reader);
    return { direction: reader.byte() as 0 | 1, short_channel_id: shortChannelId.read(reader) };
  },
  write(node) {
    if (node instanceof Uint8Array) return point.write(node);
    return joinBytes([Uint8Array.of(node.direction), shortChannelId.write(node.short_channel_id)]);
  },
};
