import { HandCoins } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../components/button.tsx';
import { FailureNotice, Notice } from '../../components/feedback.tsx';
import { Screen } from '../../components/screen.tsx';
import { useBusy } from '../../device/busy.ts';
import { Redirect } from '../../routing/redirect.tsx';
import { navigate, pathTo, useRoute } from '../../routing/router.ts';
import { useAction } from '../../state/async.ts';
import { wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { PriceTag } from '../offers/terms.tsx';
import { Bill } from './bill.tsx';
import { usePaying } from './start.ts';
import { text } from './text.ts';

export default function Claim(): ReactNode {
  const t = useText(text);
  const { paying } = usePaying();
  const claim = useAction(async (request: string) => {
    const { id } = await wallet.refunds.claim(request);
    if (useRoute.getState().name === 'claim') navigate(pathTo('payment', id), { replace: true });
  });
  useBusy(claim.busy);
  if (paying?.review.kind !== 'claim') return <Redirect from="claim" to="/scan" />;
  const { price, description } = paying.review.terms;
  const footer = (
    <Button kind="primary" busy={claim.busy} onClick={() => claim.run(paying.order.text)}>
      {claim.busy ? t.claiming : t.claim}
    </Button>
  );
  return (
    <Screen title={t.claimTitle} back="/" footer={footer}>
      <div className="outcome stack centered">
        <span className="emblem">
          <HandCoins size={36} aria-hidden />
        </span>
        <Bill description={description}>{price && <PriceTag large price={price} />}</Bill>
      </div>
      <Notice tone="good">{t.claimAbout}</Notice>
      <FailureNotice failure={claim.failure} />
    </Screen>
  );
}
