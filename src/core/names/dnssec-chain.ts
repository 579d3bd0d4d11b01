// The chain of signatures from the root's keys down to a set of records (RFC 4035, section 5).
import { compareBytes, fromHex, joinBytes, toHex } from '../wire/bytes.ts';
import { readAll, type ValueOf } from '../wire/codec.ts';
import { ancestor, isWithin, nameKey, type DnsName } from './dns-name.ts';
import { dnskeyData, dsData, rrsigData, TYPES, writeDnsRecord, type DnsRecord } from './dns-wire.ts';
import { isUsableDs, keyTag, matchesDs, verifyDnssec, type Ds } from './dnssec-algorithms.ts';
import { invalidProof } from './errors.ts';

/** The root's keys of 2017 and 2024, as DS records: key tag, algorithm, digest type, digest. */
export const ROOT_ANCHORS: readonly string[] = [
  '20326 8 2 E06D44B80B8F1D39A95C0B0D7C65D08458E880409BBC683457104237C7F8EC8D',
  '38696 8 2 683D2D0ACB8C9B712A1948B27F741219298D0A450D612C483AF444A4C0FB2B16',
];

export interface ChainOptions {
  readonly subtle: SubtleCrypto;
  /** Seconds since 1970. */
  readonly now: number;
  readonly trustAnchors?: readonly string[];
  /** Fetches more records. Without it, the chain has only those that were added. */
  readonly ask?: (name: DnsName, type: number) => Promise<readonly DnsRecord[]>;
}

export interface SignedSet {
  readonly records: readonly DnsRecord[];
  readonly zone: DnsName;
  /** For records that a wildcard made: how many labels the wildcard's parent has. */
  readonly wildcardDepth?: number;
  readonly expiresAt: number;
}

type Rrsig = ValueOf<typeof rrsigData>;

const MAX_RECORDS = 512;
const MAX_QUERIES = 48;

/** Colliding key tags could otherwise make a small proof cost minutes. */
const MAX_CHECKS = 128;

/** A phone's clock may run behind a signer's. */
const EARLY_SECONDS = 3600;

const ZONE_KEY = 0x0100;
const REVOKED = 0x0080;

export class Chain {
  /** Whether a signature was passed over for its dates: the likeliest cause is the device's clock. */
  sawUntimely = false;
  readonly #options: ChainOptions;
  readonly #sets = new Map<string, Map<string, DnsRecord>>();
  readonly #asked = new Set<string>();
  readonly #zoneKeys = new Map<string, readonly DnsRecord[]>();
  #records = 0;
  #checks = 0;

  constructor(options: ChainOptions) {
    this.#options = options;
  }

