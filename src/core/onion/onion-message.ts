// BOLT 4's onion messages: sending one along a blinded path, and opening one that arrives.
import { blindedPath, type BlindedPath } from '../wire/blinded-path.ts';
import { point, readAll, restBytes, sized, struct, u16, type Codec } from '../wire/codec.ts';
import { tlvTable, type TlvValue } from '../wire/tlv.ts';
import { invalidOnion } from './errors.ts';
import { blindedKey, decryptRecipientData, type EncryptedData } from './route-blinding.ts';
import {
  buildOnion,
  hopSecrets,
  nextHopKey,
  onionPacket,
  payloadsLength,
  peelOnion,
  type OnionPacket,
} from './sphinx.ts';

export const ONION_MESSAGE_TYPE = 513;

const SMALL_ONION = 1300;
const LARGE_ONION = 32_768;
const FIRST_PAYLOAD_TYPE = 64n;

export interface OnionMessage {
  readonly path_key: Uint8Array;
  readonly packet: OnionPacket;
}

export const onionMessage: Codec<OnionMessage> = struct<OnionMessage>({
  path_key: point,
  packet: sized(u16, onionPacket),
});

export const onionmsgTlv = tlvTable({
  reply_path: [2, blindedPath],
  encrypted_recipient_data: [4, restBytes],
  invoice_request: [64, restBytes],
  invoice: [66, restBytes],
  invoice_error: [68, restBytes],
  // Card payments, under lightning-kmp's experimental numbers.
  card_request: [305_282_066, restBytes],
  card_refusal: [305_282_068, restBytes],
});

export type OnionContents = TlvValue<typeof onionmsgTlv.rows>;

/** ECDH with a node's own key, which may live in a signer. */
export type NodeEcdh = (point: Uint8Array) => Promise<Uint8Array>;

export type OpenedMessage =
  | { readonly kind: 'forward'; readonly data: EncryptedData; readonly next: OnionMessage }
  /** `data` is absent where the recipient's data has length zero, which only a compact offer allows. */
  | { readonly kind: 'final'; readonly data?: EncryptedData; readonly contents: OnionContents };

/** The message to hand to the path's first node. */
export function buildOnionMessage(
  path: BlindedPath,
  contents: OnionContents,
  sessionKey: Uint8Array,
): OnionMessage {
  return prepareOnionMessage(path, sessionKey)(contents);
}

/** Does the curve's work, which is nearly all of it, before the contents are known. The result is for one message. */
export function prepareOnionMessage(
  path: BlindedPath,
  sessionKey: Uint8Array,
): (contents: OnionContents) => OnionMessage {
  if (path.path.length === 0) throw invalidOnion('its path has no hops');
  const nodeIds = path.path.map(({ blinded_node_id }) => blinded_node_id);
  const secrets = hopSecrets(sessionKey, nodeIds);
  return (contents) => {
    const hops = path.path.map(({ blinded_node_id, encrypted_recipient_data }, i) => ({
      nodeId: blinded_node_id,
      payload: onionmsgTlv.write({
        ...(i === path.path.length - 1 ? contents : {}),
        encrypted_recipient_data,
      }),
    }));
    const size = payloadsLength(hops) <= SMALL_ONION ? SMALL_ONION : LARGE_ONION;
    return { path_key: path.first_path_key, packet: buildOnion(hops, sessionKey, { size, secrets }) };
  };
}

/** Takes one layer off, for someone who already has the secret that they share with the packet. */
export function peelMessage(
  packet: OnionPacket,
  sharedSecret: Uint8Array,
): { readonly contents: OnionContents; readonly next?: OnionPacket } {
  const { payload, next } = peelOnion(packet, sharedSecret);
  const contents = readAll(onionmsgTlv, payload);
  const records = onionmsgTlv.toRecords(contents);
  if (!contents.encrypted_recipient_data) throw invalidOnion("it has no recipient's data");
  if (next && records.length > 1) throw invalidOnion('it has contents for a hop that only forwards');
  if (records.filter(({ type }) => type >= FIRST_PAYLOAD_TYPE).length > 1) {
    throw invalidOnion('it has more than one payload');
  }
  return { contents, next };
}

/** Throws for every message that BOLT 4 says to ignore. */
export async function openOnionMessage(
  { path_key, packet }: OnionMessage,
  ecdh: NodeEcdh,
): Promise<OpenedMessage> {
  const sharedSecret = await ecdh(path_key);
  const tweakedKey = blindedKey(packet.public_key, sharedSecret);
  const { contents, next } = peelMessage(packet, await ecdh(tweakedKey));
  const encrypted = contents.encrypted_recipient_data!;
  if (!next && encrypted.length === 0) return { kind: 'final', contents };
  const data = decryptRecipientData(sharedSecret, encrypted);
  // No feature is defined for this field, so any bit is an unknown one.
  if (data.allowed_features?.some((byte) => byte !== 0)) throw invalidOnion('it allows an unknown feature');
  if (!next) return { kind: 'final', data, contents };
  if (data.path_id) throw invalidOnion('a hop that only forwards has a path id');
  if (!data.next_node_id && !data.short_channel_id) throw invalidOnion('it names no next hop');
  const nextKey = data.next_path_key_override ?? nextHopKey({ publicKey: path_key, sharedSecret });
  return { kind: 'forward', data, next: { path_key: nextKey, packet: next } };
}
