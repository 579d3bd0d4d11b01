import { ArrowDown } from 'lucide-react';
import { type ReactNode, useEffect, useId, useState } from 'react';
import { Amount, Price } from '../../amounts/amount.tsx';
import { Rosette } from '../../components/banknote.tsx';
import { Button } from '../../components/button.tsx';
import { Modal } from '../../components/sheet.tsx';
import { Untrusted } from '../../components/untrusted.tsx';
import { useRoute } from '../../routing/router.ts';
import { isPractice } from '../../state/session.ts';
import { useText } from '../../text/catalogue.ts';
import { type Arrived, followEvents, withPayment } from './events.ts';
import { text } from './text.ts';
import './arrival.css';

/** Fills the screen when money comes in. More that arrives meanwhile is added up. */
export function Arrival(): ReactNode {
  const t = useText(text);
  const id = useId();
  const [arrived, setArrived] = useState<Arrived>();
  // It waits behind a screen that spends: a second tap on Done must never land on that button.
  const confirming = useRoute(({ name }) => name === 'confirm' || name === 'new-refund');
  useEffect(() => {
    const stop = new AbortController();
    void followEvents((payment) => setArrived((before) => withPayment(before, payment)), stop.signal);
    return () => stop.abort();
  }, []);
  const shown = arrived !== undefined && !confirming;
  useEffect(() => {
    if (shown && navigator.userActivation?.hasBeenActive) navigator.vibrate?.([30, 60, 30]);
  }, [shown]);
  if (!shown) return null;
  const { last, count, totalMsat, late } = arrived;
  const close = (): void => setArrived(undefined);
  return (
    <Modal className="arrival on-pine" labelledBy={id} onClose={close}>
      <div className="arrival-body stack tight centered">
        <span className="arrival-seal">
          <Rosette />
          <ArrowDown size={40} aria-hidden />
        </span>
        <h2 id={id} className="stack tight">
          <span>{count === 1 ? t.received : t.receivedSeveral(count)}</span>
          <Amount large sign="+" msat={totalMsat} />
        </h2>
        <Price msat={totalMsat} />
        {count === 1 && last.description && <Untrusted text={last.description.slice(0, 120)} />}
        {count === 1 && last.note && (
          <q className="muted">
            <Untrusted text={last.note.slice(0, 200)} />
          </q>
        )}
        {late && <p className="muted small">{t.whileAway}</p>}
      </div>
      {isPractice && <p className="practice-strip">{t.practice}</p>}
      <Button kind="honey" onClick={close}>
        {t.done}
      </Button>
    </Modal>
  );
}
