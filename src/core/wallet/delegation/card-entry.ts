// What the plugin is given for a paying card: the two keys that check a tap, and the limits. Never key 0.
import type { Signer } from '../../keys/signer.ts';
import type { Request } from '../../node/methods/index.ts';
import { toHex } from '../../wire/bytes.ts';
import { chipKeysOf } from '../records/card-terms.ts';
import type { OfferRecord } from '../records/offer.ts';

type CardEntry = Request<'tender-delegate'>['offers'][number]['card'];

export async function cardEntryOf(signer: Signer, { pays, index }: OfferRecord): Promise<CardEntry> {
  if (!pays) return undefined;
  const [, k1, k2] = await chipKeysOf(signer, index!);
  return {
    ...{ k1: toHex(k1!), k2: toHex(k2!), changed_at: pays.changedAt },
    daily_limit_msat: String(pays.dailyLimitMsat),
    tap_limit_msat: pays.tapLimitMsat?.toString(),
  };
}
