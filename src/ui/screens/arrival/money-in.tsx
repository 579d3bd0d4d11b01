import type { LucideIcon } from 'lucide-react';
import { type ReactNode, useEffect, useId } from 'react';
import { Amount, Price } from '../../amounts/amount.tsx';
import { Rosette } from '../../components/banknote.tsx';
import { Button } from '../../components/button.tsx';
import { Modal } from '../../components/sheet.tsx';
import { isPractice } from '../../state/session.ts';
import { useText } from '../../text/catalogue.ts';
import { text } from './text.ts';
import './arrival.css';

interface MoneyInProps {
  readonly icon: LucideIcon;
  readonly title: string;
  readonly msat: bigint;
  /** In place of today's price for `msat`. */
  readonly price?: ReactNode;
  readonly action: string;
  readonly onClose: () => void;
  readonly children?: ReactNode;
}

/** The whole screen, and a buzz, for money that has come in. */
export function MoneyIn({
  icon: Icon,
  title,
  msat,
  price,
  action,
  onClose,
  children,
}: MoneyInProps): ReactNode {
  const t = useText(text);
  const id = useId();
  useEffect(() => {
    if (navigator.userActivation?.hasBeenActive) navigator.vibrate?.([30, 60, 30]);
  }, []);
  return (
    <Modal className="arrival on-pine" labelledBy={id} onClose={onClose}>
      <div className="arrival-body stack tight centered">
        <span className="arrival-seal">
          <Rosette />
          <Icon size={40} aria-hidden />
        </span>
        <h2 id={id} className="stack tight">
          <span>{title}</span>
          <Amount large sign="+" msat={msat} />
        </h2>
        {price ?? <Price msat={msat} />}
        {children}
      </div>
      {isPractice && <p className="practice-strip">{t.practice}</p>}
      <Button kind="honey" onClick={onClose}>
        {action}
      </Button>
    </Modal>
  );
}
