// What one zone's signed NSEC or NSEC3 records say about a name (RFC 4035, section 5.4; RFC 5155,
// section 8). Only a proven absence lets a payment go on by other means.
import { sha1 } from '@noble/hashes/legacy.js';
import { base32hexnopad } from '@scure/base';
import { equalBytes, joinBytes } from '../wire/bytes.ts';
import { readAll, type ValueOf } from '../wire/codec.ts';
import {
  ancestor,
  compareNames,
  isWithin,
  nameKey,
  sharedLabels,
  writeName,
  type DnsName,
} from './dns-name.ts';
import { nsec3Data, nsecData, TYPES, type DnsRecord } from './dns-wire.ts';

type TypeWindows = ValueOf<typeof nsecData>['types'];

/** A name that has no records of its own but has names below it exists, with no types. */
type Finding =
  | { readonly exists: true; readonly types: TypeWindows }
  /** NSEC also tells its `encloser`, the nearest ancestor that exists. With `optOut`, the gap may still hide unsigned delegations. */
  | { readonly exists: false; readonly encloser?: DnsName; readonly optOut: boolean };

export interface Denials {
  readonly zone: DnsName;
  readonly records: readonly DnsRecord[];
  /** Undefined where the records say nothing. */
  about(name: DnsName): Finding | undefined;
}

const SHA1 = 1;
const OPT_OUT = 1;
const MAX_ITERATIONS = 150;

function has(types: TypeWindows, type: number): boolean {
  const bits = types.find(({ window }) => window === type >> 8)?.bits;
  return ((bits?.[(type & 0xff) >> 3] ?? 0) & (0x80 >> (type & 7))) !== 0;
}

const isDelegation = (types: TypeWindows): boolean => has(types, TYPES.NS) && !has(types, TYPES.SOA);

/** The names below such a record belong to someone else, so this zone cannot deny them. */
const endsAuthority = (types: TypeWindows): boolean => isDelegation(types) || has(types, TYPES.DNAME);

export function denialsOf(zone: DnsName, records: readonly DnsRecord[]): Denials {
  const plain = nsecFinder(records.filter(({ type }) => type === TYPES.NSEC));
  const hashed = nsec3Finder(
    records.filter(({ type, name }) => type === TYPES.NSEC3 && name.length === zone.length + 1),
  );
  return {
    zone,
    records,
    about: (name) => (isWithin(name, zone) ? (plain(name) ?? hashed(name)) : undefined),
  };
}

/** Whether the name has neither the type nor an alias, and no wildcard gives it one. */
export function provesAbsent(denials: Denials, name: DnsName, type: number): boolean {
  const lacks = ({ types }: { types: TypeWindows }): boolean =>
    !has(types, type) && !has(types, TYPES.CNAME) && !isDelegation(types);
  const own = denials.about(name);
  if (own?.exists) return lacks(own);
  const gap = gapAbove(denials, name);
  const wildcard = gap && !gap.optOut ? denials.about(['*', ...gap.encloser]) : undefined;
  return wildcard !== undefined && (!wildcard.exists || lacks(wildcard));
}

/** Whether the zone hands this name to a child that has no keys, or may do so without saying. */
export function provesUnsigned(denials: Denials, name: DnsName): boolean {
  const own = denials.about(name);
  return own?.exists
    ? isDelegation(own.types) && !has(own.types, TYPES.DS)
    : gapAbove(denials, name)?.optOut === true;
}

/** Whether a wildcard with `depth` labels to its right was the nearest match for the name. */
export function provesWildcard(denials: Denials, name: DnsName, depth: number): boolean {
  const nearer = denials.about(ancestor(name, depth + 1));
  return nearer?.exists === false && !nearer.optOut;
}

/** RFC 5155's closest encloser proof: an ancestor that exists, and a gap where the next label down would be. */
function gapAbove(denials: Denials, name: DnsName): { encloser: DnsName; optOut: boolean } | undefined {
  let below = denials.about(name);
  if (below?.exists === false && below.encloser) return { encloser: below.encloser, optOut: false };
  for (let depth = name.length - 1; depth >= denials.zone.length; depth--) {
    const encloser = ancestor(name, depth);
    const found = denials.about(encloser);
    if (found?.exists) {
      return below?.exists === false && !endsAuthority(found.types)
        ? { encloser, optOut: below.optOut }
        : undefined;
    }
    below = found;
  }
  return undefined;
}

/** The last record of a chain points back to the first. */
function isBetween(afterOwner: boolean, beforeNext: boolean, isLast: boolean): boolean {
  return isLast ? afterOwner || beforeNext : afterOwner && beforeNext;
}

function nsecFinder(records: readonly DnsRecord[]): Denials['about'] {
  const links = records.map(({ name, data }) => ({ owner: name, ...readAll(nsecData, data) }));
  return (name) => {
    const match = links.find(({ owner }) => compareNames(owner, name) === 0);
    if (match) return { exists: true, types: match.types };
    if (links.some(({ owner, types }) => isWithin(name, owner) && endsAuthority(types))) return undefined;
    const gap = links.find(({ owner, next }) =>
      isBetween(compareNames(owner, name) < 0, compareNames(name, next) < 0, compareNames(next, owner) <= 0),
    );
    if (!gap) return undefined;
    const depth = Math.max(sharedLabels(gap.owner, name), sharedLabels(gap.next, name));
    return depth === name.length
      ? { exists: true, types: [] }
      : { exists: false, encloser: ancestor(name, depth), optOut: false };
  };
}

function nsec3Finder(records: readonly DnsRecord[]): Denials['about'] {
  const usable = records
    .map(({ name, data }) => ({ owner: name[0]!, ...readAll(nsec3Data, data) }))
    .filter(
      ({ algorithm, flags, iterations }) =>
        algorithm === SHA1 && flags <= OPT_OUT && iterations <= MAX_ITERATIONS,
    );
  if (!usable[0]) return () => undefined;
  const { salt, iterations } = usable[0];
  const links = usable.filter((link) => link.iterations === iterations && equalBytes(link.salt, salt));
  const hashes = new Map<string, string>();
  return (name) => {
    const hash = hashes.get(nameKey(name)) ?? hashedName(name, salt, iterations);
    hashes.set(nameKey(name), hash);
    const match = links.find(({ owner }) => owner === hash);
    if (match) return { exists: true, types: match.types };
    const gap = links.find(({ owner, next }) =>
      isBetween(owner < hash, hash < base32(next), base32(next) <= owner),
    );
    return gap && { exists: false, optOut: gap.flags === OPT_OUT };
  };
}

const base32 = (bytes: Uint8Array): string => base32hexnopad.encode(bytes).toLowerCase();

function hashedName(name: DnsName, salt: Uint8Array, iterations: number): string {
  let hash = writeName(name);
  for (let i = 0; i <= iterations; i++) hash = sha1(joinBytes([hash, salt]));
  return base32(hash);
}
