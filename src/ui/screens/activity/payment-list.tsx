import { ArrowDownLeft, ArrowUpRight, CircleHelp, Hourglass, Repeat, X } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import type { ActivityFilter } from '../../../core/wallet/activity/query.ts';
import type { Payment } from '../../../core/wallet/records/payment.ts';
import { Amount } from '../../amounts/amount.tsx';
import { List, RowContent } from '../../components/list.tsx';
import { Untrusted } from '../../components/untrusted.tsx';
import { pathTo } from '../../routing/router.ts';
import { usePaged, type Page, type Paged } from '../../state/paged.ts';
import { useRevision, wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { secondsOf, useFormats } from '../../text/formats.ts';
import { plainText } from '../../text/plain-text.ts';
import { type LongList, useLongList } from './long-list.ts';
import { useCameBy } from '../payment/came-by.ts';
import { text } from './text.ts';

const LATER_PAGE = 200;

function pagesOf(filter: ActivityFilter, firstPage: number): (after?: string) => Promise<Page<Payment>> {
  return async (after) => {
    const { payments, next } = await wallet.activity.page({
      ...filter,
      after,
      limit: after ? LATER_PAGE : firstPage,
    });
    return { rows: payments, next };
  };
}

export function usePayments(filter: ActivityFilter, firstPage: number): Paged<Payment> {
  return usePaged(pagesOf(filter, firstPage), JSON.stringify(filter), useRevision(['activity']));
}

/** The whole history, for an eye at row `index`. */
export function useHistory(filter: ActivityFilter, index: number): LongList<Payment> {
  return useLongList(pagesOf(filter, 100), {
    key: JSON.stringify(filter),
    revision: useRevision(['activity']),
    index,
  });
}

export function outcomeOf({ status, direction, move, failure }: Payment): keyof typeof text.en.outcomes {
  if (failure?.code === 'OutcomeUnknown') return 'unknown';
  return status !== 'paid' ? status : move ? 'move' : direction;
}

export const LOOKS = {
  in: { icon: ArrowDownLeft, tone: 'good', sign: '+' },
  out: { icon: ArrowUpRight, tone: 'plain', sign: '−' },
  move: { icon: Repeat, tone: 'plain', sign: undefined },
  unknown: { icon: CircleHelp, tone: 'warn', sign: undefined },
  pending: { icon: Hourglass, tone: 'warn', sign: undefined },
  failed: { icon: X, tone: 'bad', sign: undefined },
} as const;

export const PaymentRow = memo(function PaymentRow({
  payment,
  masked,
}: {
  payment: Payment;
  masked?: boolean;
}): ReactNode {
  const t = useText(text);
  const formats = useFormats();
  const outcome = outcomeOf(payment);
  const { icon, tone, sign } = LOOKS[outcome];
  const { description, note, payee } = payment;
  const title =
    payment.direction === 'in' || payment.kind === 'keysend'
      ? note || description
      : description || payee || note;
  const cameBy = useCameBy(payment, title);
  const byCard =
    payment.kind === 'card' &&
    (payee && title !== payee ? t.byCardAt(plainText(payee.slice(0, 40))) : t.byCard);
  const when = [byCard, cameBy, formats.moment(secondsOf(payment.at))].filter(Boolean).join(' · ');
  return (
    <RowContent
      icon={icon}
      tone={tone}
      title={title ? <Untrusted text={title.slice(0, 200)} /> : t.outcomes[outcome]}
      detail={title && !sign ? `${t.outcomes[outcome]} · ${when}` : when}
      value={!masked && <Amount msat={payment.amountMsat} sign={sign} />}
      to={pathTo('payment', payment.id)}
    />
  );
});

export function PaymentList({
  payments,
  masked,
}: {
  payments: readonly Payment[];
  masked?: boolean;
}): ReactNode {
  return (
    <List>
      {payments.map((payment) => (
        <li key={payment.id}>
          <PaymentRow payment={payment} masked={masked} />
        </li>
      ))}
    </List>
  );
}
