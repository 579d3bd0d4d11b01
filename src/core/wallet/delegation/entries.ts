// What the plugin is given for an offer: its one blinded key, and nothing that names the wallet's others.
import { isInForce } from '../../answer/offer-state.ts';
import type { Request } from '../../node/methods/index.ts';
import { fromHex, toHex } from '../../wire/bytes.ts';
import type { Till } from '../offers/till.ts';
import { signerOf } from '../records/card-terms.ts';
import type { OfferRecord } from '../records/offer.ts';
import { cardEntryOf } from './card-entry.ts';
import type { Delegator } from './context.ts';

export type Delegation = Request<'tender-delegate'>['offers'][number];

export const isForPlugin = (record: OfferRecord, homeId: string): boolean =>
  record.kind !== 'node' &&
  !record.introducer &&
  record.route.at(-1) === homeId &&
  record.state.status !== 'found';

export async function delegationOf(
  { signer, clock }: Pick<Delegator, 'signer' | 'clock'>,
  record: OfferRecord,
): Promise<Delegation> {
  const { state, spent } = record;
  const path_key = record.pathKey!;
  if (!isInForce(state, clock.now())) return { path_key, state: 'revoked', until: 0 };
  const key = {
    path_key,
    forms: [...record.forms],
    spent,
    changed_at: record.stateChangedAt,
    secret: toHex(await (await signerOf(signer, record)).exportOfferKey(fromHex(path_key))),
    card: await cardEntryOf(signer, record),
  };
  if (state.status === 'revoked') return { ...key, state: 'revoked', until: state.until };
  return { ...key, state: state.status === 'paused' ? 'paused' : 'active' };
}

export async function delegationOfTill(
  { signer }: Pick<Delegator, 'signer'>,
  till: Till,
): Promise<Delegation> {
  const secret = toHex(await signer.exportOfferKey(till.pathKey));
  return { path_key: toHex(till.pathKey), state: 'active', secret, till: toHex(till.secret) };
}
