// A name's TXT records, or the proof that it has none, through aliases and wildcards.
import { readAll } from '../wire/codec.ts';
import { WireError } from '../wire/errors.ts';
import { ancestor, fitsDns, nameKey, type DnsName } from './dns-name.ts';
import { dnsName, TYPES, type DnsRecord } from './dns-wire.ts';
import type { Chain, SignedSet } from './dnssec-chain.ts';
import { denialsOf, provesAbsent, provesUnsigned, provesWildcard, type Denials } from './dnssec-denial.ts';
import { invalidProof } from './errors.ts';

export type Lookup =
  | { readonly status: 'signed'; readonly records: readonly DnsRecord[]; readonly expiresAt: number }
  | { readonly status: 'absent' }
  /** It is proven that the name's zone does not use DNSSEC. `records` are what the resolver claims. */
  | { readonly status: 'unsigned'; readonly records: readonly DnsRecord[] };

const MAX_ALIASES = 8;

export async function lookUpText(chain: Chain, name: DnsName): Promise<Lookup> {
  try {
    return await new TextLookup(chain).follow(name);
  } catch (error) {
    throw error instanceof WireError ? invalidProof('a record in it is malformed', error) : error;
  }
}

class TextLookup {
  readonly #chain: Chain;
  readonly #judged = new Set<string>();
  readonly #denials = new Map<string, Denials>();
  #expiresAt = Infinity;

  constructor(chain: Chain) {
    this.#chain = chain;
  }

  async follow(start: DnsName): Promise<Lookup> {
    let name = start;
    for (let aliases = 0; aliases <= MAX_ALIASES; aliases++) {
      await this.#chain.ask(name, TYPES.TXT);
      const text = await this.#proven(name, TYPES.TXT);
      if (text) return { status: 'signed', records: text.records, expiresAt: this.#expiresAt };
      const target = await this.#aliasOf(name);
      if (!target) return this.#withoutRecords(name);
      name = target;
    }
    throw invalidProof(`it has more than ${MAX_ALIASES} aliases in a row`);
  }

  async #proven(name: DnsName, type: number): Promise<SignedSet | undefined> {
    const set = await this.#chain.signed(this.#chain.held(name, type));
    if (!set) return undefined;
    const depth = set.wildcardDepth;
    const fits = (denials: Denials): boolean =>
      nameKey(denials.zone) === nameKey(set.zone) && provesWildcard(denials, name, depth!);
    if (depth !== undefined && !(await this.#signedDenials()).some(fits)) {
      throw invalidProof('a wildcard answers, with no proof that the name has no record of its own');
    }
    this.#expiresAt = Math.min(this.#expiresAt, set.expiresAt);
    return set;
  }

  async #aliasOf(name: DnsName): Promise<DnsName | undefined> {
    const alias = await this.#proven(name, TYPES.CNAME);
    if (alias) return readAll(dnsName, alias.records[0]!.data);
    for (let depth = 1; depth < name.length; depth++) {
      const subtree = await this.#proven(ancestor(name, depth), TYPES.DNAME);
      const target = subtree && [...name.slice(0, -depth), ...readAll(dnsName, subtree.records[0]!.data)];
      if (target && fitsDns(target)) return target;
    }
    return undefined;
  }

  async #withoutRecords(name: DnsName): Promise<Lookup> {
    const hasAnswer = [TYPES.TXT, TYPES.CNAME].some((type) => this.#chain.held(name, type).length > 0);
    if (
      !hasAnswer &&
      (await this.#signedDenials()).some((denials) => provesAbsent(denials, name, TYPES.TXT))
    ) {
      return { status: 'absent' };
    }
    if (await this.#isUnsigned(name))
      return { status: 'unsigned', records: this.#chain.heldOfType(TYPES.TXT) };
    if (this.#chain.sawUntimely)
      throw invalidProof("a signature is expired or not valid yet; check this device's clock");
    throw invalidProof(
      hasAnswer ? 'its record is not signed up to the root' : 'nothing proves that it has no record',
    );
  }

  /** Walks down from the root, to the first zone that its parent declares to be without usable keys. */
  async #isUnsigned(name: DnsName): Promise<boolean> {
    for (let depth = 1; depth <= name.length; depth++) {
      const zone = ancestor(name, depth);
      const delegation = await this.#chain.delegation(zone);
      if (delegation?.length === 0) return true;
      if (!delegation && (await this.#signedDenials()).some((denials) => provesUnsigned(denials, zone)))
        return true;
    }
    return false;
  }

  /** Each record is checked alone: at a zone cut, parent and child both have an NSEC record of one name. */
  async #signedDenials(): Promise<Denials[]> {
    for (const record of [TYPES.NSEC, TYPES.NSEC3].flatMap((type) => this.#chain.heldOfType(type))) {
      const id = nameKey(record.name) + record.data.join();
      const set = this.#judged.has(id) ? undefined : await this.#chain.signed([record]);
      this.#judged.add(id);
      if (!set) continue;
      const earlier = this.#denials.get(nameKey(set.zone))?.records ?? [];
      this.#denials.set(nameKey(set.zone), denialsOf(set.zone, [...earlier, record]));
    }
    return [...this.#denials.values()];
  }
}
