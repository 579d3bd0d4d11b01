// BOLT 8's handshake, Noise_XK, in three acts. The initiator must already know the responder's key.
import { curve, ecdh } from '../crypto/curve.ts';
import { sha256 } from '../crypto/hashes.ts';
import { isPoint } from '../crypto/point.ts';
import { joinBytes } from '../wire/bytes.ts';
import { LinkError } from './errors.ts';
import { aead, NoiseCipher, splitKey } from './noise-cipher.ts';

/** A node's static key. A `Signer` is one. */
export interface Identity {
  readonly nodeId: Uint8Array;
  ecdh(point: Uint8Array): Promise<Uint8Array>;
}

export interface HandshakeWire {
  read(length: number): Promise<Uint8Array>;
  write(bytes: Uint8Array): void;
}

export interface NoiseSession {
  readonly remoteId: Uint8Array;
  readonly sending: NoiseCipher;
  readonly receiving: NoiseCipher;
}

type Ecdh = (point: Uint8Array) => Uint8Array | Promise<Uint8Array>;

const VERSION = Uint8Array.of(0);
const NOTHING = new Uint8Array(0);

export function keyIdentity(secret: Uint8Array): Identity {
  return { nodeId: curve().publicKey(secret), ecdh: async (point) => ecdh(secret, point) };
}

function failed(act: number, reason: string, cause?: unknown): LinkError {
  return new LinkError('HandshakeFailed', `The handshake failed in act ${act}: ${reason}.`, {
    cause,
    details: { act },
  });
}

/** The specification's `h`, `ck` and `temp_k`. */
class HandshakeState {
  #chainingKey = sha256('Noise_XK_secp256k1_ChaChaPoly_SHA256');
  #hash: Uint8Array;
  #key: Uint8Array = NOTHING;

  constructor(responderId: Uint8Array) {
    this.#hash = sha256(sha256(this.#chainingKey, 'lightning'), responderId);
  }

  mixHash(data: Uint8Array): void {
    this.#hash = sha256(this.#hash, data);
  }

  mixKey(sharedSecret: Uint8Array): void {
    [this.#chainingKey, this.#key] = splitKey(this.#chainingKey, sharedSecret);
  }

  encrypt(count: number, plain: Uint8Array): Uint8Array {
    const encrypted = aead(this.#key, count, this.#hash).encrypt(plain);
    this.mixHash(encrypted);
    return encrypted;
  }

  decrypt(act: number, count: number, encrypted: Uint8Array): Uint8Array {
    try {
      const plain = aead(this.#key, count, this.#hash).decrypt(encrypted);
      this.mixHash(encrypted);
      return plain;
    } catch (cause) {
      throw failed(act, 'the other side does not hold the expected key', cause);
    }
  }

  /** The initiator sends with the first. */
  split(): [NoiseCipher, NoiseCipher] {
    const [first, second] = splitKey(this.#chainingKey, NOTHING);
    return [new NoiseCipher(this.#chainingKey, first), new NoiseCipher(this.#chainingKey, second)];
  }
}

async function readAct(wire: HandshakeWire, act: number): Promise<Uint8Array> {
  const message = await wire.read(act === 3 ? 66 : 50).catch((cause: unknown) => {
    // A node that is greeted under another id hangs up without a word.
    throw failed(act, 'the other side hung up. Check the node id and the port', cause);
  });
  if (message[0] !== VERSION[0]) throw failed(act, 'the other side is not a Lightning node');
  return message.subarray(1);
}

function checkedKey(act: number, key: Uint8Array): Uint8Array {
  if (!isPoint(key)) throw failed(act, 'the other side sent an invalid key');
  return key;
}

/** Acts one and two have one form. */
function ephemeralAct(state: HandshakeState, ephemeral: Uint8Array, remoteKey: Uint8Array): Uint8Array {
  const publicKey = curve().publicKey(ephemeral);
  state.mixHash(publicKey);
  state.mixKey(ecdh(ephemeral, remoteKey));
  return joinBytes([VERSION, publicKey, state.encrypt(0, NOTHING)]);
}

async function readEphemeralAct(
  state: HandshakeState,
  wire: HandshakeWire,
  act: number,
  own: Ecdh,
): Promise<Uint8Array> {
  const message = await readAct(wire, act);
  const remoteEphemeral = checkedKey(act, message.subarray(0, 33));
  state.mixHash(remoteEphemeral);
  state.mixKey(await own(remoteEphemeral));
  state.decrypt(act, 0, message.subarray(33));
  return remoteEphemeral;
}

/** The initiator's side, whose first act can be made before there is a wire. For one use. */
export interface Opening {
  readonly act: Uint8Array;
  complete(wire: HandshakeWire, identity: Identity): Promise<NoiseSession>;
}

export function openHandshake(remoteId: Uint8Array, ephemeral: Uint8Array): Opening {
  const state = new HandshakeState(remoteId);
  const act = ephemeralAct(state, ephemeral, remoteId);
  return {
    act,
    async complete(wire, identity) {
      wire.write(act);
      const remoteEphemeral = await readEphemeralAct(state, wire, 2, (point) => ecdh(ephemeral, point));
      const encryptedId = state.encrypt(1, identity.nodeId);
      state.mixKey(await identity.ecdh(remoteEphemeral));
      wire.write(joinBytes([VERSION, encryptedId, state.encrypt(0, NOTHING)]));
      const [sending, receiving] = state.split();
      return { remoteId, sending, receiving };
    },
  };
}

export async function initiateHandshake(
  wire: HandshakeWire,
  identity: Identity,
  remoteId: Uint8Array,
  ephemeral: Uint8Array,
): Promise<NoiseSession> {
  return openHandshake(remoteId, ephemeral).complete(wire, identity);
}

export async function respondToHandshake(
  wire: HandshakeWire,
  identity: Identity,
  ephemeral: Uint8Array,
): Promise<NoiseSession> {
  const state = new HandshakeState(identity.nodeId);
  const remoteEphemeral = await readEphemeralAct(state, wire, 1, (point) => identity.ecdh(point));
  wire.write(ephemeralAct(state, ephemeral, remoteEphemeral));
  const message = await readAct(wire, 3);
  const remoteId = checkedKey(3, state.decrypt(3, 1, message.subarray(0, 49)));
  state.mixKey(ecdh(ephemeral, remoteId));
  state.decrypt(3, 0, message.subarray(49));
  const [receiving, sending] = state.split();
  return { remoteId, sending, receiving };
}
