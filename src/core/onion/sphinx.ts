// BOLT 4's onion packet: a layer of encryption for each hop, at a size that never changes on the way.
import { chacha20 } from '@noble/ciphers/chacha.js';
import { curve, ecdh } from '../crypto/curve.ts';
import { hmacSha256, sha256 } from '../crypto/hashes.ts';
import { multiplyScalars } from '../crypto/scalar.ts';
import { equalBytes, joinBytes } from '../wire/bytes.ts';
import { bigLength, bytes32, point, restBytes, sized, type Codec } from '../wire/codec.ts';
import { Reader } from '../wire/reader.ts';
import { invalidOnion, OnionError } from './errors.ts';

export interface OnionPacket {
  readonly public_key: Uint8Array;
  readonly hop_payloads: Uint8Array;
  readonly hmac: Uint8Array;
}

export interface OnionHop {
  readonly nodeId: Uint8Array;
  readonly payload: Uint8Array;
}

export interface PeeledOnion {
  readonly payload: Uint8Array;
  /** Absent at the last hop. */
  readonly next?: OnionPacket;
}

/** One link in the chain of keys that a sender shares with each node of a route. */
export interface HopSecret {
  readonly publicKey: Uint8Array;
  readonly sharedSecret: Uint8Array;
}

export interface OnionOptions {
  readonly size: number;
  readonly associatedData?: Uint8Array;
  /** The session key's `hopSecrets`, where they were worked out ahead. */
  readonly secrets?: readonly HopSecret[];
}

const HMAC_LENGTH = 32;
const NOTHING = new Uint8Array(0);
const hopPayload = sized(bigLength, restBytes);

export const onionPacket: Codec<OnionPacket> = {
  read(reader) {
    if (reader.byte() !== 0) throw invalidOnion('its version is unknown');
    return {
      public_key: point.read(reader),
      hop_payloads: reader.take(Math.max(reader.remaining - HMAC_LENGTH, 0)),
      hmac: bytes32.read(reader),
    };
  },
  write: ({ public_key, hop_payloads, hmac }) =>
    joinBytes([Uint8Array.of(0), public_key, hop_payloads, hmac]),
};

/** Route blinding uses the same chain. */
export function hopSecrets(firstSecret: Uint8Array, nodeIds: readonly Uint8Array[]): HopSecret[] {
  let secret = firstSecret;
  return nodeIds.map((nodeId) => {
    const hop = { publicKey: curve().publicKey(secret), sharedSecret: ecdh(secret, nodeId) };
    secret = multiplyScalars(secret, sha256(hop.publicKey, hop.sharedSecret));
    return hop;
  });
}

/** The next public key of the chain, as the hop itself finds it. Its factor blinds no private key of the hop's. */
export function nextHopKey({ publicKey, sharedSecret }: HopSecret): Uint8Array {
  return curve().multiply(publicKey, sha256(publicKey, sharedSecret));
}

/** The room that these hops need in a packet. */
export function payloadsLength(hops: readonly OnionHop[]): number {
  return hops.reduce((sum, { payload }) => sum + hopPayload.write(payload).length + HMAC_LENGTH, 0);
}

function xorStream(keyType: 'rho' | 'pad', secret: Uint8Array, data: Uint8Array): Uint8Array {
  return chacha20(hmacSha256(keyType, secret), new Uint8Array(12), data);
}

/** What the hops before the last will have shifted into the packet's tail, so that its HMAC can cover it. */
function filler(hops: readonly OnionHop[], secrets: readonly HopSecret[], size: number): Uint8Array {
  let tail: Uint8Array = NOTHING;
  for (const [i, hop] of hops.slice(0, -1).entries()) {
    const block = new Uint8Array(size + payloadsLength([hop]));
    const start = size - tail.length;
    block.set(tail, start);
    tail = xorStream('rho', secrets[i]!.sharedSecret, block).subarray(start);
  }
  return tail;
}

export function buildOnion(
  hops: readonly OnionHop[],
  sessionKey: Uint8Array,
  { size, associatedData = NOTHING, ...options }: OnionOptions,
): OnionPacket {
  if (payloadsLength(hops) > size) {
    throw new OnionError(
      'OnionTooLarge',
      `The message and its path do not fit in an onion of ${size} bytes.`,
    );
  }
  const nodeIds = hops.map(({ nodeId }) => nodeId);
  const secrets = options.secrets ?? hopSecrets(sessionKey, nodeIds);
  let payloads = xorStream('pad', sessionKey, new Uint8Array(size));
  let hmac: Uint8Array = new Uint8Array(HMAC_LENGTH);
  for (let i = hops.length - 1; i >= 0; i--) {
    const { sharedSecret } = secrets[i]!;
    const shifted = joinBytes([hopPayload.write(hops[i]!.payload), hmac, payloads]).subarray(0, size);
    payloads = xorStream('rho', sharedSecret, shifted);
    if (i === hops.length - 1) {
      const tail = filler(hops, secrets, size);
      payloads.set(tail, size - tail.length);
    }
    hmac = hmacSha256(hmacSha256('mu', sharedSecret), payloads, associatedData);
  }
  return { public_key: secrets[0]!.publicKey, hop_payloads: payloads, hmac };
}

/** `sharedSecret` is the ECDH of the packet's key with the hop's own. */
export function peelOnion(
  { public_key, hop_payloads, hmac }: OnionPacket,
  sharedSecret: Uint8Array,
  associatedData: Uint8Array = NOTHING,
): PeeledOnion {
  if (!equalBytes(hmac, hmacSha256(hmacSha256('mu', sharedSecret), hop_payloads, associatedData))) {
    throw invalidOnion('its HMAC is wrong');
  }
  const size = hop_payloads.length;
  const reader = new Reader(xorStream('rho', sharedSecret, joinBytes([hop_payloads, new Uint8Array(size)])));
  const payload = hopPayload.read(reader);
  const nextHmac = reader.take(HMAC_LENGTH);
  if (reader.remaining < size) throw invalidOnion('its payload is longer than the packet');
  if (nextHmac.every((byte) => byte === 0)) return { payload };
  const nextKey = nextHopKey({ publicKey: public_key, sharedSecret });
  return { payload, next: { public_key: nextKey, hop_payloads: reader.take(size), hmac: nextHmac } };
}
