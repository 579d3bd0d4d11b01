// A tap: what an NTAG 424 DNA writes into its file each time it is read (NXP's "secure unique NFC").
// It proves that the chip was read, and how often before. It binds no amount, payee or time.
import { cbc, cmac } from '@noble/ciphers/aes.js';
import { equalBytes, fromHex, joinBytes, toHex } from '../wire/bytes.ts';

export interface Tap {
  /** The chip's id and counter, encrypted: 16 bytes. */
  readonly piccData: Uint8Array;
  /** 8 bytes. */
  readonly cmac: Uint8Array;
}

export interface TapKeys {
  readonly k1: Uint8Array;
  readonly k2: Uint8Array;
}

export interface Reading {
  /** The chip's 7 bytes, in hex. */
  readonly uid: string;
  readonly counter: number;
}

/** Says that a 7-byte id and a counter follow. */
const PICC_DATA_TAG = 0xc7;
const MAC_KEY_LABEL = fromHex('3cc300010080');
const ZERO_IV = new Uint8Array(16);

export const encryptBlocks = (key: Uint8Array, data: Uint8Array, iv: Uint8Array = ZERO_IV): Uint8Array =>
  cbc(key, iv, { disablePadding: true }).encrypt(data);

export const decryptBlocks = (key: Uint8Array, data: Uint8Array, iv: Uint8Array = ZERO_IV): Uint8Array =>
  cbc(key, iv, { disablePadding: true }).decrypt(data);

/** The chip sends every second byte of a CMAC. */
export const shortMac = (key: Uint8Array, data: Uint8Array): Uint8Array =>
  cmac(data, key).filter((_, i) => i % 2 === 1);

export const u24le = (value: number): Uint8Array => Uint8Array.of(value, value >> 8, value >> 16);

function macOf(k2: Uint8Array, uidAndCounter: Uint8Array): Uint8Array {
  return shortMac(cmac(joinBytes([MAC_KEY_LABEL, uidAndCounter]), k2), new Uint8Array(0));
}

/** Undefined for a tap that no chip with these keys made. */
export function checkTap({ k1, k2 }: TapKeys, tap: Tap): Reading | undefined {
  const plain = decryptBlocks(k1, tap.piccData);
  const authentic = equalBytes(macOf(k2, plain.subarray(1, 11)), tap.cmac);
  if (!authentic || plain[0] !== PICC_DATA_TAG) return undefined;
  return { uid: toHex(plain.subarray(1, 8)), counter: plain[8]! | (plain[9]! << 8) | (plain[10]! << 16) };
}

/** As a chip would, for a pretend card. `padding` is 5 random bytes. */
export function makeTap({ k1, k2 }: TapKeys, { uid, counter }: Reading, padding: Uint8Array): Tap {
  const uidAndCounter = joinBytes([fromHex(uid), u24le(counter)]);
  return {
    piccData: encryptBlocks(k1, joinBytes([Uint8Array.of(PICC_DATA_TAG), uidAndCounter, padding])),
    cmac: macOf(k2, uidAndCounter),
  };
}

export function tapToQuery(tap: Tap): string {
  return `picc_data=${toHex(tap.piccData).toUpperCase()}&cmac=${toHex(tap.cmac).toUpperCase()}`;
}

/** Takes both spellings of the parameters. Undefined unless both are there, whole. */
export function tapFromQuery(query: string): Tap | undefined {
  const parameters = new URLSearchParams(query);
  const piccData = parameters.get('picc_data') ?? parameters.get('p') ?? '';
  const mac = parameters.get('cmac') ?? parameters.get('c') ?? '';
  if (!/^[\da-f]{32}$/i.test(piccData) || !/^[\da-f]{16}$/i.test(mac)) return undefined;
  return { piccData: fromHex(piccData), cmac: fromHex(mac) };
}
