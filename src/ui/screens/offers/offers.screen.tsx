import { CreditCard, Plus, QrCode, Repeat, Server, Tag } from 'lucide-react';
import type { ReactNode } from 'react';
import type { OfferView } from '../../../core/wallet/offers/view.ts';
import { Button } from '../../components/button.tsx';
import { Await } from '../../components/feedback.tsx';
import { List, Row } from '../../components/list.tsx';
import { AwaitRows } from '../../components/paged-rows.tsx';
import { Screen } from '../../components/screen.tsx';
import { Untrusted } from '../../components/untrusted.tsx';
import { pathTo } from '../../routing/router.ts';
import { useWallet, wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { NeedsNode } from '../home/link-status.tsx';
import { useOffers } from './book.ts';
import { RevokedFolded } from './folded.tsx';
import { standingOf, StoppedOffers, useOfferName } from './standing.tsx';
import { PriceTag } from './terms.tsx';
import { text } from './text.ts';

const ICONS = { default: QrCode, terms: Tag, compact: CreditCard, node: Server };

export default function Offers(): ReactNode {
  const t = useText(text);
  const offers = useOffers({ cardsOnly: false });

  const mine = useWallet(() => wallet.offers.default(), ['offers', 'status', 'outbox']);
  const footer = (
    <div className="columns">
      <Button icon={CreditCard} to="/cards">
        {t.cards}
      </Button>
      <Button kind="primary" icon={Plus} to="/new-offer">
        {t.newOffer}
      </Button>
    </div>
  );

  return (
    <Screen title={t.title} footer={footer}>
      <StoppedOffers offers={offers.rows} />
      <AwaitRows
        paged={offers}
        empty={mine.failure?.code === 'NoNode' ? <NeedsNode /> : <Await loaded={mine}>{() => null}</Await>}
      >
        {(rows) => (
          <RevokedFolded offers={rows.filter(({ id }) => id !== mine.value?.id)}>
            {(listed, isMain) => (
              <List>
                {isMain && mine.value && <OfferRow offer={mine.value} />}
                {listed.map((offer) => (
                  <OfferRow
                    key={offer.id}
                    offer={offer}
                    isFormer={offer.kind === 'default' && !offer.label && offer.start !== 'public-node'}
                  />
                ))}
              </List>
            )}
          </RevokedFolded>
        )}
      </AwaitRows>
      {offers.rows?.length === 1 && <p className="field-note">{t.about}</p>}
    </Screen>
  );
}

export function OfferRow({ offer, isFormer }: { offer: OfferView; isFormer?: boolean }): ReactNode {
  const t = useText(text);
  const nameOf = useOfferName();
  const standing = standingOf(offer);
  const { price, recurrence } = offer.terms;
  const { count } = offer.received;
  const needsCare = ['broken', 'stalled', 'found', 'paused'].includes(standing);
  return (
    <Row
      icon={recurrence ? Repeat : ICONS[offer.kind]}
      tone={needsCare ? 'warn' : offer.payable === 'never' ? 'plain' : undefined}
      title={isFormer ? t.formerDefault : <Untrusted text={nameOf(offer)} />}
      detail={count > 0 ? `${t.standings[standing]} · ${t.paidTimes(count)}` : t.standings[standing]}
      value={price && <PriceTag price={price} />}
      to={pathTo('offer', offer.id)}
    />
  );
}
