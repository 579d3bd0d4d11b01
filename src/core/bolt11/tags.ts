// BOLT 11's tagged fields, a row each. Their data is in five-bit words.
import { bytesToWords, regroupBits, wordsToBytes } from '../wire/base32.ts';
import { joinBytes } from '../wire/bytes.ts';
import { shortChannelId, type ShortChannelId } from '../wire/channel-id.ts';
import {
  bytes32,
  fixedBytes,
  many,
  point,
  readAll,
  restBytes,
  struct,
  u16,
  u32,
  utf8,
  type Codec,
} from '../wire/codec.ts';
import { WireError } from '../wire/errors.ts';
import { isDestination, P2SH, type Destination } from './address.ts';
import { tagError } from './errors.ts';

export interface Tag {
  /** The letter that stands for its type. */
  readonly tag: string;
  readonly words: Uint8Array;
}

export interface RouteHop {
  readonly pubkey: Uint8Array;
  readonly short_channel_id: ShortChannelId;
  readonly fee_base_msat: number;
  readonly fee_proportional_millionths: number;
  readonly cltv_expiry_delta: number;
}

export interface TaggedFields {
  readonly paymentHash?: Uint8Array;
  readonly paymentSecret?: Uint8Array;
  readonly description?: string;
  readonly descriptionHash?: Uint8Array;
  readonly metadata?: Uint8Array;
  readonly payee?: Uint8Array;
  /** Seconds after the timestamp. */
  readonly expiry?: number;
  readonly minFinalCltvExpiry?: number;
  readonly fallbacks?: readonly Destination[];
  readonly routes?: readonly (readonly RouteHop[])[];
  /** A bit field, as `featureField` makes it. */
  readonly features?: Uint8Array;
  /** Tags that a reader skips: of an unknown type or version, of the wrong length, or repeated. */
  readonly unknown?: readonly Tag[];
}

interface WordCodec<T> {
  /** Undefined for a tag that must be skipped. */
  read(words: Uint8Array): T | undefined;
  write(value: T): Uint8Array;
}

export interface TagRow {
  readonly name: Exclude<keyof TaggedFields, 'unknown'>;
  readonly codec: WordCodec<unknown>;
  readonly repeats?: true;
}

const MAX_WORDS = 1023;

const malformed = (reason: string): WireError => new WireError('OutOfRange', reason);

export function wordsToNumber(words: Uint8Array): number {
  return words.reduce((value, word) => value * 32 + word, 0);
}

export function numberToWords(value: number, length = 0): Uint8Array {
  if (!Number.isSafeInteger(value) || value < 0 || (length > 0 && value >= 32 ** length)) {
    throw malformed(`${value} is not a whole number in range.`);
  }
  const digits = value.toString(32).replace(/^0$/, '').padStart(length, '0');
  return Uint8Array.from(digits, (digit) => Number.parseInt(digit, 32));
}

function packed<T>(codec: Codec<T>, length?: number): WordCodec<T> {
  return {
    read: (words) => (length && words.length !== length ? undefined : readAll(codec, wordsToBytes(words))),
    write: (value) => bytesToWords(codec.write(value)),
  };
}

function integer(bits: number): WordCodec<number> {
  return {
    read(words) {
      if (words.length > 1 && words[0] === 0) throw malformed('It starts with a zero.');
      const value = wordsToNumber(words);
      if (value > 2 ** bits - 1 || words.length > 12) throw malformed('It is too large.');
      return value;
    },
    write: (value) => numberToWords(value),
  };
}

// Feature bits count from the right, so they are padded on the left.
const featureBits: WordCodec<Uint8Array> = {
  read(words) {
    if (words[0] === 0) throw malformed('It starts with a zero.');
    const padded = regroupBits(joinBytes([new Uint8Array(-words.length & 7), words]), 5, 8);
    return padded.subarray(padded.length - Math.ceil((words.length * 5) / 8));
  },
  write(field) {
    const words = bytesToWords(joinBytes([new Uint8Array(5 - (field.length % 5)), field]));
    const first = words.findIndex((word) => word !== 0);
    return words.subarray(first < 0 ? words.length : first);
  },
};

