import { CreditCard, Nfc, Plus, ScanSearch } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { OfferView } from '../../../core/wallet/offers/view.ts';
import { Banknote } from '../../components/banknote.tsx';
import { Button } from '../../components/button.tsx';
import { Empty } from '../../components/feedback.tsx';
import { Mark } from '../../components/mark.tsx';
import { AwaitRows } from '../../components/paged-rows.tsx';
import { Screen } from '../../components/screen.tsx';
import { Link } from '../../routing/link.tsx';
import { pathTo } from '../../routing/router.ts';
import { useText } from '../../text/catalogue.ts';
import { useOffers } from '../offers/book.ts';
import { standingOf, useOfferName } from '../offers/standing.tsx';
import { text as offersText } from '../offers/text.ts';
import { NewCard } from './new-card.tsx';
import { text } from './text.ts';
import './cards.css';

export default function Cards(): ReactNode {
  const t = useText(text);
  const cards = useOffers({ cardsOnly: true });
  const [adding, setAdding] = useState(false);
  const footer = (
    <div className="columns">
      <Button icon={ScanSearch} to="/recover">
        {t.recover}
      </Button>
      <Button kind="primary" icon={Plus} onClick={() => setAdding(true)}>
        {t.newCard}
      </Button>
    </div>
  );
  const empty = (
    <Empty icon={CreditCard} title={t.emptyTitle}>
      {t.emptyAbout}
    </Empty>
  );
  return (
    <Screen title={t.title} back="/offers" footer={footer}>
      <AwaitRows paged={cards} empty={empty}>
        {(rows) => (
          <ul className="card-faces">
            {rows
              .filter(({ replacedBy }) => !replacedBy)
              .map((card) => (
                <CardFace key={card.id} card={card} />
              ))}
          </ul>
        )}
      </AwaitRows>
      {adding && <NewCard onClose={() => setAdding(false)} />}
    </Screen>
  );
}

function CardFace({ card }: { card: OfferView }): ReactNode {
  const t = useText(offersText);
  const nameOf = useOfferName();
  return (
    <li>
      <Link to={pathTo('offer', card.id)} className="card-face" data-payable={card.payable}>
        <Banknote variant={card.index}>
          <span className="card-face-top">
            <Mark size={26} />
            <Nfc size={22} aria-hidden />
          </span>
          <span className="display">{nameOf(card)}</span>
          <span className="muted small">
            {t.standings[standingOf(card)]} · {t.bytes(card.bytes)}
          </span>
        </Banknote>
      </Link>
    </li>
  );
}
