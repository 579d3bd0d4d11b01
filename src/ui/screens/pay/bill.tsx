import type { ReactNode } from 'react';
import { Untrusted } from '../../components/untrusted.tsx';
import { useText } from '../../text/catalogue.ts';
import { abbreviated } from '../../text/plain-text.ts';
import { text } from './text.ts';
import './pay.css';

const NODE_ID = /^[\da-f]{66}$/;

interface BillProps {
  readonly description: string | undefined;
  readonly payee?: string;
  /** The amount. */
  readonly children?: ReactNode;
}

/** The head of every screen about one payment: how much, for what, to whom. */
export function Bill({ description, payee, children }: BillProps): ReactNode {
  const t = useText(text);
  return (
    <div className="bill stack centered">
      {children}
      {description && (
        <p
          className="bill-description"
          // oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- a keyboard must be able to scroll it
          tabIndex={description.length > 30 || description.includes('\n') ? 0 : undefined}
        >
          <Untrusted multiline text={description} />
        </p>
      )}
      {payee && (
        <p className="bill-payee muted">
          {t.to} <Untrusted text={NODE_ID.test(payee) ? abbreviated(payee) : payee} />
        </p>
      )}
    </div>
  );
}
