import { HandCoins } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../components/button.tsx';
import { FailureNotice } from '../../components/feedback.tsx';
import { useAction } from '../../state/async.ts';
import { askCustomerToPay } from '../../state/practice.ts';
import { isPractice } from '../../state/session.ts';
import { useText } from '../../text/catalogue.ts';
import { text } from './text.ts';

export function CustomerButton({ code }: { code: string }): ReactNode {
  const t = useText(text);
  const pay = useAction(() => askCustomerToPay(code, t.customerNote));
  if (!isPractice) return null;
  return (
    <>
      <Button kind="honey" compact icon={HandCoins} busy={pay.busy} onClick={pay.run}>
        {t.customerPays}
      </Button>
      <FailureNotice failure={pay.failure} />
    </>
  );
}
