// BOLT 1's fundamental types, and ways to combine them. One declaration both reads and writes.
import { isPoint } from '../crypto/point.ts';
import { joinBytes, utf8ToBytes } from './bytes.ts';
import { WireError } from './errors.ts';
import { Reader } from './reader.ts';

export interface Codec<T> {
  read(reader: Reader): T;
  write(value: T): Uint8Array;
}

export type ValueOf<C> = C extends Codec<infer T> ? T : never;

/** Reads a value that must fill `bytes` exactly. */
export function readAll<T>(codec: Codec<T>, bytes: Uint8Array): T {
  const reader = new Reader(bytes);
  const value = codec.read(reader);
  if (reader.remaining > 0)
    throw new WireError('TrailingBytes', 'There are bytes after the end of the data.');
  return value;
}

export function mapped<Raw, T>(raw: Codec<Raw>, from: (raw: Raw) => T, to: (value: T) => Raw): Codec<T> {
  return { read: (reader) => from(raw.read(reader)), write: (value) => raw.write(to(value)) };
}

function readUnsigned(reader: Reader, length: number): bigint {
  let value = 0n;
  for (let i = 0; i < length; i++) value = (value << 8n) | BigInt(reader.byte());
  return value;
}

function writeUnsigned(value: bigint, length: number): Uint8Array {
  if (value < 0n || value >> BigInt(8 * length) > 0n) {
    throw new WireError('OutOfRange', `${value} does not fit in ${length} unsigned bytes.`);
  }
  const bytes = new Uint8Array(length);
  for (let i = length - 1, rest = value; rest > 0n; i--, rest >>= 8n) bytes[i] = Number(rest & 0xffn);
  return bytes;
}

function wholeNumber(value: number): bigint {
  if (!Number.isSafeInteger(value)) throw new WireError('OutOfRange', `${value} is not a whole number.`);
  return BigInt(value);
}

function unsigned(length: number): Codec<bigint> {
  return { read: (reader) => readUnsigned(reader, length), write: (value) => writeUnsigned(value, length) };
}

function truncated(maxLength: number): Codec<bigint> {
  return {
    read(reader) {
      if (reader.remaining > maxLength) throw new WireError('OutOfRange', 'A number is too large.');
      if (reader.remaining > 0 && reader.peek() === 0) throw notMinimal();
      return readUnsigned(reader, reader.remaining);
    },
    write(value) {
      const bytes = writeUnsigned(value, maxLength);
      return bytes.subarray(value === 0n ? maxLength : bytes.findIndex((byte) => byte !== 0));
    },
  };
}

const notMinimal = (): WireError => new WireError('NotMinimal', 'A number is not minimally encoded.');

export const u8: Codec<number> = mapped(unsigned(1), Number, wholeNumber);
export const u16: Codec<number> = mapped(unsigned(2), Number, wholeNumber);
export const u32: Codec<number> = mapped(unsigned(4), Number, wholeNumber);
export const u64: Codec<bigint> = unsigned(8);
export const tu32: Codec<number> = mapped(truncated(4), Number, wholeNumber);
export const tu64: Codec<bigint> = truncated(8);

const BIG_SIZES = [
  { marker: 0xfd, length: 2, least: 0xfdn },
  { marker: 0xfe, length: 4, least: 0x10000n },
  { marker: 0xff, length: 8, least: 0x100000000n },
] as const;

export const bigSize: Codec<bigint> = {
  read(reader) {
    const first = reader.byte();
    if (first < 0xfd) return BigInt(first);
    const { length, least } = BIG_SIZES[first - 0xfd]!;
    const value = readUnsigned(reader, length);
    if (value < least) throw notMinimal();
    return value;
  },
  write(value) {
    if (value >= 0n && value < 0xfdn) return Uint8Array.of(Number(value));
    const size = BIG_SIZES.findLast(({ least }) => value >= least);
    if (!size) return writeUnsigned(value, 1);
    return joinBytes([Uint8Array.of(size.marker), writeUnsigned(value, size.length)]);
  },
};

/** A BigSize that counts bytes or items. One beyond 2^53 loses precision, and is too long for any input. */
export const bigLength: Codec<number> = mapped(bigSize, Number, wholeNumber);

export function fixedBytes(length: number): Codec<Uint8Array> {
  return {
    read: (reader) => reader.take(length),
    write(bytes) {
      if (bytes.length === length) return bytes;
      throw new WireError('OutOfRange', `Expected ${length} bytes, not ${bytes.length}.`);
    },
  };
}

export const bytes32: Codec<Uint8Array> = fixedBytes(32);
export const bytes64: Codec<Uint8Array> = fixedBytes(64);

/** `...*byte` */
export const restBytes: Codec<Uint8Array> = {
  read: (reader) => reader.take(reader.remaining),
  write: (bytes) => bytes,
};

/** A field whose presence is its whole meaning. */
export const flag: Codec<true> = { read: () => true, write: () => new Uint8Array(0) };

// A byte-order mark is kept, or writing the text again would change the bytes and their signature.
const strictUtf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

export function utf8Text(bytes: Uint8Array): string {
  try {
    return strictUtf8.decode(bytes);
  } catch (cause) {
    throw new WireError('InvalidUtf8', 'Some text is not valid UTF-8.', { cause });
  }
}

/** `...*utf8` */
export const utf8: Codec<string> = mapped(restBytes, utf8Text, utf8ToBytes);

function checkedPoint(bytes: Uint8Array): Uint8Array {
  if (!isPoint(bytes)) throw new WireError('InvalidPoint', 'A public key is not on the curve.');
  return bytes;
}

export const point: Codec<Uint8Array> = mapped(fixedBytes(33), checkedPoint, (bytes) => bytes);

/** `inner`, after its length in bytes. */
export function sized<T>(length: Codec<number>, inner: Codec<T>): Codec<T> {
  return {
    read: (reader) => readAll(inner, reader.take(length.read(reader))),
    write(value) {
      const bytes = inner.write(value);
      return joinBytes([length.write(bytes.length), bytes]);
    },
  };
}

/** Items up to the end of the data. */
export function many<T>(item: Codec<T>): Codec<readonly T[]> {
  return {
    read(reader) {
      const items: T[] = [];
      while (reader.remaining > 0) items.push(item.read(reader));
      return items;
    },
    write: (items) => joinBytes(items.map((value) => item.write(value))),
  };
}

/** Items after their count. */
export function counted<T>(count: Codec<number>, item: Codec<T>): Codec<readonly T[]> {
  return {
    read(reader) {
      const items: T[] = [];
      for (let left = count.read(reader); left > 0; left--) items.push(item.read(reader));
      return items;
    },
    write: (items) => joinBytes([count.write(items.length), ...items.map((value) => item.write(value))]),
  };
}

/** Named values, one after another in the order given. */
export function struct<T extends object>(members: { readonly [K in keyof T]: Codec<T[K]> }): Codec<T> {
  const names = Object.keys(members) as (keyof T)[];
  return {
    read(reader) {
      const value = {} as T;
      for (const name of names) value[name] = members[name].read(reader);
      return value;
    },
    write: (value) => joinBytes(names.map((name) => members[name].write(value[name]))),
  };
}
