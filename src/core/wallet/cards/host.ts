// The offer that a card holds, or that its name leads to.
import { offerAcceptsNetwork } from '../../bolt12/offer.ts';
import { CardError } from '../../cards/errors.ts';
import { resolveName } from '../../names/resolve.ts';
import type { ScannedName, ScannedOffer } from '../../scan/scanned.ts';
import { PayError } from '../../wallet-errors.ts';
import { nameOptions } from '../paying/named.ts';
import type { Shop } from './context.ts';

export async function offerOfHost(wallet: Shop, host: ScannedOffer | ScannedName): Promise<ScannedOffer> {
  const scanned = host.type === 'offer' ? host : await offerOfName(wallet, host);
  const { network } = wallet.signer;
  if (offerAcceptsNetwork(scanned.offer, network)) return scanned;
  throw new PayError('WrongNetwork', `This card is for another network than ${network}.`);
}

async function offerOfName(wallet: Shop, name: ScannedName): Promise<ScannedOffer> {
  const options = await nameOptions(wallet);
  if (!options.resolver) {
    throw new PayError(
      'NoResolver',
      'This card holds a name. Looking it up needs a DNS resolver: choose one first.',
    );
  }
  const resolved = await resolveName(name, options);
  const offer =
    resolved.type === 'lnurl_pay' ? undefined : resolved.uri.methods.find((each) => each.type === 'offer');
  if (offer) return offer;
  throw new CardError('NotACard', `The name on this card, ${name.text}, does not lead to an offer.`);
}
