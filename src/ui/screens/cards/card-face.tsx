import { Nfc } from 'lucide-react';
import type { ReactNode } from 'react';
import type { OfferView } from '../../../core/wallet/offers/view.ts';
import { Banknote } from '../../components/banknote.tsx';
import { Mark } from '../../components/mark.tsx';
import { useOfferName } from '../offers/standing.tsx';
import './cards.css';

export function CardFace({ card, children }: { card: OfferView; children: ReactNode }): ReactNode {
  const nameOf = useOfferName();
  return (
    <Banknote variant={card.index}>
      <span className="card-face-top">
        <Mark size={26} />
        <Nfc size={22} aria-hidden />
      </span>
      <span className="display">{nameOf(card)}</span>
      <span className="muted small">{children}</span>
    </Banknote>
  );
}
