import type { ReactNode } from 'react';
import type { OfferView } from '../../../core/wallet/offers/view.ts';
import { Await } from '../../components/feedback.tsx';
import { Screen } from '../../components/screen.tsx';
import { useWakeLock } from '../../device/wake-lock.ts';
import { QrImage } from '../../qr/qr-image.tsx';
import { useWallet, wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { ShareOffer } from '../away/open-warning.tsx';
import { LinkNotice, NeedsNode } from '../home/link-status.tsx';
import { Availability, OfferNotices } from '../offers/standing.tsx';
import { text as offerText } from '../offers/text.ts';
import { CustomerButton } from '../practice/customer-button.tsx';
import { MoreAbout } from './more-about.tsx';
import { text } from './text.ts';
import './receive.css';

export default function Compact(): ReactNode {
  const t = useText(text);
  const loaded = useWallet(
    () => wallet.offers.compact({ label: t.compactTitle }),
    ['offers', 'status', 'outbox'],
  );
  const shown = loaded.value;
  return (
    <Screen
      title={t.compactTitle}
      back="/receive"
      actions={shown && <MoreAbout offer={shown} />}
      footer={shown && shown.payable !== 'never' && <ShareOffer offer={shown} />}
    >
      {loaded.failure?.code === 'NoNode' ? (
        <NeedsNode />
      ) : (
        <Await loaded={loaded}>{(offer) => <WideCode offer={offer} />}</Await>
      )}
    </Screen>
  );
}

function WideCode({ offer }: { offer: OfferView }): ReactNode {
  const [t, { offlineAbout }] = [useText(text), useText(offerText)];
  useWakeLock(offer.payable !== 'never');
  return (
    <>
      <OfferNotices offer={offer} />
      {offer.payable !== 'never' && (
        <>
          <QrImage className="wide-code" text={offer.bolt12} label={t.compactLabel} />
          <div className="wide-code-about stack tight centered">
            <Availability offer={offer} />
            <p className="muted small">
              {t.compactAbout} {offer.channel && t.compactChannel}
            </p>
          </div>
          {offer.payable === 'while-open' && <LinkNotice about={offlineAbout} />}
          <CustomerButton code={offer.bolt12} />
        </>
      )}
    </>
  );
}
