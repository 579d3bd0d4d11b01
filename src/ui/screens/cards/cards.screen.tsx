import { CreditCard, Plus, ScanSearch } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { OfferView } from '../../../core/wallet/offers/view.ts';
import { Button } from '../../components/button.tsx';
import { Empty } from '../../components/feedback.tsx';
import { AwaitRows } from '../../components/paged-rows.tsx';
import { Screen } from '../../components/screen.tsx';
import { Link } from '../../routing/link.tsx';
import { pathTo } from '../../routing/router.ts';
import { useText } from '../../text/catalogue.ts';
import { useOffers } from '../offers/book.ts';
import { RevokedFolded } from '../offers/folded.tsx';
import { standingOf } from '../offers/standing.tsx';
import { text as offersText } from '../offers/text.ts';
import { CardFace } from './card-face.tsx';
import { NewCard } from './new-card.tsx';
import { text as payingText } from './paying-text.ts';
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
          <RevokedFolded offers={rows}>
            {(listed) => (
              <ul className="card-faces">
                {listed.map((card) => (
                  <CardLink key={card.id} card={card} />
                ))}
              </ul>
            )}
          </RevokedFolded>
        )}
      </AwaitRows>
      {adding && <NewCard onClose={() => setAdding(false)} />}
    </Screen>
  );
}

function CardLink({ card }: { card: OfferView }): ReactNode {
  const t = useText(offersText);
  const paying = useText(payingText);
  const { pays, state, awaitingNode } = card;
  const isStopping = awaitingNode && (state.status === 'paused' || state.status === 'revoked');
  const stopped =
    state.status !== 'active' && paying.statuses[state.status === 'paused' ? 'frozen' : state.status];
  const facts = pays
    ? [isStopping ? paying.stopping : stopped, paying.title]
    : [isStopping ? paying.stopping : t.standings[standingOf(card)], t.bytes(card.cardBytes)];
  return (
    <li>
      <Link
        to={pathTo(pays ? 'card' : 'offer', card.id)}
        className="card-face"
        data-stopped={card.payable === 'never' && !isStopping}
      >
        <CardFace card={card}>{facts.filter(Boolean).join(' · ')}</CardFace>
      </Link>
    </li>
  );
}
