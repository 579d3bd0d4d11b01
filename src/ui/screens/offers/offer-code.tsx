import type { ReactNode } from 'react';
import type { OfferView } from '../../../core/wallet/offers/view.ts';
import { CodePanel } from '../../components/code-panel.tsx';
import { Untrusted } from '../../components/untrusted.tsx';
import { useWakeLock } from '../../device/wake-lock.ts';
import { useText } from '../../text/catalogue.ts';
import { LinkNotice } from '../home/link-status.tsx';
import { CustomerButton } from '../practice/customer-button.tsx';
import { isPassing } from './reach-notice.tsx';
import { Availability, OfferNotices } from './standing.tsx';
import { PriceTag } from './terms.tsx';
import { text } from './text.ts';

/** The code to show a payer. One that cannot be paid has notices that say why, and is shown only if that will pass. */
export function OfferCode({ offer }: { offer: OfferView }): ReactNode {
  const t = useText(text);
  const { price, description } = offer.terms;
  const willWorkAgain = isPassing(offer.problem) && offer.state.status === 'active' && !offer.ended;
  useWakeLock(offer.payable === 'while-open');
  return (
    <>
      <OfferNotices offer={offer} />
      {(offer.payable !== 'never' || willWorkAgain) && (
        <>
          <CodePanel code={offer.bolt12} label={t.codeLabel} variant={offer.index}>
            {price && <PriceTag price={price} />}
            {description && (
              <p className="code-caption">
                <Untrusted text={description} />
              </p>
            )}
            <Availability offer={offer} />
          </CodePanel>
          {offer.payable === 'while-open' && <LinkNotice about={t.offlineAbout} />}
          <CustomerButton code={offer.bolt12} />
        </>
      )}
    </>
  );
}