const fallback: WordCodec<Destination> = {
  read(words) {
    if (words[0]! > P2SH) return undefined;
    const destination = { version: words[0] ?? 0, program: wordsToBytes(words.subarray(1)) };
    if (!isDestination(destination)) throw malformed('It is not an on-chain address.');
    return destination;
  },
  write: ({ version, program }) => joinBytes([numberToWords(version, 1), bytesToWords(program)]),
};

const hops = packed(
  many(
    struct<RouteHop>({
      pubkey: point,
      short_channel_id: shortChannelId,
      fee_base_msat: u32,
      fee_proportional_millionths: u32,
      cltv_expiry_delta: u16,
    }),
  ),
);

const route: WordCodec<readonly RouteHop[]> = {
  read(words) {
    if (words.length === 0) throw malformed('It has no hops.');
    return hops.read(words);
  },
  write: (value) => hops.write(value),
};

export const TAG_ROWS: Readonly<Record<string, TagRow>> = {
  s: { name: 'paymentSecret', codec: packed(bytes32, 52) },
  p: { name: 'paymentHash', codec: packed(bytes32, 52) },
  d: { name: 'description', codec: packed(utf8) },
  h: { name: 'descriptionHash', codec: packed(bytes32, 52) },
  m: { name: 'metadata', codec: packed(restBytes) },
  n: { name: 'payee', codec: packed(fixedBytes(33), 53) },
  x: { name: 'expiry', codec: integer(60) },
  c: { name: 'minFinalCltvExpiry', codec: integer(32) },
  f: { name: 'fallbacks', codec: fallback, repeats: true },
  r: { name: 'routes', codec: route, repeats: true },
  9: { name: 'features', codec: featureBits },
};

const WRITING_ORDER = 'spdhmnxcfr9';

/** A malformed tag throws, unless the reading is `lenient`: then it is skipped. */
export function readTags(tags: readonly Tag[], lenient = false): TaggedFields {
  const fields: Record<string, unknown> = {};
  for (const tag of tags) {
    const row = TAG_ROWS[tag.tag];
    const wanted = row && (row.repeats || fields[row.name] === undefined);
    const value = wanted ? readTag(row, tag.words, lenient) : undefined;
    if (!row || value === undefined) ((fields.unknown ??= []) as Tag[]).push(tag);
    else if (row.repeats) ((fields[row.name] ??= []) as unknown[]).push(value);
    else fields[row.name] = value;
  }
  return fields;
}

function readTag({ name, codec }: TagRow, words: Uint8Array, lenient: boolean): unknown {
  try {
    return codec.read(words);
  } catch (error) {
    if (!(error instanceof WireError)) throw error;
    if (lenient) return undefined;
    throw tagError('InvalidField', name, `The field ${name} is malformed. ${error.message}`);
  }
}

export function writeTags(fields: TaggedFields): Tag[] {
  const known = Array.from(WRITING_ORDER).flatMap((tag) => {
    const { name, codec, repeats } = TAG_ROWS[tag]!;
    const value = fields[name];
    const values = value === undefined ? [] : repeats ? (value as unknown[]) : [value];
    return values.map((item) => ({ tag, words: codec.write(item) }));
  });
  const tags = [
    ...known.filter(({ tag, words }) => tag !== '9' || words.length > 0),
    ...(fields.unknown ?? []),
  ];
  const long = tags.find(({ words }) => words.length > MAX_WORDS);
  if (!long) return tags;
  const [name, bytes] = [TAG_ROWS[long.tag]?.name ?? long.tag, (long.words.length * 5) >> 3];
  throw tagError('FieldTooLong', name, `The field ${name} takes ${bytes} bytes, and an invoice holds 639.`);
}
