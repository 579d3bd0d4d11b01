// For people with no reader: the Bolt Card programmer app on a phone writes the chip, and fetches the keys
// for it from the companion, once.
import * as v from 'valibot';
import { otherChip } from '../../cards/ledger.ts';
import { ScanError } from '../../scan/errors.ts';
import { readName } from '../../scan/name.ts';
import { toHex } from '../../wire/bytes.ts';
import { companionCall } from '../home/companion-calls.ts';
import type { OfferBook } from '../offers/context.ts';
import { revokedForGood } from '../offers/create.ts';
import { chipKeysOf } from '../records/card-terms.ts';
import { cardRecord } from './view.ts';

export interface Handover {
  /** For the app to scan. Whoever opens it first gets the card's keys. */
  readonly url: string;
  /** Opens the app on this phone. */
  readonly appLink: string;
  readonly expiresAt: number;
}

/** A wallet of version 1 would send live taps to this host, so it is one that cannot exist. */
const NOWHERE = 'lnurlw://card.invalid/';
const LONGEST_BASE = 194;

export function programmerBase(name: string): string {
  const base = `${NOWHERE}?v2=${encodeURIComponent('₿')}${readName(name.trim()).text.replaceAll('+', '%2B')}`;
  if (base.length <= LONGEST_BASE) return base;
  throw new ScanError(
    'TooLargeForCard',
    `This name is ${base.length - LONGEST_BASE} characters too long for a card.`,
  );
}

/** The chip will hold `name`, which must lead to the card's offer. Afterwards the owner reads the card, to link it. */
export async function handToProgrammer(wallet: OfferBook, id: string, name: string): Promise<Handover> {
  const { index, state, pays } = await cardRecord(wallet.db, id);
  if (state.status === 'revoked') throw revokedForGood();
  if (pays.uid !== undefined) throw otherChip();
  const params = {
    lnurlw_base: programmerBase(name),
    keys: (await chipKeysOf(wallet.signer, index)).map(toHex),
  };
  const reply = v.object({ url: v.string(), expires_at: v.number() });
  const { url, expires_at } = await companionCall(wallet, 'tender-card-keys', params, reply);
  return { url, appLink: `boltcard://program?url=${encodeURIComponent(url)}`, expiresAt: expires_at * 1000 };
}
