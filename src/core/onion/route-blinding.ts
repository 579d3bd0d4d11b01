// BOLT 4's "Route Blinding": a path whose nodes each learn their own next step and nothing else.
import { chacha20poly1305 } from '@noble/ciphers/chacha.js';
import { curve } from '../crypto/curve.ts';
import { hmacSha256 } from '../crypto/hashes.ts';
import type { BlindedPath } from '../wire/blinded-path.ts';
import { shortChannelId } from '../wire/channel-id.ts';
import { fixedBytes, point, readAll, restBytes, struct, tu32, tu64, u16, u32 } from '../wire/codec.ts';
import { tlvTable, type TlvValue } from '../wire/tlv.ts';
import { invalidOnion } from './errors.ts';
import { hopSecrets } from './sphinx.ts';

export const encryptedDataTlv = tlvTable({
  padding: [1, restBytes],
  short_channel_id: [2, shortChannelId],
  // Not checked as a point: eclair marks a wallet's id by adding 2 to its first byte.
  next_node_id: [4, fixedBytes(33)],
  path_id: [6, restBytes],
  next_path_key_override: [8, point],
  payment_relay: [
    10,
    struct({ cltv_expiry_delta: u16, fee_proportional_millionths: u32, fee_base_msat: tu32 }),
  ],
  payment_constraints: [12, struct({ max_cltv_expiry: u32, htlc_minimum_msat: tu64 })],
  allowed_features: [14, restBytes],
});

export type EncryptedData = TlvValue<typeof encryptedDataTlv.rows>;

export interface PathHop {
  readonly nodeId: Uint8Array;
  /** Absent for a compact offer's last hop, which leaves out even the authentication tag. */
  readonly data?: EncryptedData;
}

export interface Blinding {
  readonly path: BlindedPath;
  /** The path key with which a message reaches each hop. */
  readonly pathKeys: readonly Uint8Array[];
  /** The path key with which a message reaches the last hop. */
  readonly lastPathKey: Uint8Array;
}

/** The factor by which a node's key is blinded on a path. */
export function blindingTweak(sharedSecret: Uint8Array): Uint8Array {
  return hmacSha256('blinded_node_id', sharedSecret);
}

/** The factor is a secret: with it, an offer's exported key would give the wallet key. */
export function blindedKey(publicKey: Uint8Array, sharedSecret: Uint8Array): Uint8Array {
  return curve().sharedPoint(publicKey, blindingTweak(sharedSecret));
}

function dataCipher(sharedSecret: Uint8Array): ReturnType<typeof chacha20poly1305> {
  return chacha20poly1305(hmacSha256('rho', sharedSecret), new Uint8Array(12));
}

export function blindPath(pathSecret: Uint8Array, hops: readonly PathHop[]): Blinding {
  const nodeIds = hops.map(({ nodeId }) => nodeId);
  const secrets = hopSecrets(pathSecret, nodeIds);
  const path = hops.map(({ nodeId, data }, i) => {
    const { sharedSecret } = secrets[i]!;
    return {
      blinded_node_id: blindedKey(nodeId, sharedSecret),
      encrypted_recipient_data: data
        ? dataCipher(sharedSecret).encrypt(encryptedDataTlv.write(data))
        : new Uint8Array(0),
    };
  });
  return {
    path: { first_node_id: nodeIds[0]!, first_path_key: secrets[0]!.publicKey, path },
    pathKeys: secrets.map(({ publicKey }) => publicKey),
    lastPathKey: secrets.at(-1)!.publicKey,
  };
}

/** Hops along `route` in which each node names the next one. The last gets `lastData`. */
export function hopsAlong(route: readonly Uint8Array[], lastData: EncryptedData | undefined): PathHop[] {
  return route.map((nodeId, i) => ({
    nodeId,
    data: route[i + 1] ? { next_node_id: route[i + 1] } : lastData,
  }));
}

/** `path`, reached by way of `leadIn`, whose last node must be a peer of the path's first, `entry`. */
export function withLeadIn(
  path: BlindedPath,
  entry: Uint8Array,
  leadIn: readonly Uint8Array[],
  pathSecret: Uint8Array,
): BlindedPath {
  if (leadIn.length === 0) return path;
  const handOver = { next_node_id: entry, next_path_key_override: path.first_path_key };
  const front = blindPath(pathSecret, hopsAlong(leadIn, handOver)).path;
  return { ...front, path: [...front.path, ...path.path] };
}

export function decryptRecipientData(sharedSecret: Uint8Array, encrypted: Uint8Array): EncryptedData {
  try {
    return readAll(encryptedDataTlv, dataCipher(sharedSecret).decrypt(encrypted));
  } catch (cause) {
    throw invalidOnion("its recipient's data cannot be read", cause);
  }
}
