import { HandCoins } from 'lucide-react';
import type { ReactNode } from 'react';
import type { WithdrawalTerms } from '../../../core/wallet/cards/withdraw.ts';
import { AmountField, useAmountDraft } from '../../amounts/amount-field.tsx';
import { Amount, useAmountWords } from '../../amounts/amount.tsx';
import { Button } from '../../components/button.tsx';
import { FailureNotice, Notice } from '../../components/feedback.tsx';
import { Screen } from '../../components/screen.tsx';
import { useBusy } from '../../device/busy.ts';
import { Redirect } from '../../routing/redirect.tsx';
import { navigate, pathTo, useRoute } from '../../routing/router.ts';
import { useAction } from '../../state/async.ts';
import { wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { Bill } from '../pay/bill.tsx';
import { text } from './tap-text.ts';
import { useWithdrawing } from './withdrawing.ts';

export default function Withdraw(): ReactNode {
  const { terms } = useWithdrawing();
  return terms ? <Claim key={terms.k1} terms={terms} /> : <Redirect from="withdraw" to="/scan" />;
}

function Claim({ terms }: { terms: WithdrawalTerms }): ReactNode {
  const t = useText(text);
  const words = useAmountWords();
  const { minMsat, maxMsat, domain, description } = terms;
  const draft = useAmountDraft(maxMsat);
  const amountMsat = minMsat === maxMsat ? maxMsat : draft.msat;
  const fits = amountMsat !== undefined && amountMsat >= minMsat && amountMsat <= maxMsat;
  const claim = useAction(async () => {
    const { id } = await wallet.withdrawals.claim(terms, { amountMsat });
    if (useRoute.getState().name === 'withdraw') navigate(pathTo('payment', id), { replace: true });
  });
  useBusy(claim.busy);
  const footer = (
    <Button submit kind="primary" busy={claim.busy} disabled={!fits}>
      {claim.busy ? t.claiming : t.claim}
    </Button>
  );
  return (
    <Screen title={t.withdrawTitle} back="/" footer={footer} onSubmit={() => fits && claim.run()}>
      <div className="outcome stack centered">
        <span className="emblem">
          <HandCoins size={36} aria-hidden />
        </span>
        <Bill description={description}>{minMsat === maxMsat && <Amount large msat={maxMsat} />}</Bill>
      </div>
      {minMsat < maxMsat && (
        <AmountField large label={t.amount} hint={t.between(words(minMsat), words(maxMsat))} draft={draft} />
      )}
      <Notice tone="good">{t.from(domain)}</Notice>
      <FailureNotice failure={claim.failure} />
    </Screen>
  );
}
