import type { ReactNode } from 'react';
import { CodePanel } from '../../components/code-panel.tsx';
import { useWakeLock } from '../../device/wake-lock.ts';
import { useWallet, wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { ShareOffer } from '../away/open-warning.tsx';
import { Availability } from '../offers/standing.tsx';
import { text } from '../offers/text.ts';

/** The default offer beside the balance.  */
export function CodeColumn(): ReactNode {
  const t = useText(text);
  const offer = useWallet(() => wallet.offers.default(), ['offers', 'status', 'outbox']).value;
  useWakeLock(offer?.payable === 'while-open');
  if (!offer || offer.payable === 'never') return null;
  return (
    <section className="stack" aria-label={t.kinds.default}>
      <CodePanel code={offer.bolt12} label={t.codeLabel}>
        <p className="code-caption">{t.kinds.default}</p>
        <Availability offer={offer} />
      </CodePanel>
      <ShareOffer offer={offer} />
    </section>
  );
}
