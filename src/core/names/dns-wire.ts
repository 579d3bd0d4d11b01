// As much of DNS's wire format as a DNSSEC proof needs: queries, replies and RFC 9102 record lists.
import { joinBytes } from '../wire/bytes.ts';
import { many, readAll, restBytes, sized, struct, u16, u32, u8, type Codec } from '../wire/codec.ts';
import { Reader } from '../wire/reader.ts';
import { readName, writeName, type DnsName } from './dns-name.ts';

export const TYPES = {
  NS: 2,
  CNAME: 5,
  SOA: 6,
  TXT: 16,
  DNAME: 39,
  OPT: 41,
  DS: 43,
  RRSIG: 46,
  NSEC: 47,
  DNSKEY: 48,
  NSEC3: 50,
} as const;

/** Of the Internet class. Its `data` is in canonical form. */
export interface DnsRecord {
  readonly name: DnsName;
  readonly type: number;
  readonly ttl: number;
  readonly data: Uint8Array;
}

const INTERNET = 1;
const UDP_SIZE = 4096;
const RECURSION_DESIRED = 0x0100;
const CHECKING_DISABLED = 0x0010;
const DNSSEC_OK = 0x8000;

export const dnsName: Codec<DnsName> = { read: (reader) => readName(reader), write: writeName };

const sizedData = sized(u16, restBytes);
const recordTail = struct({ type: u16, class: u16, ttl: u32, data: sizedData });
const header = struct({
  id: u16,
  flags: u16,
  questions: u16,
  answers: u16,
  authorities: u16,
  additionals: u16,
});

export const rrsigData = struct({
  covers: u16,
  algorithm: u8,
  labels: u8,
  originalTtl: u32,
  expiration: u32,
  inception: u32,
  keyTag: u16,
  signer: dnsName,
  signature: restBytes,
});
export const dnskeyData = struct({ flags: u16, protocol: u8, algorithm: u8, key: restBytes });
export const dsData = struct({ keyTag: u16, algorithm: u8, digestType: u8, digest: restBytes });
export const txtData = many(sized(u8, restBytes));

const typeWindows = many(struct({ window: u8, bits: sized(u8, restBytes) }));

export const nsecData = struct({ next: dnsName, types: typeWindows });
export const nsec3Data = struct({
  algorithm: u8,
  flags: u8,
  iterations: u16,
  salt: sized(u8, restBytes),
  next: sized(u8, restBytes),
  types: typeWindows,
});

export function writeDnsRecord({ name, ...tail }: DnsRecord): Uint8Array {
  return joinBytes([writeName(name), recordTail.write({ ...tail, class: INTERNET })]);
}

/** Asks for signatures, and for the records even where the resolver finds them bogus: the wallet judges. */
export function writeQuery(name: DnsName, type: number): Uint8Array {
  const flags = RECURSION_DESIRED | CHECKING_DISABLED;
  return joinBytes([
    header.write({ id: 0, flags, questions: 1, answers: 0, authorities: 0, additionals: 1 }),
    writeName(name),
    u16.write(type),
    u16.write(INTERNET),
    writeName([]),
    recordTail.write({ type: TYPES.OPT, class: UDP_SIZE, ttl: DNSSEC_OK, data: new Uint8Array(0) }),
  ]);
}

/** The response code, and the records of the answer and authority sections. */
export function readReply(message: Uint8Array): { readonly code: number; readonly records: DnsRecord[] } {
  const reader = new Reader(message);
  const { flags, questions, answers, authorities } = header.read(reader);
  for (let i = 0; i < questions; i++) {
    readName(reader, message);
    reader.take(4);
  }
  const records: DnsRecord[] = [];
  for (let i = 0; i < answers + authorities; i++) records.push(...readRecord(reader, message));
  return { code: flags & 0xf, records };
}

export function readRecordList(bytes: Uint8Array): DnsRecord[] {
  const reader = new Reader(bytes);
  const records: DnsRecord[] = [];
  while (reader.remaining > 0) records.push(...readRecord(reader));
  return records;
}

/** Nothing for a record of another class. */
function readRecord(reader: Reader, message?: Uint8Array): DnsRecord[] {
  const name = readName(reader, message);
  const { type, class: recordClass, ttl, data } = recordTail.read(reader);
  if (recordClass !== INTERNET) return [];
  if (type !== TYPES.CNAME && type !== TYPES.DNAME) return [{ name, type, ttl, data }];
  const target = readAll({ ...dnsName, read: (inner) => readName(inner, message) }, data);
  return [{ name, type, ttl, data: writeName(target) }];
}
