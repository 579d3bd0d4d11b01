// BOLT 8 after the handshake: each message is an encrypted length and an encrypted body.
import { chacha20poly1305 } from '@noble/ciphers/chacha.js';
import { hkdf } from '@noble/hashes/hkdf.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { joinBytes } from '../wire/bytes.ts';
import { readAll, u16 } from '../wire/codec.ts';
import { LinkError } from './errors.ts';

export const TAG_LENGTH = 16;
export const HEADER_LENGTH = 2 + TAG_LENGTH;
export const LONGEST_MESSAGE = 65_535;

const USES_OF_A_KEY = 1000;

export function splitKey(chainingKey: Uint8Array, input: Uint8Array): [Uint8Array, Uint8Array] {
  const output = hkdf(sha256, input, chainingKey, undefined, 64);
  return [output.subarray(0, 32), output.subarray(32)];
}

export function aead(
  key: Uint8Array,
  count: number,
  associatedData?: Uint8Array,
): ReturnType<typeof chacha20poly1305> {
  const nonce = new Uint8Array(12);
  new DataView(nonce.buffer).setUint32(4, count, true);
  return chacha20poly1305(key, nonce, associatedData);
}

/** One direction of a connection. */
export class NoiseCipher {
  #chainingKey: Uint8Array;
  #key: Uint8Array;
  #count = 0;

  constructor(chainingKey: Uint8Array, key: Uint8Array) {
    this.#chainingKey = chainingKey;
    this.#key = key;
  }

  encrypt(message: Uint8Array): Uint8Array {
    if (message.length > LONGEST_MESSAGE) {
      throw new LinkError(
        'MessageTooLarge',
        `A message of ${message.length} bytes is over the limit of 65,535.`,
      );
    }
    return joinBytes([this.#next().encrypt(u16.write(message.length)), this.#next().encrypt(message)]);
  }

  /** How many bytes follow this header. */
  decryptHeader(header: Uint8Array): number {
    return readAll(u16, this.decrypt(header)) + TAG_LENGTH;
  }

  decrypt(body: Uint8Array): Uint8Array {
    try {
      return this.#next().decrypt(body);
    } catch (cause) {
      throw new LinkError('ProtocolViolation', 'A message from the node was damaged on the way.', { cause });
    }
  }

  #next(): ReturnType<typeof aead> {
    if (this.#count === USES_OF_A_KEY) {
      [this.#chainingKey, this.#key] = splitKey(this.#chainingKey, this.#key);
      this.#count = 0;
    }
    return aead(this.#key, this.#count++);
  }
}
