// An offer as the book keeps it.
import type { OfferState } from '../../answer/offer-state.ts';
import { offerTlv, type Offer } from '../../bolt12/fields.ts';
import { encodeOffer } from '../../bolt12/offer.ts';
import { bolt12ToBytes } from '../../bolt12/string.ts';
import { attempt } from '../../errors.ts';
import type { DerivedOffer, OfferRecipe } from '../../keys/offer-derivation.ts';
import type { Endpoint } from '../../platform.ts';
import { toHex } from '../../wire/bytes.ts';
import type { CardTerms } from './card-terms.ts';
import { readRecords, type TlvRecord } from '../../wire/tlv.ts';

/** `node` is one that the node holds and answers with its own key. */
export type OfferKind = 'default' | 'terms' | 'compact' | 'node';

export interface OfferRecord {
  /** The key that signs its invoices. For a node-held offer, the node's `offer_id`. */
  readonly id: string;
  readonly kind: OfferKind;
  /** Each string that was handed out for this key, the latest last. They share one state. */
  readonly forms: readonly string[];
  /** From the introduction node to the one that the wallet holds a link to. */
  readonly route: readonly string[];
  /** The home node that it was made for. */
  readonly homeId: string;
  /** Where to reach the introduction node, when it is a public one that the wallet links to itself. */
  readonly introducer?: Endpoint;
  readonly pathKey?: string;
  readonly index?: number;
  readonly nonce?: string;
  readonly createdAt: number;
  readonly state: OfferState;
  readonly stateChangedAt: number;
  readonly label: string;
  readonly labelChangedAt: number;
  readonly replaces?: string;
  readonly replacedBy?: string;
  /** For a node-held offer, whose fields do not say so. */
  readonly singleUse?: true;
  readonly spent?: true;
  /** For a card that pays by a tap. Its offer is the tap key's, so only the node's plugin can answer it. */
  readonly pays?: CardTerms;
  /** Fields of a newer version's backup, kept for it. */
  readonly unknown?: readonly TlvRecord[];
}

export function latestForm({ forms }: OfferRecord): string {
  return forms.at(-1)!;
}

/** A node of another version may have written fields that this one cannot read. They are left out. */
function readFields(record: OfferRecord): { readonly fields: Offer; readonly isWhole: boolean } {
  const records = readRecords(bolt12ToBytes('lno', latestForm(record)));
  const read = (some: TlvRecord[]): Offer | undefined => attempt(() => offerTlv.fromRecords(some));
  const whole = read(records);
  return { fields: whole ?? read(records.filter((each) => read([each])))!, isWhole: whole !== undefined };
}

export const fieldsOf = (record: OfferRecord): Offer => readFields(record).fields;

export const hasOldFormat = (record: OfferRecord): boolean =>
  record.kind === 'node' && !readFields(record).isWhole;

/** The fields that every new record starts with. Its zero times let any change on another device win a merge. */
export function freshFields(
  now: number,
): Pick<OfferRecord, 'createdAt' | 'state' | 'stateChangedAt' | 'label' | 'labelChangedAt'> {
  return { createdAt: now, state: { status: 'active' }, stateChangedAt: 0, label: '', labelChangedAt: 0 };
}

export function newRecord(
  recipe: OfferRecipe,
  { offer, signingKey, pathKey }: DerivedOffer,
  { homeId, now }: { readonly homeId: string; readonly now: number },
): OfferRecord {
  const { offer_chains: _, offer_paths: __, ...terms } = offer;
  const bare = Object.values(terms).every((value) => value === undefined);
  return {
    ...freshFields(now),
    id: toHex(signingKey),
    kind: recipe.kind === 'terms' && bare && !recipe.pathId ? 'default' : recipe.kind,
    forms: [encodeOffer(offer)],
    route: recipe.route.nodes.map(toHex),
    homeId,
    pathKey: toHex(pathKey),
    index: 'index' in recipe ? recipe.index : undefined,
    nonce: 'nonce' in recipe ? toHex(recipe.nonce) : undefined,
  };
}
