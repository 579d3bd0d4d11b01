import { Calculator, CreditCard, FileText, QrCode } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../components/button.tsx';
import { Await } from '../../components/feedback.tsx';
import { Screen } from '../../components/screen.tsx';
import { useWallet, wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { ShareOffer } from '../away/open-warning.tsx';
import { NeedsNode } from '../home/link-status.tsx';
import { OfferCode } from '../offers/offer-code.tsx';
import { MoreAbout } from './more-about.tsx';
import { text } from './text.ts';
import './receive.css';

export default function Receive(): ReactNode {
  const t = useText(text);
  const loaded = useWallet(() => wallet.offers.default(), ['offers', 'status', 'outbox']);
  const shown = loaded.value;
  return (
    <Screen
      title={t.title}
      back="/"
      actions={shown && <MoreAbout offer={shown} />}
      footer={shown && shown.payable !== 'never' && <ShareOffer offer={shown} />}
    >
      {loaded.failure?.code === 'NoNode' ? (
        <NeedsNode />
      ) : (
        <Await loaded={loaded}>
          {(offer) => (
            <>
              <OfferCode offer={offer} />
              <p className="receive-about muted">{offer.payable !== 'never' && t.about}</p>
              <div className="tiles">
                <Button icon={Calculator} to="/till">
                  {t.setAmount}
                </Button>
                <Button icon={QrCode} to="/compact">
                  {t.compact}
                </Button>
                <Button icon={CreditCard} to="/cards">
                  {t.card}
                </Button>
                <Button icon={FileText} to="/invoice">
                  {t.invoice}
                </Button>
              </div>
            </>
          )}
        </Await>
      )}
    </Screen>
  );
}
