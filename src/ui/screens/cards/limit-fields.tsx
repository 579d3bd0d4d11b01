import type { ReactNode } from 'react';
import type { CardView } from '../../../core/wallet/cards/view.ts';
import type { CardLimits } from '../../../core/wallet/records/card-terms.ts';
import { type AmountDraft, AmountField, useAmountDraft } from '../../amounts/amount-field.tsx';
import { Notice } from '../../components/feedback.tsx';
import { ConfirmSheet } from '../../components/sheet.tsx';
import { withApproval } from '../../state/approval.ts';
import { wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { text } from './paying-text.ts';

interface LimitDrafts {
  readonly daily: AmountDraft;
  readonly tap: AmountDraft;
  /** Set once both fields can be read, and there is a daily limit. */
  readonly limits: CardLimits | undefined;
}

export function useLimitDrafts(initial: CardLimits): LimitDrafts {
  const daily = useAmountDraft(initial.dailyLimitMsat);
  const tap = useAmountDraft(initial.tapLimitMsat);
  const limits =
    daily.msat && tap.settled ? { dailyLimitMsat: daily.msat, tapLimitMsat: tap.msat } : undefined;
  return { daily, tap, limits };
}

export function LimitFields({ drafts }: { drafts: LimitDrafts }): ReactNode {
  const t = useText(text);
  return (
    <>
      <AmountField label={t.dailyLimit} hint={t.dailyLimitAbout} draft={drafts.daily} />
      <AmountField label={t.tapLimit} hint={t.tapLimitAbout} draft={drafts.tap} />
      <TapRisk />
    </>
  );
}

export function TapRisk(): ReactNode {
  const t = useText(text);
  return <Notice title={t.riskTitle}>{t.risk}</Notice>;
}

export function LimitsSheet({ card, onClose }: { card: CardView; onClose: () => void }): ReactNode {
  const t = useText(text);
  const drafts = useLimitDrafts(card);
  const change = { ...drafts.limits, tapLimitMsat: drafts.limits?.tapLimitMsat ?? null };
  return (
    <ConfirmSheet
      title={t.limits}
      action={t.save}
      disabled={!drafts.limits}
      onConfirm={() => withApproval(() => wallet.cards.setLimits(card.id, change))}
      onClose={onClose}
    >
      <LimitFields drafts={drafts} />
    </ConfirmSheet>
  );
}
