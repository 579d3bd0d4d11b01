import { ArrowDown } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import type { Payment } from '../../../core/wallet/records/payment.ts';
import { Amount } from '../../amounts/amount.tsx';
import { totalOf } from '../../amounts/units.ts';
import { Untrusted } from '../../components/untrusted.tsx';
import { useRoute } from '../../routing/router.ts';
import { useText } from '../../text/catalogue.ts';
import { useCameBy } from '../payment/came-by.ts';
import { followEvents, isLate, useShownAtTill } from './events.ts';
import { MoneyIn } from './money-in.tsx';
import { text } from './text.ts';

/** It never covers a customer's code, nor a button that spends, which a second tap on Done would press. */
const WAITS_BEHIND = ['till', 'confirm', 'new-refund'];

const MOST_LISTED = 4;

/** Fills the screen when money comes in. More that arrives meanwhile is listed with it. */
export function Arrival(): ReactNode {
  const t = useText(text);
  const [received, setReceived] = useState<readonly Payment[]>([]);
  const isHeld = useRoute(({ name }) => WAITS_BEHIND.includes(name));
  const shownAtTill = useShownAtTill();
  useEffect(() => {
    const stop = new AbortController();
    const add = (payment: Payment): void =>
      setReceived((before) => (before.at(-1)?.id === payment.id ? before : [...before, payment]));
    void followEvents(add, stop.signal);
    return () => stop.abort();
  }, []);
  const payments = received.filter(({ id }) => !shownAtTill[id]);
  const [first] = payments;
  if (!first || isHeld) return null;
  return (
    <MoneyIn
      icon={ArrowDown}
      title={payments.length === 1 ? t.received : t.receivedSeveral(payments.length)}
      msat={totalOf(payments)}
      action={t.done}
      onClose={() => setReceived([])}
    >
      {payments.length === 1 ? <About payment={first} /> : <Several payments={payments} />}
      {payments.some(isLate) && <p className="muted small">{t.whileAway}</p>}
    </MoneyIn>
  );
}

function About({ payment }: { payment: Payment }): ReactNode {
  const t = useText(text);
  const { description, note } = payment;
  const cameBy = useCameBy(payment, description);
  return (
    <>
      {description && <Untrusted text={description.slice(0, 120)} />}
      {note && (
        <q className="muted">
          <Untrusted text={note.slice(0, 200)} />
        </q>
      )}
      {cameBy && <Untrusted text={t.cameBy(cameBy)} />}
    </>
  );
}

function Several({ payments }: { payments: readonly Payment[] }): ReactNode {
  const t = useText(text);
  return (
    <ul className="arrival-list">
      {payments
        .slice(-MOST_LISTED)
        .toReversed()
        .map((payment) => (
          <OneOfSeveral key={payment.id} payment={payment} />
        ))}
      {payments.length > MOST_LISTED && <li className="muted">{t.andMore(payments.length - MOST_LISTED)}</li>}
    </ul>
  );
}

function OneOfSeveral({ payment }: { payment: Payment }): ReactNode {
  const words = useCameBy(payment) ?? payment.note ?? payment.description;
  return (
    <li>
      <Amount msat={payment.amountMsat} />
      {words && (
        <span className="muted">
          {' '}
          · <Untrusted text={words.slice(0, 40)} />
        </span>
      )}
    </li>
  );
}
