import { Clock } from 'lucide-react';
import type { ReactNode } from 'react';
import type { PaymentOrder } from '../../../core/wallet/records/intent.ts';
import { Button } from '../../components/button.tsx';
import { FailureNotice } from '../../components/feedback.tsx';
import { navigate } from '../../routing/router.ts';
import { useAction } from '../../state/async.ts';
import { toast } from '../../state/toasts.ts';
import { wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { usePaying } from './start.ts';
import { text } from './text.ts';

/** Stands in for the pay button while the node is out of reach. `order` is undefined until it is complete. */
export function SaveForLater({
  order,
  id,
  onSaved,
}: {
  order: PaymentOrder | undefined;
  id: string | undefined;
  onSaved?: () => void;
}): ReactNode {
  const t = useText(text);
  const save = useAction(async (complete: PaymentOrder) => {
    await wallet.payments.saveDraft(complete, { id });
    onSaved?.();
    toast(t.saved);
    navigate('/', { replace: true });
    usePaying.setState({}, true);
  });
  return (
    <>
      <FailureNotice failure={save.failure} />
      <Button
        kind="primary"
        icon={Clock}
        busy={save.busy}
        disabled={!order}
        onClick={() => order && save.run(order)}
      >
        {t.saveForLater}
      </Button>
    </>
  );
}
