// What the Inspect screen draws. Every string in it is safe to show as plain text.
import type { TimeUnit } from '../bolt12/recurrence.ts';
import type { Failure } from '../errors.ts';
import type { ScannedType } from './scanned.ts';

export type Price =
  | { readonly kind: 'msat'; readonly msat: bigint }
  /** `value` is an exact decimal. For a code outside ISO 4217 it counts the smallest unit, and `decimals` is absent. */
  | {
      readonly kind: 'currency';
      readonly currency: string;
      readonly value: string;
      readonly decimals?: number;
    }
  | { readonly kind: 'any' };

/** What a payer needs first. Times are seconds since 1970, and may lie beyond the calendar. */
export interface Summary {
  /** What the issuer calls itself. Nothing vouches for it. */
  readonly issuer?: string;
  /** Hex. Absent when the node hides behind blinded paths. */
  readonly nodeId?: string;
  readonly price?: Price;
  readonly description?: string;
  readonly createdAt?: number;
  readonly expiresAt?: number;
  /** Names such as "mainnet", or the hex of an unknown chain. */
  readonly networks: readonly string[];
  readonly recurrence?: { readonly every: number; readonly unit: TimeUnit };
  /** Zero for no limit. */
  readonly quantityMax?: bigint;
}

export interface InspectedField {
  readonly name: string;
  /** Its TLV type or tag letter. */
  readonly code?: string;
  /** It may have several lines. For `msat` and `time` it is a whole number. */
  readonly value: string;
  readonly format: 'text' | 'hex' | 'number' | 'msat' | 'time';
}

export interface InspectedHop {
  /** A known node, one end of a public channel, or a node whose id is blinded. */
  readonly kind: 'node' | 'channel' | 'blinded';
  /** Hex, or `BLOCKxTXxOUT/DIRECTION`. */
  readonly id: string;
  /** How many encrypted bytes the hop gets. */
  readonly dataBytes?: number;
  /** In a BOLT 11 route hint: the channel to the next hop. */
  readonly channel?: string;
  readonly fees?: Fees;
}

export interface Fees {
  readonly baseMsat: number;
  readonly proportionalMillionths: number;
  readonly cltvExpiryDelta: number;
}

export interface InspectedPath {
  /** The field that holds it. */
  readonly field: string;
  /** From the first node to the recipient. */
  readonly hops: readonly InspectedHop[];
  /** For the whole of a blinded payment path. */
  readonly fees?: Fees;
}

export interface Span {
  /** The name of one of the inspection's fields, or `checksum`, or `unreadable`. */
  readonly field: string;
  readonly start: number;
  /** Not included. */
  readonly end: number;
  /** The span itself: hex for bytes. */
  readonly raw: string;
}

/** BOLT 11 packs five bits to a character, so its map counts characters. The spans cover all of `size`, in order. */
export interface FieldMap {
  readonly unit: 'byte' | 'character';
  readonly size: number;
  readonly spans: readonly Span[];
}

export interface Details {
  readonly summary: Summary;
  readonly fields: readonly InspectedField[];
  readonly paths: readonly InspectedPath[];
  readonly map?: FieldMap;
  /** The ways to pay inside a URI. */
  readonly parts: readonly Inspection[];
}

export interface Inspection extends Details {
  readonly type: ScannedType | 'unknown';
  /** Well formed and rightly signed. Expiry is apart: compare `summary.expiresAt` with the time. */
  readonly valid: boolean;
  readonly problem?: Failure;
  /** The clean string. Absent for an invalid one, and for one that holds a rune. */
  readonly text?: string;
}
