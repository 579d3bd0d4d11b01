// The chip's AES secure messaging: mutual authentication, then commands that are encrypted and counted.
import { cmac } from '@noble/ciphers/aes.js';
import type { Random } from '../../platform.ts';
import { equalBytes, fromHex, joinBytes } from '../../wire/bytes.ts';
import { CardError } from '../errors.ts';
import { decryptBlocks, encryptBlocks, shortMac } from '../tap.ts';
import { COMMANDS, send, type Command, type Transceive } from './commands.ts';

export interface SessionKeys {
  /** The transaction identifier. */
  readonly ti: Uint8Array;
  readonly encKey: Uint8Array;
  readonly macKey: Uint8Array;
}

const BLOCK = 16;
const MAC_BYTES = 8;
const TO_CHIP = fromHex('a55a');
const FROM_CHIP = fromHex('5aa5');
const PADDING_START = 0x80;

const rotated = (bytes: Uint8Array): Uint8Array => joinBytes([bytes.subarray(1), bytes.subarray(0, 1)]);
const xor = (a: Uint8Array, b: Uint8Array): Uint8Array => a.map((byte, i) => byte ^ b[i]!);

export async function authenticate(
  chip: Transceive,
  keyNumber: number,
  key: Uint8Array,
  random: Random,
): Promise<SessionKeys> {
  const challenge = await send(chip, 'AuthenticateEV2First', Uint8Array.of(keyNumber, 0));
  if (challenge.length !== BLOCK) throw notAuthentic();
  const [rndA, rndB] = [random(BLOCK), decryptBlocks(key, challenge)];
  const answer = await send(chip, 'AdditionalFrame', encryptBlocks(key, joinBytes([rndA, rotated(rndB)])));
  if (answer.length !== 2 * BLOCK) throw notAuthentic();
  const plain = decryptBlocks(key, answer);
  if (!equalBytes(plain.subarray(4, 20), rotated(rndA))) throw notAuthentic();
  const mixed = [rndA.subarray(0, 2), xor(rndA.subarray(2, 8), rndB), rndB.subarray(6), rndA.subarray(8)];
  const derive = (label: Uint8Array): Uint8Array =>
    cmac(joinBytes([label, fromHex('00010080'), ...mixed]), key);
  return { ti: plain.subarray(0, 4), encKey: derive(TO_CHIP), macKey: derive(FROM_CHIP) };
}

export class SecureChannel {
  readonly #chip: Transceive;
  readonly #keys: SessionKeys;
  #counter: number;

  constructor(chip: Transceive, keys: SessionKeys, counter = 0) {
    this.#chip = chip;
    this.#keys = keys;
    this.#counter = counter;
  }

  /** A command that the chip takes in the clear. It still counts. */
  async plain(command: Command, body: Uint8Array): Promise<void> {
    await send(this.#chip, command, body);
    this.#counter++;
  }

  /** `header` goes in the clear, `data` encrypted, and both under a MAC. Gives the answer's data. */
  async full(command: Command, header: Uint8Array, data?: Uint8Array): Promise<Uint8Array> {
    const answer = await this.#send(command, header, data);
    const encrypted = answer.subarray(0, -MAC_BYTES);
    if (!equalBytes(answer.subarray(-MAC_BYTES), this.#mac(0, encrypted))) throw notAuthentic();
    if (encrypted.length === 0) return encrypted;
    const padded = decryptBlocks(this.#keys.encKey, encrypted, this.#iv(FROM_CHIP));
    return padded.subarray(0, padded.lastIndexOf(PADDING_START));
  }

  /** Changing key 0, which this channel was opened with, ends it: that answer has no MAC. */
  async changeKey(keyNumber: number, from: Uint8Array, to: Uint8Array, version: number): Promise<void> {
    const header = Uint8Array.of(keyNumber);
    if (keyNumber === 0) await this.#send('ChangeKey', header, Uint8Array.of(...to, version));
    else await this.full('ChangeKey', header, Uint8Array.of(...xor(to, from), version, ...crc32(to)));
  }

  async #send(command: Command, header: Uint8Array, data: Uint8Array | undefined): Promise<Uint8Array> {
    const body = data ? joinBytes([header, this.#encrypt(data)]) : header;
    const answer = await send(this.#chip, command, joinBytes([body, this.#mac(COMMANDS[command], body)]));
    this.#counter++;
    return answer;
  }

  #encrypt(data: Uint8Array): Uint8Array {
    const padded = new Uint8Array(data.length + BLOCK - (data.length % BLOCK));
    padded.set([...data, PADDING_START]);
    return encryptBlocks(this.#keys.encKey, padded, this.#iv(TO_CHIP));
  }

  #count(): Uint8Array {
    return Uint8Array.of(this.#counter, this.#counter >> 8);
  }

  #iv(label: Uint8Array): Uint8Array {
    const { ti, encKey } = this.#keys;
    return encryptBlocks(encKey, joinBytes([label, ti, this.#count(), new Uint8Array(8)]));
  }

  #mac(code: number, body: Uint8Array): Uint8Array {
    return shortMac(this.#keys.macKey, joinBytes([Uint8Array.of(code), this.#count(), this.#keys.ti, body]));
  }
}

/** IEEE 802.3's, without the final inversion, little-endian. */
function crc32(bytes: Uint8Array): Uint8Array {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return Uint8Array.of(crc, crc >> 8, crc >> 16, crc >> 24);
}

function notAuthentic(): CardError {
  return new CardError('ChipRefused', "The chip's answer did not pass its check. Try again.");
}
