// Domain names as lists of labels, leftmost first. A label has a character per byte, in lower case.
import { WireError } from '../wire/errors.ts';
import { Reader } from '../wire/reader.ts';

export type DnsName = readonly string[];

const MAX_NAME_BYTES = 255;
const MAX_LABEL_BYTES = 63;
const MAX_POINTERS = 32;
const POINTER = 0xc0;

export function parseName(text: string): DnsName {
  return text === '' || text === '.' ? [] : text.toLowerCase().replace(/\.$/, '').split('.');
}

export function fitsDns(name: DnsName): boolean {
  return (
    name.every(({ length }) => length > 0 && length <= MAX_LABEL_BYTES) &&
    nameKey(name).length <= MAX_NAME_BYTES
  );
}

/** The wire form as a string: unlike labels joined with dots, it is never the same for two names. */
export function nameKey(name: DnsName): string {
  return `${name.map((label) => String.fromCharCode(label.length) + label).join('')}\0`;
}

export function writeName(name: DnsName): Uint8Array {
  return Uint8Array.from(nameKey(name), (character) => character.charCodeAt(0));
}

/** Follows compression pointers into `message`. Without a message, a pointer is malformed. */
export function readName(from: Reader, message?: Uint8Array): DnsName {
  const labels: string[] = [];
  let [reader, pointers, size] = [from, 0, 1];
  for (let length = reader.byte(); length > 0; length = reader.byte()) {
    if (length >= POINTER && message && ++pointers <= MAX_POINTERS) {
      reader = new Reader(message.subarray(((length - POINTER) << 8) | reader.byte()));
    } else if (length > MAX_LABEL_BYTES || (size += length + 1) > MAX_NAME_BYTES) {
      throw new WireError('OutOfRange', 'A domain name is malformed.');
    } else {
      labels.push(
        String.fromCharCode(...reader.take(length)).replace(/[A-Z]/g, (letter) => letter.toLowerCase()),
      );
    }
  }
  return labels;
}

/** The ancestor of `name` that has `count` labels. */
export function ancestor(name: DnsName, count: number): DnsName {
  return name.slice(name.length - count);
}

/** How many labels two names share, from the right. */
export function sharedLabels(a: DnsName, b: DnsName): number {
  let count = 0;
  while (count < a.length && count < b.length && a.at(-1 - count) === b.at(-1 - count)) count++;
  return count;
}

/** True for the zone's own name too. */
export function isWithin(name: DnsName, zone: DnsName): boolean {
  return sharedLabels(name, zone) === zone.length;
}

/** RFC 4034's canonical order. */
export function compareNames(a: DnsName, b: DnsName): number {
  const shared = sharedLabels(a, b);
  if (shared === a.length || shared === b.length) return a.length - b.length;
  return a.at(-1 - shared)! < b.at(-1 - shared)! ? -1 : 1;
}