  add(records: readonly DnsRecord[]): void {
    for (const record of records) {
      const key = setKey(record.name, record.type);
      const set = this.#sets.get(key) ?? new Map<string, DnsRecord>();
      this.#records -= set.size;
      this.#sets.set(key, set.set(toHex(record.data), record));
      if ((this.#records += set.size) > MAX_RECORDS)
        throw invalidProof(`it has more than ${MAX_RECORDS} records`);
    }
  }

  async ask(name: DnsName, type: number): Promise<void> {
    if (!this.#options.ask || this.#asked.has(setKey(name, type))) return;
    if (this.#asked.add(setKey(name, type)).size > MAX_QUERIES)
      throw invalidProof('it takes too many queries');
    this.add(await this.#options.ask(name, type));
  }

  /** Unchecked. */
  held(name: DnsName, type: number): DnsRecord[] {
    return [...(this.#sets.get(setKey(name, type))?.values() ?? [])];
  }

  /** Unchecked. */
  heldOfType(type: number): DnsRecord[] {
    return [...this.#sets.values()]
      .flatMap((set) => [...set.values()])
      .filter((record) => record.type === type);
  }

  /** Undefined unless a zone above the records, with a chain to the root, signed exactly these. */
  async signed(records: readonly DnsRecord[]): Promise<SignedSet | undefined> {
    if (!records[0]) return undefined;
    const { name, type } = records[0];
    for (const rrsig of this.#signaturesOf(name, type)) {
      const zone = rrsig.signer;
      // A DS record is the parent's word about a zone, never the zone's own.
      if (!isWithin(name, zone) || (type === TYPES.DS && zone.length === name.length)) continue;
      if (!(await this.#verifies(records, rrsig, await this.#keysOf(zone)))) continue;
      const expiresAt = this.#options.now + Math.min(rrsig.originalTtl, this.#secondsUntil(rrsig.expiration));
      return { records, zone, expiresAt, ...(isExpanded(name, rrsig) && { wildcardDepth: rrsig.labels }) };
    }
    return undefined;
  }

  /** The zone's DS records that this version can check. Undefined unless its parent signed some. */
  async delegation(zone: DnsName): Promise<Ds[] | undefined> {
    if (zone.length === 0)
      return (this.#options.trustAnchors ?? ROOT_ANCHORS).map(parseAnchor).filter(isUsableDs);
    await this.ask(zone, TYPES.DS);
    const set = await this.signed(this.held(zone, TYPES.DS));
    return set?.records.map(({ data }) => readAll(dsData, data)).filter(isUsableDs);
  }

  async #keysOf(zone: DnsName): Promise<readonly DnsRecord[]> {
    const keys = this.#zoneKeys.get(nameKey(zone)) ?? (await this.#provenKeys(zone));
    this.#zoneKeys.set(nameKey(zone), keys);
    return keys;
  }

  async #provenKeys(zone: DnsName): Promise<readonly DnsRecord[]> {
    const [delegation = []] = await Promise.all([this.delegation(zone), this.ask(zone, TYPES.DNSKEY)]);
    const keys = this.held(zone, TYPES.DNSKEY);
    const vouched: DnsRecord[] = [];
    for (const key of keys) {
      const tag = keyTag(key.data);
      for (const ds of delegation.filter((candidate) => candidate.keyTag === tag)) {
        this.#spend();
        if (await matchesDs(this.#options.subtle, key, ds)) vouched.push(key);
      }
    }
    for (const rrsig of this.#signaturesOf(zone, TYPES.DNSKEY)) {
      if (nameKey(rrsig.signer) === nameKey(zone) && (await this.#verifies(keys, rrsig, vouched)))
        return keys;
    }
    return [];
  }

  #signaturesOf(name: DnsName, type: number): Rrsig[] {
    const mayExpand = type === TYPES.TXT || type === TYPES.CNAME;
    return this.held(name, TYPES.RRSIG)
      .map(({ data }) => readAll(rrsigData, data))
      .filter(
        ({ covers, labels, signer }) => covers === type && labels <= name.length && labels >= signer.length,
      )
      .filter((rrsig) => mayExpand || !isExpanded(name, rrsig));
  }

  async #verifies(records: readonly DnsRecord[], rrsig: Rrsig, keys: readonly DnsRecord[]): Promise<boolean> {
    if (this.#secondsUntil(rrsig.expiration) < 0 || this.#secondsUntil(rrsig.inception) > EARLY_SECONDS) {
      this.sawUntimely = true;
      return false;
    }
    for (const { data } of keys) {
      const key = readAll(dnskeyData, data);
      const isZoneKey = (key.flags & (ZONE_KEY | REVOKED)) === ZONE_KEY && key.protocol === 3;
      if (!isZoneKey || key.algorithm !== rrsig.algorithm || keyTag(data) !== rrsig.keyTag) continue;
      this.#spend();
      if (await verifyDnssec(this.#options.subtle, key, rrsig.signature, signedData(records, rrsig)))
        return true;
    }
    return false;
  }

  /** A signature's dates wrap around at 2^32. */
  #secondsUntil(time: number): number {
    return (time - this.#options.now) | 0;
  }

  #spend(): void {
    if (++this.#checks > MAX_CHECKS) throw invalidProof(`it takes more than ${MAX_CHECKS} signature checks`);
  }
}

const setKey = (name: DnsName, type: number): string => nameKey(name) + type;

function isExpanded(name: DnsName, { labels }: Rrsig): boolean {
  return labels < name.length - (name[0] === '*' ? 1 : 0);
}

function signedData(records: readonly DnsRecord[], rrsig: Rrsig): Uint8Array {
  const owner = records[0]!.name;
  const name = rrsig.labels < owner.length ? ['*', ...ancestor(owner, rrsig.labels)] : owner;
  const sorted = records.toSorted((a, b) => compareBytes(a.data, b.data));
  return joinBytes([
    rrsigData.write({ ...rrsig, signature: new Uint8Array(0) }),
    ...sorted.map((record) => writeDnsRecord({ ...record, name, ttl: rrsig.originalTtl })),
  ]);
}

function parseAnchor(text: string): Ds {
  const [, tag, algorithm, digestType, digest] =
    /^(\d+) (\d+) (\d+) ((?:[\da-f]{2})+)$/i.exec(text.trim()) ?? [];
  if (!digest) throw invalidProof('a trust anchor is not of the form "TAG ALGORITHM DIGESTTYPE DIGEST"');
  return {
    keyTag: Number(tag),
    algorithm: Number(algorithm),
    digestType: Number(digestType),
    digest: fromHex(digest),
  };
}
