import { Ellipsis } from 'lucide-react';
import type { ReactNode } from 'react';
import type { OfferView } from '../../../core/wallet/offers/view.ts';
import { Link } from '../../routing/link.tsx';
import { pathTo } from '../../routing/router.ts';
import { useText } from '../../text/catalogue.ts';
import { text } from './text.ts';

export function MoreAbout({ offer }: { offer: OfferView }): ReactNode {
  const t = useText(text);
  return (
    <Link className="icon-button" to={pathTo('offer', offer.id)} aria-label={t.more} title={t.more}>
      <Ellipsis size={22} aria-hidden />
    </Link>
  );
}
