import { CreditCard, Ellipsis, FileText, Tag } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../components/button.tsx';
import { CopyAndShare } from '../../components/code-panel.tsx';
import { Await } from '../../components/feedback.tsx';
import { Screen } from '../../components/screen.tsx';
import { pathTo } from '../../routing/router.ts';
import { useWallet, wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { NeedsNode } from '../home/link-status.tsx';
import { OfferCode } from '../offers/offer-code.tsx';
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
      footer={shown && shown.payable !== 'never' && <CopyAndShare value={shown.bolt12} />}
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
                <Button icon={Tag} to="/new-offer">
                  {t.setAmount}
                </Button>
                <Button icon={CreditCard} to="/cards">
                  {t.card}
                </Button>
                <Button icon={FileText} to="/invoice">
                  {t.invoice}
                </Button>
                <Button icon={Ellipsis} to={pathTo('offer', offer.id)}>
                  {t.more}
                </Button>
              </div>
            </>
          )}
        </Await>
      )}
    </Screen>
  );
}
