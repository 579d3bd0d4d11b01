// BOLT 1's TLV streams. A table has a row per field; unknown odd fields are kept, so that a value
// which is read and written again gives the same bytes.
import { joinBytes } from './bytes.ts';
import { bigLength, bigSize, readAll, type Codec, type ValueOf } from './codec.ts';
import { WireError } from './errors.ts';
import { Reader } from './reader.ts';

export interface TlvRecord {
  readonly type: bigint;
  readonly value: Uint8Array;
}

export type TlvRows = Readonly<Record<string, readonly [type: number, codec: Codec<unknown>]>>;

export type TlvValue<Rows extends TlvRows> = { readonly [Name in keyof Rows]?: ValueOf<Rows[Name][1]> } & {
  readonly unknown?: readonly TlvRecord[];
};

export interface TlvTable<Rows extends TlvRows> extends Codec<TlvValue<Rows>> {
  readonly rows: Rows;
  nameOf(type: bigint): (keyof Rows & string) | undefined;
  fromRecords(records: readonly TlvRecord[]): TlvValue<Rows>;
  /** In ascending order. Properties that the table does not name are left out. */
  toRecords(value: TlvValue<Rows>): TlvRecord[];
}

/** Splits a stream into records, checking only order and lengths. */
export function readRecords(bytes: Uint8Array): TlvRecord[] {
  const reader = new Reader(bytes);
  const records: TlvRecord[] = [];
  for (let previous = -1n; reader.remaining > 0;) {
    const type = bigSize.read(reader);
    if (type <= previous) throw unordered(type);
    records.push({ type, value: reader.take(bigLength.read(reader)) });
    previous = type;
  }
  return records;
}

export function writeRecord({ type, value }: TlvRecord): Uint8Array {
  return joinBytes([bigSize.write(type), bigLength.write(value.length), value]);
}

export function writeRecords(records: readonly TlvRecord[]): Uint8Array {
  return joinBytes(records.map(writeRecord));
}

export function tlvTable<const Rows extends TlvRows>(rows: Rows): TlvTable<Rows> {
  const byType = new Map(
    Object.entries(rows).map(([name, [type, codec]]) => [BigInt(type), { name, codec }]),
  );

  function fromRecords(records: readonly TlvRecord[]): TlvValue<Rows> {
    const fields: Record<string, unknown> = {};
    const unknown: TlvRecord[] = [];
    for (const record of records) {
      const row = byType.get(record.type);
      if (row) fields[row.name] = readField(row.name, row.codec, record.value);
      else if (record.type % 2n === 1n) unknown.push(record);
      else throw unknownEven(record.type);
    }
    if (unknown.length > 0) fields.unknown = unknown;
    return fields as TlvValue<Rows>;
  }

  function toRecords(fields: TlvValue<Rows>): TlvRecord[] {
    const records = [...(fields.unknown ?? [])];
    for (const [type, { name, codec }] of byType) {
      if (fields[name] !== undefined) records.push({ type, value: codec.write(fields[name]) });
    }
    records.sort((a, b) => Number(a.type - b.type));
    const repeated = records.find((record, i) => record.type === records[i - 1]?.type);
    if (repeated) throw unordered(repeated.type);
    return records;
  }

  return {
    rows,
    nameOf: (type) => byType.get(type)?.name,
    fromRecords,
    toRecords,
    read: (reader) => fromRecords(readRecords(reader.take(reader.remaining))),
    write: (fields) => writeRecords(toRecords(fields)),
  };
}

function readField(field: string, codec: Codec<unknown>, bytes: Uint8Array): unknown {
  try {
    return readAll(codec, bytes);
  } catch (cause) {
    if (!(cause instanceof WireError)) throw cause;
    const details = { ...cause.details, field };
    throw new WireError(cause.code, `The field ${field} is malformed. ${cause.message}`, { cause, details });
  }
}

function unordered(type: bigint): WireError {
  return new WireError('UnorderedFields', `Field ${type} is repeated or out of order.`, {
    details: { type },
  });
}

function unknownEven(type: bigint): WireError {
  return new WireError('UnknownEvenField', `Field ${type} is required, and this version does not know it.`, {
    details: { type },
  });
}
