// The one path on which all of a wallet's sales are made. It follows from the seed, so any device knows it.
import type { Offer } from '../../bolt12/fields.ts';
import { hmacSha256 } from '../../crypto/hashes.ts';
import type { OfferBook } from './context.ts';
import { chooseRoute, type RouteChoice } from './route.ts';

export interface Till {
  readonly homeId: string;
  /** The chains and the paths. */
  readonly fields: Offer;
  readonly pathKey: Uint8Array;
  readonly secret: Uint8Array;
}

export async function tillSecrets({
  signer,
}: Pick<OfferBook, 'signer'>): Promise<{ pathId: Uint8Array; secret: Uint8Array }> {
  const key = await signer.dataKey('backup');
  return { pathId: hmacSha256(key, 'till path'), secret: hmacSha256(key, 'till secret') };
}

export async function currentTill(
  wallet: Pick<OfferBook, 'signer' | 'db'>,
  choice: Pick<RouteChoice, 'via'> = {},
): Promise<Till> {
  const [{ pathId, secret }, { route, homeId }] = [
    await tillSecrets(wallet),
    await chooseRoute(wallet, choice),
  ];
  const { offer, pathKey } = await wallet.signer.deriveOffer({ kind: 'terms', terms: {}, pathId, route });
  return { homeId, fields: offer, pathKey, secret };
}
